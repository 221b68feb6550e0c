package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBMAXDV;
import static org.cellbench.chip.isl94202.Settings.CBOT;
import static org.cellbench.chip.isl94202.Settings.CBUT;
import static org.cellbench.chip.isl94202.Settings.COC;
import static org.cellbench.chip.isl94202.Settings.COT;
import static org.cellbench.chip.isl94202.Settings.CUT;
import static org.cellbench.chip.isl94202.Settings.DOC;
import static org.cellbench.chip.isl94202.Settings.DOT;
import static org.cellbench.chip.isl94202.Settings.DSC;
import static org.cellbench.chip.isl94202.Settings.DUT;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.UV;
import static org.cellbench.chip.isl94202.Settings.UVLO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.chip.CellLimit;
import org.cellbench.chip.Tolerances;
import org.cellbench.chip.TripWindow;
import org.cellbench.register.Context;
import org.cellbench.register.CurrentLimitEncoding;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.ThresholdEncoding;
import org.cellbench.units.Board;
import org.cellbench.units.Parameter;
import org.cellbench.units.Thermistor;
import org.cellbench.units.Unit;

/** The worst cases of the electrical specifications (section 2.4), as a window for each limit. */
final class Accuracy {
  static final List<Parameter> PARAMETERS =
      Stream.concat(
              Tolerances.ALL.stream(), Arrays.stream(CellLimit.values()).map(CellLimit::parameter))
          .toList();

  /** IOT is not here: the datasheet gives the die's sensor no accuracy. */
  private static final List<Field> PROTECTIONS =
      List.of(OVLO, OV, UV, UVLO, DOC, COC, DSC, COT, CUT, DOT, DUT, CBOT, CBUT, CBMAXDV);

  // The least and the most millivolts at which each step trips.
  private static final double[][] DOC_STEPS = {
    {2.6, 5.4},
    {6.4, 9.6},
    {12.8, 19.2},
    {20, 30},
    {26.4, 39.6},
    {42.5, 57.5},
    {60.3, 73.7},
    {90, 110}
  };
  private static final double[][] COC_STEPS = {
    {0.2, 2.1},
    {0.7, 3.3},
    {2.8, 5.2},
    {4.5, 7.5},
    {6.6, 9.8},
    {9.6, 14.4},
    {14.5, 19.6},
    {22.5, 27.5}
  };
  private static final double[][] DSC_STEPS = {
    {10.4, 21.6}, {18, 30}, {26, 40}, {42, 56}, {60, 74}, {90, 110}, {127, 141}, {249, 275}
  };

  private static final double TEMPO_LEAST_VOLTS = 2.30;
  private static final double TEMPO_TYPICAL_VOLTS = 2.45;
  private static final double TEMPO_MOST_VOLTS = 2.60;
  private static final double XT_READS_LOW_VOLTS = 0.025;
  private static final double XT_READS_HIGH_VOLTS = 0.015;

  private Accuracy() {}

  static List<Finding> checkCellLimits(Context settings) {
    List<Finding> findings = new ArrayList<>();
    for (CellLimit limit : CellLimit.values()) {
      Field guard = guardOf(limit);
      limit.check(settings, guard, tried -> window(guard, tried)).ifPresent(findings::add);
    }
    return findings;
  }

  private static Field guardOf(CellLimit limit) {
    return switch (limit) {
      case MAX_VOLTAGE -> OV;
      case MIN_VOLTAGE -> UV;
      case MAX_CHARGE_CURRENT -> COC;
      case MAX_DISCHARGE_CURRENT -> DOC;
      case MAX_CHARGE_TEMPERATURE -> COT;
      case MIN_CHARGE_TEMPERATURE -> CUT;
      case MAX_DISCHARGE_TEMPERATURE -> DOT;
      case MIN_DISCHARGE_TEMPERATURE -> DUT;
    };
  }

  /** Empty for a protection that is off, or that the datasheet gives no accuracy for. */
  static Optional<TripWindow> window(Field field, Context settings) {
    if (!PROTECTIONS.contains(field) || Scales.isOff(field, settings.image())) {
      return Optional.empty();
    }
    if (field.encoding() instanceof CurrentLimitEncoding) {
      return Optional.of(current(field, settings.image().get(field), settings.board()));
    }
    if (field.encoding() instanceof ThresholdEncoding) {
      return Optional.of(temperature(field, settings));
    }
    return field.value(settings).stream()
        .mapToObj(
            volts -> {
              double error = cellError(field, volts, settings);
              return new TripWindow(field, Unit.VOLT, Math.max(0, volts - error), volts + error);
            })
        .findFirst();
  }

  static TripWindow current(Field limit, int code, Board board) {
    double[] step =
        (limit.equals(DOC) ? DOC_STEPS : limit.equals(COC) ? COC_STEPS : DSC_STEPS)[code];
    double tolerance = Tolerances.of(Tolerances.SHUNT, board);
    return new TripWindow(
        limit,
        Unit.AMPERE,
        step[0] / 1000 / (board.shunt() * (1 + tolerance)),
        step[1] / 1000 / (board.shunt() * (1 - tolerance)));
  }

  /** At the temperatures at which the profile lets the current flow that this limit stops. */
  static double cellError(Field limit, double volts, Context settings) {
    boolean charging = limit.equals(OV) || limit.equals(OVLO);
    boolean mild =
        Math.round((charging ? CUT : DUT).value(settings).orElse(Thermistor.COLDEST)) >= 0
            && Math.round((charging ? COT : DOT).value(settings).orElse(Thermistor.HOTTEST)) <= 60;
    if (!mild) {
      return 0.030;
    }
    // CBMAXDV is a difference, for which the relative accuracy holds.
    return limit.equals(CBMAXDV) || (volts >= 2.4 && volts <= 4.2005) ? 0.015 : 0.020;
  }

  private static TripWindow temperature(Field limit, Context settings) {
    double pin =
        Scales.ADC.volts(settings.image().get(limit))
            / Scales.thermistorFullScale(settings)
            * TEMPO_TYPICAL_VOLTS;
    Board board = settings.board();
    return new TripWindow(
        limit,
        Unit.CELSIUS,
        Tolerances.celsius(board, (pin + XT_READS_LOW_VOLTS) / TEMPO_LEAST_VOLTS, false),
        Tolerances.celsius(board, (pin - XT_READS_HIGH_VOLTS) / TEMPO_MOST_VOLTS, true),
        Optional.of(new TripWindow.Likely(likely(board, pin, false), likely(board, pin, true))));
  }

  /** The errors are independent, so they are added as the root of the sum of their squares. */
  private static double likely(Board board, double pin, boolean hottest) {
    Thermistor ntc = board.thermistor();
    double share = pin / TEMPO_TYPICAL_VOLTS;
    double supply = pin / (hottest ? TEMPO_MOST_VOLTS : TEMPO_LEAST_VOLTS) - share;
    double input = (hottest ? XT_READS_HIGH_VOLTS : XT_READS_LOW_VOLTS) / TEMPO_TYPICAL_VOLTS;
    double byParts = Tolerances.celsius(board, share, hottest);
    double parts =
        Double.isInfinite(byParts) && (byParts > 0) != hottest
            ? 0
            : ntc.fraction(Math.max(Thermistor.COLDEST, Math.min(Thermistor.HOTTEST, byParts)))
                - share;
    double error = Math.sqrt(supply * supply + input * input + parts * parts);
    double end = share + (hottest ? -error : error);
    return ntc.celsius(end)
        .orElse(end > ntc.fraction(25) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
  }
}
