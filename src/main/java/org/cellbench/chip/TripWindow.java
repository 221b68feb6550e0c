package org.cellbench.chip;

import java.util.Optional;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.units.Numbers;
import org.cellbench.units.Thermistor;
import org.cellbench.units.Unit;

/**
 * Where a protection may really act, once the chip's accuracy and the board's tolerances count.
 *
 * @param unit volts, amperes (without a sign) or °C
 * @param low infinite, as {@code high} may be, where it lies beyond what a thermistor can tell
 * @param likely given where the worst case is a pile of errors that seldom meet
 */
public record TripWindow(Field field, Unit unit, double low, double high, Optional<Likely> likely) {
  /** The narrower spread that most boards keep to. */
  public record Likely(double low, double high) {}

  public TripWindow(Field field, Unit unit, double low, double high) {
    this(field, unit, low, high, Optional.empty());
  }

  /** For a voltage limit with the same error on both sides. Empty if it is off. */
  public static Optional<TripWindow> ofVolts(Field limit, Context settings, double error) {
    return limit.value(settings).stream()
        .mapToObj(volts -> new TripWindow(limit, Unit.VOLT, volts - error, volts + error))
        .findFirst();
  }

  /** "4.204 V to 4.244 V". */
  public String text() {
    return text(low) + " to " + text(high);
  }

  /** "likely -11.0 °C to 7.0 °C". */
  public Optional<String> likelyText() {
    return likely.map(spread -> "likely " + text(spread.low()) + " to " + text(spread.high()));
  }

  /** The worst case, and the likely spread if there is one. */
  public String fullText() {
    return text() + likelyText().map(spread -> " (" + spread + ")").orElse("");
  }

  public String sentence() {
    return "In the worst case %s acts anywhere from %s.".formatted(field.name(), fullText());
  }

  /** One end of the window. */
  public String text(double end) {
    if (Double.isInfinite(end)) {
      return (end < 0 ? "below " : "above ")
          + Numbers.fixed(end < 0 ? Thermistor.COLDEST : Thermistor.HOTTEST, 0)
          + " "
          + unit.symbol();
    }
    String number =
        unit == Unit.AMPERE
            ? Numbers.significant(end, 3)
            : Numbers.fixed(end, unit == Unit.VOLT ? 3 : 1);
    return number + " " + unit.symbol();
  }
}
