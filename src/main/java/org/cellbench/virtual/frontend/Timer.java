package org.cellbench.virtual.frontend;

/** Measures how long a condition has held without a break, in microseconds. */
final class Timer {
  private long held;
  private long needed = Long.MAX_VALUE;

  /** Says what holds from now on. */
  void watch(boolean condition, long micros) {
    needed = condition ? micros : Long.MAX_VALUE;
    held = condition ? held : 0;
  }

  void pass(long micros) {
    held += needed == Long.MAX_VALUE ? 0 : micros;
  }

  boolean expired() {
    return held >= needed;
  }

  /** Very long unless it is running. */
  long left() {
    return expired() ? Long.MAX_VALUE : needed - held;
  }
}
