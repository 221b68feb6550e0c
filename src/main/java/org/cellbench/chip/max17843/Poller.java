package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.StatusRegisters.ALRTRST;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Context;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/**
 * Takes readings. Every register read costs a long chain nearly a millisecond, so when polls come
 * fast, each reads the cells and the rest is read only now and then.
 */
final class Poller {
  /** Keeps the blocks and the thermistors to about a fortieth of the line's time. */
  private static final long SLOW_NANOS_PER_DEVICE = 3_000_000;

  /** The dies take a scan of their own. This keeps it to under a hundredth of the time. */
  private static final long DIE_NANOS_PER_DEVICE = 30_000_000;

  private static final long EVERYTHING_NANOS = 2_000_000_000;
  private static final int[] EVERYTHING = Address.all();
  private static final int[] ALERTS = {
    Address.STATUS,
    Address.FMEA1,
    Address.ALRTOVCELL,
    Address.ALRTUVCELL,
    Address.FMEA2,
    Address.AIN1,
    Address.AIN1 + 1
  };

  private final DaisyChain chain;
  private final RegisterBank devices;
  private final Clock clock;
  private final DieSensor dies;
  private long diesDue = Long.MIN_VALUE;
  private long slowDue = Long.MIN_VALUE;
  private long everythingDue = Long.MIN_VALUE;
  private int lastDataCheck;

  Poller(DaisyChain chain, Clock clock) {
    this.chain = chain;
    this.clock = clock;
    devices = chain.devices;
    dies = new DieSensor(devices, chain.scanner);
  }

  Readout read(Board board) throws BusException {
    everythingDue = Long.MIN_VALUE;
    return poll(board);
  }

  Readout poll(Board board) throws BusException {
    long now = clock.nanos();
    boolean everything = chain.takeDisturbed() || now >= everythingDue;
    boolean diesToo = everything || now >= diesDue;
    boolean slowToo = diesToo || now >= slowDue;
    // Test data can pass for an overheated die, and latch its alert.
    if (diesToo && !devices.anySet(StatusRegisters.ADCTSTEN)) {
      dies.measure();
    }
    Acquisition.Outcome scan = chain.scanner.scanTruly(everything ? EVERYTHING : results(slowToo));
    // The data-check byte of every reply sums up the alerts, so they need no read while it is 0.
    if (!everything && (scan.dataCheck() != lastDataCheck || (slowToo && lastDataCheck != 0))) {
      devices.read(ALERTS);
    }
    if (devices.anySet(ALRTRST)) {
      throw new BusException(
          BusException.Kind.BAD_REPLY, "A device keeps resetting.", "Check each device's supply.");
    }
    lastDataCheck = scan.dataCheck();
    if (!scan.unfinished().isEmpty()) {
      // What a stalled device left in its slower results must not be shown once it scans again.
      slowDue = now;
    } else if (slowToo) {
      slowDue = now + SLOW_NANOS_PER_DEVICE * devices.count();
    }
    diesDue = diesToo ? clock.nanos() + DIE_NANOS_PER_DEVICE * devices.count() : diesDue;
    everythingDue = everything ? now + EVERYTHING_NANOS : everythingDue;
    chain.link.noteLinkAlerts();
    return readout(board, scan.unfinished());
  }

  private int[] results(boolean slowToo) {
    int cells = devices.each().map(devices::fittedCells).max().orElseThrow();
    return IntStream.concat(
            IntStream.range(Address.CELL1, Address.CELL1 + cells),
            slowToo ? IntStream.range(Address.VBLOCK, Address.TOTAL) : IntStream.empty())
        .toArray();
  }

  /** A reset has been dealt with by now, so its flag is put back for this one readout. */
  private Readout readout(Board board, BitSet unfinished) {
    BitSet resets = chain.takeResets();
    List<Image> images = new ArrayList<>(devices.count());
    List<Reading> blocks = new ArrayList<>(devices.count());
    List<DeviceSample> samples = new ArrayList<>(devices.count());
    for (int device = 0; device < devices.count(); device++) {
      Image image =
          resets.get(device) ? devices.image(device).with(ALRTRST, 1) : devices.image(device);
      images.add(image);
      Readings readings = new Readings(new Context(board, image));
      samples.add(
          readings.sample(
              dies.celsius(device), !unfinished.get(device), device == 0 && chain.singleEnded()));
      blocks.add(unfinished.get(device) ? Reading.none(Reading.Quality.STALE) : readings.block());
    }
    Reading none = Reading.none(Reading.Quality.ABSENT);
    return new Readout(
        board, images, new Sample(0, chain.broken() ? none : Reading.sum(blocks), none, samples));
  }
}
