package org.cellbench.service.rehearsal;

import org.cellbench.virtual.Conditions;

/** Notices a log in which discharge is positive: a step in the current moves the cells with it. */
final class CurrentSign {
  private static final double LEAST_STEP_AMPS = 0.5;
  private static final double LEAST_STEP_VOLTS = 0.002;

  private double amps = Double.NaN;
  private double volts;
  private long agreeing;
  private long opposing;

  void add(Conditions now) {
    double ampsStep = now.amps() - amps;
    double voltsStep = now.cells()[0] - volts;
    if (Math.abs(ampsStep) > LEAST_STEP_AMPS && Math.abs(voltsStep) > LEAST_STEP_VOLTS) {
      if (ampsStep * voltsStep > 0) {
        agreeing++;
      } else {
        opposing++;
      }
    }
    amps = now.amps();
    volts = now.cells()[0];
  }

  boolean looksInverted() {
    return opposing > 3 * agreeing + 1;
  }
}
