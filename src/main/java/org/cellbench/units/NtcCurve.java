package org.cellbench.units;

/** How an NTC thermistor's resistance, as a multiple of its value at 25 °C, follows temperature. */
public sealed interface NtcCurve {
  double KELVIN = 273.15;

  double ratio(double celsius);

  /** NaN where no temperature gives this ratio. */
  double celsius(double ratio);

  private static double inverseKelvin(double celsius) {
    return 1 / (celsius + KELVIN);
  }

  private static double fromInverseKelvin(double inverse) {
    return inverse > 0 ? 1 / inverse - KELVIN : Double.NaN;
  }

  /** The one-constant model that thermistor datasheets quote. */
  record Beta(double beta) implements NtcCurve {
    @Override
    public double ratio(double celsius) {
      return Math.exp(beta * (inverseKelvin(celsius) - inverseKelvin(25)));
    }

    @Override
    public double celsius(double ratio) {
      return fromInverseKelvin(inverseKelvin(25) + Math.log(ratio) / beta);
    }
  }

  /** The thermistor in Table 70 of the ISL94202 datasheet, with a beta curve between points. */
  record DatasheetTable() implements NtcCurve {
    private static final double[] CELSIUS = {-40, 0, 25, 50, 80};
    private static final double[] RATIO = {19.5652, 2.7219, 1, 0.4161, 0.1669};

    @Override
    public double ratio(double celsius) {
      int span = 0;
      while (span < CELSIUS.length - 2 && celsius > CELSIUS[span + 1]) {
        span++;
      }
      return RATIO[span]
          * Math.exp(beta(span) * (inverseKelvin(celsius) - inverseKelvin(CELSIUS[span])));
    }

    @Override
    public double celsius(double ratio) {
      int span = 0;
      while (span < RATIO.length - 2 && ratio < RATIO[span + 1]) {
        span++;
      }
      return fromInverseKelvin(
          inverseKelvin(CELSIUS[span]) + Math.log(ratio / RATIO[span]) / beta(span));
    }

    private static double beta(int span) {
      return Math.log(RATIO[span] / RATIO[span + 1])
          / (inverseKelvin(CELSIUS[span]) - inverseKelvin(CELSIUS[span + 1]));
    }
  }
}
