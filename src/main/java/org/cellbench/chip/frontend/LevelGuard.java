package org.cellbench.chip.frontend;

/** A flag that follows a trip and a recovery condition, each once it has lasted a delay. */
final class LevelGuard {
  private boolean tripped;
  private boolean started;
  private double steadyAt = Double.NaN;

  /** What is wrong at the first look trips at once, so that no FET is turned on into it. */
  void update(boolean trip, boolean recover, double seconds, double delay) {
    if (!started) {
      started = true;
      tripped = trip;
    } else if (!(tripped ? recover : trip)) {
      steadyAt = Double.NaN;
    } else {
      steadyAt = Double.isNaN(steadyAt) ? seconds + delay : steadyAt;
      if (seconds >= steadyAt) {
        tripped = !tripped;
        steadyAt = Double.NaN;
      }
    }
  }

  boolean tripped() {
    return tripped;
  }
}
