package org.cellbench.units;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * An NTC to ground, fed through a series resistor, with another resistor across it. All in ohms.
 *
 * @param parallel infinite when nothing is fitted
 */
public record Thermistor(double r25, NtcCurve curve, double series, double parallel) {
  /** The span in which NTCs are rated; beyond it a temperature is an extrapolation, not a fact. */
  public static final double COLDEST = -55;

  public static final double HOTTEST = 150;

  /** The share of the supply voltage that appears across the thermistor. */
  public double fraction(double celsius) {
    return divide(1 / (r25 * curve.ratio(celsius)));
  }

  /** The share with the thermistor missing. */
  public double openFraction() {
    return divide(0);
  }

  /** Empty when the share lies outside the rated span. */
  public OptionalDouble celsius(double fraction) {
    if (fraction > fraction(COLDEST) || fraction < fraction(HOTTEST)) {
      return OptionalDouble.empty();
    }
    double siemens = (1 / fraction - 1) / series - 1 / parallel;
    return OptionalDouble.of(curve.celsius(1 / siemens / r25));
  }

  private double divide(double ntcSiemens) {
    return 1 / (1 + series * (ntcSiemens + 1 / parallel));
  }

  // Written out, since linking a record's own two slows every comparison of files.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Thermistor that
        && Double.compare(r25, that.r25) == 0
        && Double.compare(series, that.series) == 0
        && Double.compare(parallel, that.parallel) == 0
        && hasCurve(that.curve);
  }

  private boolean hasCurve(NtcCurve other) {
    return (curve instanceof NtcCurve.Beta own && other instanceof NtcCurve.Beta theirs)
        ? Double.compare(own.beta(), theirs.beta()) == 0
        : curve.getClass() == other.getClass();
  }

  @Override
  public int hashCode() {
    return Double.hashCode(r25);
  }
}
