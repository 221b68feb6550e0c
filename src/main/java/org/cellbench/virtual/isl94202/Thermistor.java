package org.cellbench.virtual.isl94202;

import java.util.function.DoubleUnaryOperator;

/** The datasheet's NTC (Table 70), fed from TEMPO through 22 kΩ with 10 kΩ across it. */
final class Thermistor {
  static final double ZERO_CELSIUS = 273.15;

  private static final double TEMPO_VOLTS = 2.45;
  private static final double SERIES_OHMS = 22_000;
  private static final double PARALLEL_OHMS = 10_000;
  private static final double[] CELSIUS = {-40, 0, 25, 50, 80};
  private static final double[] OHMS = {195_652, 27_219, 10_000, 4_161, 1_669};

  static final double OPEN_VOLTS = TEMPO_VOLTS * PARALLEL_OHMS / (SERIES_OHMS + PARALLEL_OHMS);

  private Thermistor() {}

  static double pinVolts(double celsius) {
    int i = 1;
    while (i < CELSIUS.length - 1 && celsius > CELSIUS[i]) {
      i++;
    }
    // Between two rows, the logarithm of the resistance is linear in 1/T.
    double start = perKelvin(CELSIUS[i - 1]);
    double part = (perKelvin(celsius) - start) / (perKelvin(CELSIUS[i]) - start);
    double ntc = OHMS[i - 1] * Math.pow(OHMS[i] / OHMS[i - 1], part);
    double lower = ntc * PARALLEL_OHMS / (ntc + PARALLEL_OHMS);
    return TEMPO_VOLTS * lower / (SERIES_OHMS + lower);
  }

  /** The pin's volts on a board with another network, given the share of TEMPO that it takes. */
  static DoubleUnaryOperator ofShare(DoubleUnaryOperator share) {
    return celsius -> TEMPO_VOLTS * share.applyAsDouble(celsius);
  }

  private static double perKelvin(double celsius) {
    return 1 / (celsius + ZERO_CELSIUS);
  }
}
