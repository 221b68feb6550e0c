package org.cellbench.virtual.max17843;

import static org.cellbench.virtual.max17843.Registers.ALRTCELL;
import static org.cellbench.virtual.max17843.Registers.ALRTOVCELL;
import static org.cellbench.virtual.max17843.Registers.ALRTOVEN;
import static org.cellbench.virtual.max17843.Registers.ALRTUVCELL;
import static org.cellbench.virtual.max17843.Registers.ALRTUVEN;
import static org.cellbench.virtual.max17843.Registers.BALDIAGCFG;
import static org.cellbench.virtual.max17843.Registers.BALSWDCHG;
import static org.cellbench.virtual.max17843.Registers.CELL1;
import static org.cellbench.virtual.max17843.Registers.DEVCFG1;
import static org.cellbench.virtual.max17843.Registers.DIAGCFG;
import static org.cellbench.virtual.max17843.Registers.FMEA1;
import static org.cellbench.virtual.max17843.Registers.FMEA2;
import static org.cellbench.virtual.max17843.Registers.GPIO;
import static org.cellbench.virtual.max17843.Registers.MEASUREEN;
import static org.cellbench.virtual.max17843.Registers.SCANCTRL;
import static org.cellbench.virtual.max17843.Registers.STATUS;
import static org.cellbench.virtual.max17843.Registers.VBLOCK;
import static org.cellbench.virtual.max17843.Registers.WATCHDOG;

import java.util.EnumSet;
import java.util.Set;
import org.cellbench.virtual.VirtualChain;

/** One MAX17843 behind its UART: its power, and what reading and writing its registers does. */
final class Device {
  private static final long WAKE_NANOS = 1_000_000;

  /** SHDNL falls to 0.6 V in this time, and VAA lasts one millisecond more. */
  private static final long SHUTDOWN_NANOS = 28_000_000;

  private static final long SLOWEST_SHUTDOWN_NANOS = 63_000_000;
  private static final long SUPPLY_HOLD_NANOS = 1_000_000;

  /** A gap after which the pump on SHDNL has to begin again. */
  private static final long PUMP_GAP_NANOS = 6_000_000;

  final Set<Fault> faults = EnumSet.noneOf(Fault.class);
  final Set<Variant> variants;
  final Registers registers;
  final Switches switches;

  /** The rate that each receiver has locked on to; 0 until it has seen a preamble. */
  int lowerBaud;

  int upperBaud;

  private final FrontEnd frontEnd;
  private final Acquisition acquisition;
  private final boolean singleEnded;
  private final long wakeNanos;
  private final long shutdownNanos;
  private boolean on;
  private long now;
  private long lastTraffic = -SHUTDOWN_NANOS;
  private long pumpedSince;

  /** A device on a plain UART is single-ended, and has its SHDNL pin driven high. */
  Device(VirtualChain chain, int place, boolean singleEnded, Set<Variant> variants) {
    this.variants = variants;
    wakeNanos = variants.contains(Variant.SLOWEST) ? 2 * WAKE_NANOS : WAKE_NANOS;
    shutdownNanos = variants.contains(Variant.SLOWEST) ? SLOWEST_SHUTDOWN_NANOS : SHUTDOWN_NANOS;
    this.singleEnded = singleEnded;
    registers = new Registers(place, variants);
    switches = new Switches(registers, variants);
    frontEnd = new FrontEnd(registers, faults, variants, chain, place);
    acquisition = new Acquisition(registers, faults, variants, frontEnd, switches);
  }

  boolean on() {
    return on;
  }

  /** Its time never goes back: a packet may have taken it a little past the bench's. */
  void advance(long nanos) {
    now = Math.max(now, nanos);
    acquisition.advance(now);
    if (singleEnded
        || faults.contains(Fault.SHUTDOWN_STUCK)
        || variants.contains(Variant.SHDNL_HIGH)) {
      on = true;
    } else if (on && now - lastTraffic > shutdownNanos + SUPPLY_HOLD_NANOS) {
      losePower();
    } else if (on && now - lastTraffic > shutdownNanos) {
      registers.raise(STATUS, 0x1000);
    }
  }

  /** Its lower port is busy enough to pump SHDNL from one moment to the other. */
  void traffic(long from, long to) {
    advance(from);
    if (!on && from - lastTraffic > PUMP_GAP_NANOS) {
      pumpedSince = from;
    }
    lastTraffic = Math.max(lastTraffic, to);
    on |= to - pumpedSince >= wakeNanos;
  }

