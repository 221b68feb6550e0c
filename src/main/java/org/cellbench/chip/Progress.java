package org.cellbench.chip;

/** Hears how long work is going, and can ask it to stop. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (step, fraction) -> {};

  /** The fraction is of the named step, from 0 to 1. */
  void report(String step, double fraction);

  default boolean cancelled() {
    return false;
  }
}
