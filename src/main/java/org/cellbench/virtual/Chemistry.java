package org.cellbench.virtual;

/**
 * Open-circuit voltage against state of charge. The shapes are typical, not those of any product.
 * Each runs on past empty and full, from 0 V to 5 V, so that every threshold can be reached.
 */
public enum Chemistry {
  NMC(
      "NMC",
      4.2,
      new double[] {-0.1, -0.03, 0, 0.05, 0.1, 0.2, 0.5, 0.7, 0.9, 1, 1.1, 1.2},
      new double[] {0, 2.2, 3.0, 3.35, 3.47, 3.57, 3.72, 3.89, 4.08, 4.2, 4.45, 5}),
  LIFEPO4(
      "LiFePO4",
      3.6,
      new double[] {-0.1, -0.02, 0, 0.05, 0.1, 0.25, 0.5, 0.9, 0.96, 0.985, 1, 1.05, 1.2},
      new double[] {0, 1.9, 2.5, 3.0, 3.18, 3.26, 3.3, 3.34, 3.38, 3.46, 3.6, 4.2, 5}),
  LTO(
      "LTO",
      2.7,
      new double[] {-0.1, -0.02, 0, 0.05, 0.15, 0.5, 0.8, 0.95, 1, 1.05, 1.2},
      new double[] {0, 1.4, 1.8, 2.08, 2.18, 2.3, 2.44, 2.58, 2.7, 3.2, 5});

  static final double LEAST_CHARGE = -0.1;
  static final double MOST_CHARGE = 1.2;
  static final double MOST_VOLTS = 5;

  private final String title;
  private final double fullVolts;

  @SuppressWarnings("ImmutableEnumChecker") // Never written, and never handed out.
  private final double[] charges;

  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] volts;

  Chemistry(String title, double fullVolts, double[] charges, double[] volts) {
    this.title = title;
    this.fullVolts = fullVolts;
    this.charges = charges;
    this.volts = volts;
  }

  public String title() {
    return title;
  }

  double fullVolts() {
    return fullVolts;
  }

  double voltsAt(double charge) {
    return interpolate(charges, volts, charge);
  }

  double chargeAt(double restingVolts) {
    return interpolate(volts, charges, restingVolts);
  }

  private static double interpolate(double[] from, double[] to, double x) {
    int i = 1;
    while (i < from.length - 1 && x > from[i]) {
      i++;
    }
    double part = (x - from[i - 1]) / (from[i] - from[i - 1]);
    return to[i - 1] + Ranges.clamp(part, 0, 1) * (to[i] - to[i - 1]);
  }
}
