package org.cellbench.bridge.common;

import java.time.Duration;
import org.cellbench.bus.Clock;

/** The moment at which a wait gives up. */
public final class Deadline {
  private final Clock clock;
  private final long end;

  public Deadline(Clock clock, Duration fromNow) {
    this.clock = clock;
    this.end = clock.nanos() + fromNow.toNanos();
  }

  public boolean passed() {
    return clock.nanos() - end >= 0;
  }

  public Duration left() {
    return Duration.ofNanos(Math.max(0, end - clock.nanos()));
  }
}
