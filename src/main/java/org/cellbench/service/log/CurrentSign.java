package org.cellbench.service.log;

import java.util.List;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;

/** Notices a log in which discharge is positive: the cells move with the current. */
public final class CurrentSign {
  public static final String LOOKS_WRONG =
      "The cells fall when the current rises, so its sign looks wrong: charge must be positive.";

  private static final double LEAST_STEP_AMPS = 0.5;
  private static final double LEAST_STEP_VOLTS = 0.002;

  /** More than a cell sinks by once its charge has ended. */
  private static final double DRAINED_VOLTS = 0.3;

  private double amps = Double.NaN;
  private double volts;
  private double firstVolts = Double.NaN;
  private boolean charged;
  private boolean discharged;
  private long agreeing;
  private long opposing;

  public void add(Sample sample) {
    List<Reading> cells = sample.devices().get(0).cells();
    if (!sample.current().good() || cells.isEmpty()) {
      return;
    }
    // The highest, since one cell may fail whatever the current does.
    double highest = 0;
    for (Reading cell : cells) {
      if (!cell.good()) {
        return;
      }
      highest = Math.max(highest, cell.value());
    }
    double ampsStep = sample.current().value() - amps;
    double voltsStep = highest - volts;
    if (Math.abs(ampsStep) > LEAST_STEP_AMPS && Math.abs(voltsStep) > LEAST_STEP_VOLTS) {
      if (ampsStep * voltsStep > 0) {
        agreeing++;
      } else {
        opposing++;
      }
    }
    amps = sample.current().value();
    volts = highest;
    firstVolts = Double.isNaN(firstVolts) ? volts : firstVolts;
    charged |= amps > LEAST_STEP_AMPS;
    discharged |= amps < -LEAST_STEP_AMPS;
  }

  boolean looksRight() {
    return agreeing > 3 * opposing;
  }

  public boolean looksInverted() {
    // A steady current has no steps, but no charge leaves a pack emptier.
    boolean drained = charged && !discharged && firstVolts - volts > DRAINED_VOLTS;
    return opposing > 3 * agreeing + 1 || (drained && agreeing <= opposing);
  }
}
