package org.cellbench.bus;

import java.time.Duration;

/** The source of time, injected so that tests and rehearsals need not wait. */
public interface Clock {
  /** The real one. */
  Clock SYSTEM = new SystemClock();

  /** Nanoseconds since an arbitrary origin; never goes back. */
  long nanos();

  /** Waits at least this long. An interrupt does not shorten it: chips have minimum delays. */
  void sleep(Duration duration);
}
