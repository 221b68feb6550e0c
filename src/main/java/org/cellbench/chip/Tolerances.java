package org.cellbench.chip;

import java.util.List;
import org.cellbench.units.Board;
import org.cellbench.units.Parameter;
import org.cellbench.units.Thermistor;
import org.cellbench.units.Unit;

/** How far a board's parts may be from their marked values. */
public final class Tolerances {

  public static final Parameter SHUNT =
      tolerance("shunt", "Shunt", "Of the shunt, with its drift and its solder joints.");
  public static final Parameter R25 =
      tolerance("r25", "Thermistor", "Of the NTC's resistance at 25 °C.");
  public static final Parameter BETA = tolerance("beta", "Beta", "Of the NTC's B constant.");
  public static final Parameter RESISTORS =
      tolerance("resistors", "Resistors", "Of the thermistor's series and parallel resistors.");
  public static final List<Parameter> ALL = List.of(SHUNT, R25, BETA, RESISTORS);

  private Tolerances() {}

  /** As a fraction: what the profile states, or else 1 %. */
  public static double of(Parameter part, Board board) {
    return board.valueOrUsual(part);
  }

  /**
   * The coldest or hottest that the board's thermistor can be while it takes this share of its
   * supply. Infinite beyond the span in which NTCs are rated.
   */
  public static double celsius(Board board, double fraction, boolean hottest) {
    Thermistor ntc = board.thermistor();
    double sign = hottest ? 1 : -1;
    double resistors = sign * of(RESISTORS, board);
    if (fraction <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double siemens =
        (1 / fraction - 1) / (ntc.series() * (1 - resistors))
            - 1 / (ntc.parallel() * (1 + resistors));
    if (siemens <= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double ratio = 1 / siemens / (ntc.r25() * (1 + sign * of(R25, board)));
    // A small beta moves a reading away from 25 °C, and a large one towards it.
    double beta = 1 + (ratio < 1 ? -sign : sign) * of(BETA, board);
    double celsius = ntc.curve().celsius(Math.pow(ratio, 1 / beta));
    if (celsius < Thermistor.COLDEST) {
      return Double.NEGATIVE_INFINITY;
    }
    return celsius <= Thermistor.HOTTEST ? celsius : Double.POSITIVE_INFINITY;
  }

  private static Parameter tolerance(String key, String title, String description) {
    return new Parameter(
            "tolerance",
            key,
            "Tolerances",
            title,
            description + " Left out, it is taken as 1 %.",
            Unit.PERCENT,
            0,
            25)
        .usually(1);
  }
}
