package org.cellbench.service.serving;

import java.time.Duration;
import org.cellbench.bus.Clock;

/** Time that passes only when it is waited for, and then at once. */
final class SteppedClock implements Clock {
  private long nanos;

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public void sleep(Duration duration) {
    nanos += Math.max(0, duration.toNanos());
  }
}
