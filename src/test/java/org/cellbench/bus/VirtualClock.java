package org.cellbench.bus;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** A clock that moves only when someone sleeps on it. */
public final class VirtualClock implements Clock {
  private final AtomicLong nanos = new AtomicLong();

  @Override
  public long nanos() {
    return nanos.get();
  }

  @Override
  public void sleep(Duration duration) {
    nanos.addAndGet(Math.max(0, duration.toNanos()));
  }
}
