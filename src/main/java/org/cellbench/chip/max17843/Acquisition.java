package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.CELLRECOVERY;
import static org.cellbench.chip.max17843.StatusRegisters.AUTOBALSWDIS;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDIAG;
import static org.cellbench.chip.max17843.StatusRegisters.DATARDY;
import static org.cellbench.chip.max17843.StatusRegisters.DELAYSEL;
import static org.cellbench.chip.max17843.StatusRegisters.FILTDONE;
import static org.cellbench.chip.max17843.StatusRegisters.SCAN;
import static org.cellbench.chip.max17843.StatusRegisters.SCANDONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.cellbench.bus.BusException;

/** Starts an acquisition on every device, and reads its results in the same exchange. */
final class Acquisition {
  private static final int MOST_SCANS = 4;
  private static final double CLOCK_TOLERANCE = 1.05;

  /** The settings in SCANCTRL, and BALSWDIAG. */
  private static final int KEPT_BITS = 0x07FC;

  /**
   * What a scan showed.
   *
   * @param unfinished the devices whose registers do not hold its results
   * @param dataCheck the data-check bytes of its replies, ORed
   */
  record Outcome(BitSet unfinished, int dataCheck) {}

  private final Link link;
  private final RegisterBank devices;

  /** A chip may need SCANDONE cleared by a write of its own. Any scan that fails turns that on. */
  private boolean clearsFirst;

  Acquisition(Link link, RegisterBank devices) {
    this.link = link;
    this.devices = devices;
  }

  Outcome scan(int... results) throws BusException {
    return scan(false, results);
  }

  /** Opens any balancing switches for the scan, so that their current does not spoil it. */
  Outcome scanTruly(int... results) throws BusException {
    if (devices.each().allMatch(device -> BalanceSwitches.draining(devices.fields(device)) == 0)) {
      return scan(results);
    }
    Outcome outcome = scan(true, new int[0]);
    devices.put(AUTOBALSWDIS, 0);
    return new Outcome(outcome.unfinished(), outcome.dataCheck() | link.run(link.reads(results)));
  }

  private Outcome scan(boolean openSwitches, int[] results) throws BusException {
    BitSet unfinished = new BitSet();
    int dataCheck = 0;
    for (int attempt = 1;
        attempt == 1 || (!unfinished.isEmpty() && attempt <= MOST_SCANS);
        attempt++) {
      int mark = mark(openSwitches);
      IntUnaryOperator control =
          device -> (devices.get(device, Address.SCANCTRL) & KEPT_BITS) | mark;
      clearsFirst |= attempt > 1;
      List<Command> commands =
          new ArrayList<>(devices.writes(Address.SCANCTRL, control, one -> clearsFirst));
      commands.addAll(
          devices.writes(
              Address.SCANCTRL,
              one -> control.applyAsInt(one) | Address.maskOf(SCAN),
              one -> true));
      commands.add(commands.remove(commands.size() - 1).thenWait(attempt * micros(openSwitches)));
      commands.addAll(link.reads(Address.SCANCTRL));
      commands.addAll(link.reads(results));
      dataCheck = link.run(commands);
      for (int device = 0; device < devices.count(); device++) {
        int flags = devices.get(device, Address.SCANCTRL) & ~KEPT_BITS;
        int ignored = Address.maskOf(DATARDY) | Address.maskOf(FILTDONE);
        unfinished.set(device, (flags & ~ignored) != (mark | Address.maskOf(SCANDONE)));
      }
    }
    return new Outcome(unfinished, dataCheck);
  }

  /**
   * Bits that no device's SCANCTRL has now. A SCANDONE that comes back beside them is this scan's,
   * and not one left over because the write was ignored. DELAYSEL does nothing on its own.
   */
  private int mark(boolean openSwitches) throws BusException {
    devices.put(AUTOBALSWDIS, 0);
    devices.put(DELAYSEL, devices.get(0, DELAYSEL));
    return openSwitches
        ? Address.maskOf(AUTOBALSWDIS)
        : devices.isSet(0, DELAYSEL) ? 0 : Address.maskOf(DELAYSEL);
  }

  /** Whether a scan between balancing comes near the time that the chip allows. */
  boolean mayTimeOut(int device) {
    return micros(device, true)
        >= AcquisitionTime.timeoutMicros(devices.get(device, Settings.OVSAMPL));
  }

  /** For the slowest device. */
  private int micros(boolean openSwitches) {
    return devices.each().map(device -> micros(device, openSwitches)).max().orElse(0);
  }

  private int micros(int device, boolean openSwitches) {
    int recovery = openSwitches ? Settings.RECOVERY.micros(devices.get(device, CELLRECOVERY)) : 0;
    int channels =
        devices.get(device, Address.MEASUREEN) | (devices.isSet(device, BALSWDIAG) ? 0xFFF : 0);
    return (int)
        Math.ceil(
            CLOCK_TOLERANCE
                * (recovery + AcquisitionTime.scanMicros(channels, devices.fields(device))));
  }
}
