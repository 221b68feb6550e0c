package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Operations.IN_DOZE;
import static org.cellbench.chip.isl94202.Operations.IN_IDLE;
import static org.cellbench.chip.isl94202.Operations.IN_SLEEP;

import java.time.Duration;
import org.cellbench.register.Image;

/** The power modes in which the chip answers. */
enum Mode {
  NORMAL(32),
  IDLE(256),
  DOZE(512),
  SLEEP(0);

  private final int scanMillis;

  Mode(int scanMillis) {
    this.scanMillis = scanMillis;
  }

  static Mode of(Image registers) {
    if (registers.isSet(IN_SLEEP)) {
      return Mode.SLEEP;
    }
    return registers.isSet(IN_DOZE) ? Mode.DOZE : registers.isSet(IN_IDLE) ? Mode.IDLE : NORMAL;
  }

  Duration scanPeriod() {
    return Duration.ofMillis(scanMillis);
  }
}
