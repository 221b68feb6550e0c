package org.cellbench.units;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number with its unit, as someone typed it. */
public record Quantity(double number, Unit unit) {
  private static final int LONGEST = 64;
  private static final Pattern FORM =
      Pattern.compile("([+-]?) ?((?:\\d+(?:[.,]\\d*)?|[.,]\\d+)(?:e[+-]?\\d{1,2})?) *(\\D*)");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

  /** Units in which a thousand is an everyday figure, so that "1,000" reads two ways. */
  private static final Set<Unit> COUNTED_IN_THOUSANDS =
      EnumSet.of(
          Unit.MILLIVOLT,
          Unit.MILLIAMPERE,
          Unit.MILLIAMPERE_HOUR,
          Unit.MICROFARAD,
          Unit.MICROOHM,
          Unit.OHM,
          Unit.MICROSECOND,
          Unit.MILLISECOND,
          Unit.SECOND,
          Unit.MINUTE);

  /**
   * Reads a quantity in one of the allowed dimensions.
   *
   * @param example a valid value, quoted in errors
   */
  public static Quantity parse(String text, String example, Dimension... allowed)
      throws InputException {
    String advice = " Write it like \"" + example + "\".";
    if (text.isBlank()) {
      throw new InputException("the value is empty." + advice);
    }
    if (text.length() > LONGEST) {
      throw new InputException("the value is over %s characters long.".formatted(LONGEST) + advice);
    }
    String typed = "\"" + text.strip() + "\"";
    Matcher form = FORM.matcher(plain(text));
    if (!form.matches()) {
      throw new InputException(typed + " is not a number with a unit." + advice);
    }
    if (form.group(3).isEmpty()) {
      throw new InputException(typed + " has no unit." + advice);
    }
    Unit unit =
        Unit.spelled(form.group(3), List.of(allowed))
            .orElseThrow(
                () -> new InputException(typed + " is not in a unit that fits here." + advice));
    String digits = form.group(2);
    if (COUNTED_IN_THOUSANDS.contains(unit) && MAYBE_THOUSANDS.matcher(digits).matches()) {
      throw new InputException(
          "%s could mean %s or %s. Write one of those."
              .formatted(typed, digits.replace(",", ""), digits.replace(',', '.')));
    }
    return new Quantity(Double.parseDouble(form.group(1) + digits.replace(',', '.')), unit);
  }

  /** Folds what word processors and keyboards vary: spaces, dashes, the two mus and omegas. */
  private static String plain(String text) {
    return TextDecoding.folded(text)
        .replace('−', '-')
        .replace('–', '-')
        .toLowerCase(Locale.ROOT)
        .strip();
  }

  /** In volts, amperes, ohms, seconds or °C. */
  public double value() {
    return unit.toBase(number);
  }

  public Dimension dimension() {
    return unit.dimension();
  }
}
