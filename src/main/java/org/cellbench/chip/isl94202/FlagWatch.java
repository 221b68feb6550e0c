package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.INT_SCAN;

import java.time.Duration;
import org.cellbench.bus.BusException;
import org.cellbench.register.Image;

/** Follows the flags and the controls, 0x80 to 0x89, with a read short enough to time them by. */
final class FlagWatch {
  private static final int LENGTH = EEEN.address() + 1 - StatusRegisters.START;
  private static final Duration PAUSE = Duration.ofMillis(7);
  private static final Duration LONGEST_SCAN = Duration.ofMillis(2);
  private static final int TRIES_BETWEEN_SCANS = 3;

  private final Link link;
  private Image last = Image.zeros(StatusRegisters.END);
  private double slowestScan;

  FlagWatch(Link link) {
    this.link = link;
  }

  /** Only news needs a second read to agree with it. */
  Image look() throws BusException {
    Image first = read();
    if (!first.equals(last)) {
      last = read().equals(first) ? first : link.agreed(this::read);
    }
    slowestScan = Math.max(slowestScan, PowerMode.of(last).scanPeriod().toMillis() / 1000.0);
    return last;
  }

  void pause() {
    link.clock().sleep(PAUSE);
  }

  /** In seconds. A pack at rest may begin to doze at any time. */
  double slowestScan() {
    return slowestScan;
  }

  private Image read() throws BusException {
    for (int tries = 1; ; tries++) {
      Image read = last.with(StatusRegisters.START, link.read(StatusRegisters.START, LENGTH));
      if (read.isSet(INT_SCAN) || tries == TRIES_BETWEEN_SCANS) {
        return read.with(INT_SCAN, 1);
      }
      link.clock().sleep(LONGEST_SCAN);
    }
  }
}