  void losePower() {
    on = false;
    pumpedSince = now;
    reset();
  }

  private void reset() {
    registers.reset();
    acquisition.reset();
    switches.reconsider();
    lowerBaud = 0;
    upperBaud = 0;
  }

  /** The cells that have their balancing resistor across them. */
  int bleeding() {
    return frontEnd.conducting(on ? switches.commanded(now) : 0);
  }

  int read(int address) {
    if (address >= CELL1 && address <= VBLOCK && registers.bit(SCANCTRL, 7)) {
      return acquisition.filtered(address);
    }
    int stored = registers.get(address);
    return switch (address) {
      case STATUS -> status();
      case FMEA1 -> failures();
      case ALRTCELL -> registers.get(ALRTOVCELL) | registers.get(ALRTUVCELL);
      case GPIO -> stored | pinLevels() << 8;
      case WATCHDOG -> (stored & 0x7000) | switches.count(now) << 8;
      case BALSWDCHG -> stored | switches.dischargeCounter() << 8;
      case BALDIAGCFG ->
          registers.bits(DIAGCFG, 3, 3) << 13
              | registers.bits(DEVCFG1, 15, 15) << 12
              | registers.bits(MEASUREEN, 11, 0);
      case 0xC4 -> faults.contains(Fault.CALIBRATION) ? stored ^ 0x0100 : stored;
      default -> stored;
    };
  }

  private int status() {
    int over = registers.get(ALRTOVCELL);
    int under = registers.get(ALRTUVCELL);
    return registers.get(STATUS)
        | (over != 0 ? 0x4000 : 0)
        | (under != 0 ? 0x2000 : 0)
        | (over > 0xFFF ? 0x0200 : 0)
        | (under > 0xFFF ? 0x0100 : 0)
        | (registers.get(FMEA2) != 0 ? 2 : 0)
        | (failures() != 0 ? 1 : 0);
  }

  /** Latches what the comparators see now. Most of them wait for ALRTRST to be cleared. */
  private int failures() {
    boolean armed = !registers.bit(STATUS, 15);
    registers.raise(
        FMEA1,
        (faults.contains(Fault.OSCILLATOR) ? 0xC000 : 0)
            | (armed && faults.contains(Fault.SUPPLY_PIN) ? 0x0080 : 0)
            | (armed && faults.contains(Fault.CHARGE_PUMP) ? 0x0008 : 0));
    int ports = (singleEnded ? 0x0200 : 0) | (faults.contains(Fault.RECEIVER_PIN) ? 0x0400 : 0);
    return registers.get(FMEA1) | ports | (armed ? ports << 2 : 0);
  }

  private int pinLevels() {
    int driven = registers.bits(GPIO, 15, 12) & registers.bits(GPIO, 3, 0);
    boolean counting = registers.bit(GPIO, 7) && registers.bits(WATCHDOG, 14, 12) != 0;
    return switches.discharging() || (counting && now <= switches.expiry()) ? driven | 8 : driven;
  }

  void write(int address, int value) {
    boolean mayScan = !(variants.contains(Variant.SCAN_NEEDS_CLEAR) && registers.bit(SCANCTRL, 15));
    registers.write(address, value);
    switch (address) {
      case DEVCFG1 -> configure(value);
      case BALSWDCHG -> switches.reconsider();
      case WATCHDOG -> switches.feed(now);
      case ALRTOVEN -> registers.put(ALRTOVCELL, ~value, 0);
      case ALRTUVEN -> registers.put(ALRTUVCELL, ~value, 0);
      case SCANCTRL -> {
        if ((value & 1) != 0 && mayScan) {
          acquisition.start(now);
        }
      }
      case BALDIAGCFG -> {
        registers.put(DIAGCFG, 0x0008, value >> 10);
        registers.put(DEVCFG1, 0x8000, value << 3);
        registers.put(MEASUREEN, 0x0FFF, value);
      }
      default -> {}
    }
  }

  private void configure(int value) {
    registers.raise(DEVCFG1, value & 0x0002);
    switches.reconsider();
    if ((value & 0x0080) != 0) {
      losePower();
    } else if ((value & 0x0001) != 0) {
      reset();
    }
  }
}
