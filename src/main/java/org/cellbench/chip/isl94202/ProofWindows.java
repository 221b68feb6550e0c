package org.cellbench.chip.isl94202;

import org.cellbench.register.Image;

/**
 * When a sound chip trips and recovers on these settings, in seconds. A timer runs free of the
 * threshold, so 1 s may take 2 s (sections 6.8 and 6.9). A shorter delay is allowed to double too.
 */
record ProofWindows(Protection protection, Image settings) {
  /** The datasheet gives its clock no tolerance, so this one is assumed. */
  private static final double CLOCK_ERROR = 0.1;

  private static final int READINGS_TO_NOTICE = 3;

  /** Three pulses that look for a load, 256 ms apart. */
  private static final double LOAD_TEST_SECONDS = 0.8;

  double earliestTrip() {
    return protection.delay(settings) * (1 - CLOCK_ERROR);
  }

  double latestTrip(double scanSeconds) {
    return latest(protection.delay(settings), scanSeconds);
  }

  double latestRecovery(double scanSeconds) {
    return latest(protection.recoveryDelay(settings), scanSeconds) + LOAD_TEST_SECONDS;
  }

  /** Long enough to tell late from never. */
  static double patience(double latest) {
    return 2 * latest + 2;
  }

  private double latest(double delay, double scanSeconds) {
    return (delay + lateness() + READINGS_TO_NOTICE * protection.scansPerReading() * scanSeconds)
        * (1 + CLOCK_ERROR);
  }

  private double lateness() {
    return protection
        .timer()
        .map(timer -> Scales.TIMER.units().get(settings.get(timer) >> Scales.TIMER.countBits()))
        .map(unit -> Math.min(1, Math.max(unit.toBase(1), protection.delay(settings))))
        .orElse(0.0);
  }
}
