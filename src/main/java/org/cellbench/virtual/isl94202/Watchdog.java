package org.cellbench.virtual.isl94202;

import java.util.List;

/** Takes control back from a host that has fallen silent (4.1.36.1). It keeps unscaled time. */
final class Watchdog {
  /** The bits that an expiry clears; the balancing override is the one that stays. */
  private static final List<Bit> CLEARED =
      List.of(
          Bit.HOST_FET, Bit.HOST_LOAD_MONITOR, Bit.HOST_CHARGER_MONITOR, Bit.HOST_SCAN, Bit.EEEN);

  private static final int OVERRIDES = 0b0111_1100;

  private final Registers registers;
  private final Sequencer sequencer;
  private long fedNanos;
  private boolean expired;

  Watchdog(Registers registers, Sequencer sequencer) {
    this.registers = registers;
    this.sequencer = sequencer;
  }

  long dueNanos() {
    boolean armed = !expired && (overridden() || registers.is(Bit.EEEN));
    return armed ? fedNanos + registers.watchdogSeconds() * 1_000_000_000L : Delay.NEVER;
  }

  void expire() {
    expired = true;
    sequencer.setHostLost(overridden());
  }

  /** A transfer has begun. Only now does an earlier expiry show in the registers. */
  void feed(long nanos) {
    fedNanos = nanos;
    if (expired) {
      expired = false;
      CLEARED.forEach(bit -> registers.set(bit, false));
      sequencer.setHostLost(false);
      sequencer.react();
    }
  }

  private boolean overridden() {
    return (registers.get(Registers.CONTROL_2) & OVERRIDES) != 0;
  }
}
