package org.cellbench.virtual.isl94202;

/** Tells when a condition has lasted long enough, without a break. */
final class Delay {
  static final long NEVER = Long.MAX_VALUE;

  private long since = NEVER;
  private long due = NEVER;

  boolean elapsed(boolean condition, long now, long micros) {
    if (!condition) {
      reset();
      return false;
    }
    since = Math.min(since, now);
    boolean elapsed = now - since >= micros;
    due = elapsed ? NEVER : since + micros;
    return elapsed;
  }

  /** When a running delay ends. */
  long due() {
    return due;
  }

  void reset() {
    since = NEVER;
    due = NEVER;
  }
}
