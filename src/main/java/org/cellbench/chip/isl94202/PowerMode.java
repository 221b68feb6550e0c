package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.IN_DOZE;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_IDLE;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_SLEEP;

import java.time.Duration;
import org.cellbench.register.Image;

/** The power modes in which the chip answers. */
enum PowerMode {
  NORMAL(32),
  IDLE(256),
  DOZE(512),
  SLEEP(0);

  private final int scanMillis;

  PowerMode(int scanMillis) {
    this.scanMillis = scanMillis;
  }

  static PowerMode of(Image registers) {
    if (registers.isSet(IN_SLEEP)) {
      return PowerMode.SLEEP;
    }
    return registers.isSet(IN_DOZE)
        ? PowerMode.DOZE
        : registers.isSet(IN_IDLE) ? PowerMode.IDLE : NORMAL;
  }

  Duration scanPeriod() {
    return Duration.ofMillis(scanMillis);
  }
}
