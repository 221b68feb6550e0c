package org.cellbench.virtual.max17843;

import static org.cellbench.virtual.max17843.Registers.BALSWDCHG;
import static org.cellbench.virtual.max17843.Registers.BALSWEN;
import static org.cellbench.virtual.max17843.Registers.DEVCFG1;
import static org.cellbench.virtual.max17843.Registers.SCANCTRL;
import static org.cellbench.virtual.max17843.Registers.WATCHDOG;

import java.util.Set;

/**
 * What commands the balancing switches. The watchdog counts on the bench's clock, which is the one
 * that the host feeds it by; emergency discharge counts pack time, so that it can be sped up.
 */
final class Switches {
  static final int NO_DIAGNOSTIC = 0;
  static final int SHORT_DIAGNOSTIC = 1;

  private static final int ODD_CELLS = 0x555;
  private static final int EVEN_CELLS = 0xAAA;
  private static final int[] STEP_SECONDS = {0, 1, 4, 16, 64, 128, 256, 256};
  private static final long SECOND = 1_000_000_000;

  private final Registers registers;
  private final Set<Variant> variants;
  private long fedAt;
  private double dischargeSeconds;

  Switches(Registers registers, Set<Variant> variants) {
    this.variants = variants;
    this.registers = registers;
  }

  /** BALSWDIAG, with the unused codes as none. */
  int diagnostic() {
    int code = registers.bits(SCANCTRL, 10, 8);
    return code == 3 || code == 4 || code == 7 ? NO_DIAGNOSTIC : code;
  }

  int commanded(long now) {
    if (registers.bit(DEVCFG1, 3) || registers.bit(SCANCTRL, 11)) {
      return 0;
    }
    return switch (diagnostic()) {
      case SHORT_DIAGNOSTIC -> 0;
      case 5 -> now > expiry() ? 0 : ODD_CELLS;
      case 6 -> now > expiry() ? 0 : EVEN_CELLS;
      default -> discharging() ? dischargePattern() : now > expiry() ? 0 : registers.get(BALSWEN);
    };
  }

  void feed(long now) {
    fedAt = variants.contains(Variant.FREE_DIVIDER) && step() != 0 ? now - now % step() : now;
  }

  /** When the watchdog opens the switches; never while it is disabled. */
  long expiry() {
    return step() == 0 ? Long.MAX_VALUE : fedAt + registers.bits(WATCHDOG, 11, 8) * step();
  }

  int count(long now) {
    int loaded = registers.bits(WATCHDOG, 11, 8);
    return step() == 0 ? loaded : (int) Math.max(0, loaded - (now - fedAt) / step());
  }

  private long step() {
    return STEP_SECONDS[registers.bits(WATCHDOG, 14, 12)] * SECOND;
  }

  /** The mode's bit stays set when its time is up: the datasheet does not say that it clears. */
  boolean discharging() {
    int time = registers.bits(BALSWDCHG, 7, 0);
    return registers.bit(DEVCFG1, 10) && time != 0 && dischargeSeconds < (time + 1) * 7200.0;
  }

  int dischargeCounter() {
    return (int) (2 * dischargeSeconds) % 16;
  }

  /** Called after any write that may begin or end emergency discharge. */
  void reconsider() {
    if (!registers.bit(DEVCFG1, 10)) {
      dischargeSeconds = 0;
    } else if (discharging()) {
      registers.put(WATCHDOG, 0x0F00, 0);
    }
  }

  void pass(double packSeconds) {
    if (discharging()) {
      dischargeSeconds += packSeconds;
      if (!discharging() && variants.contains(Variant.DISCHARGE_CLEARS)) {
        registers.put(DEVCFG1, 0x0400, 0);
        reconsider();
      }
    }
  }

  private int dischargePattern() {
    double window = Math.min(59.94, 7.5 * (registers.bits(BALSWDCHG, 15, 13) + 1));
    return dischargeSeconds % 60 >= window
        ? 0
        : dischargeSeconds % 120 < 60 ? ODD_CELLS : EVEN_CELLS;
  }
}
