package org.cellbench.units;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * An optional number in a profile that no register holds. In the file it is {@code "section":
 * {"key": "value"}}.
 *
 * @param group the heading that it is shown under
 * @param min in its own unit, as is {@code max}
 * @param usual what applies when none is stated, as {@link #parse} returns it
 */
public record Parameter(
    String section,
    String key,
    String group,
    String title,
    String description,
    Unit unit,
    double min,
    double max,
    OptionalDouble usual) {

  /** One with no usual value. */
  public Parameter(
      String section,
      String key,
      String group,
      String title,
      String description,
      Unit unit,
      double min,
      double max) {
    this(section, key, group, title, description, unit, min, max, OptionalDouble.empty());
  }

  /** The same with a usual value, given in its own unit. */
  public Parameter usually(double number) {
    return new Parameter(
        section,
        key,
        group,
        title,
        description,
        unit,
        min,
        max,
        OptionalDouble.of(unit.toBase(number)));
  }

  /** Its name on the command line. */
  public String id() {
    return section + "." + key;
  }

  /** Returns volts, amperes or whatever its dimension is kept in. */
  public double parse(String text) throws InputException {
    double value =
        unit == Unit.COUNT
            ? count(text)
            : Quantity.parse(text, example(), unit.dimension()).value();
    value = Double.parseDouble(Numbers.significant(value, 12));
    if (value < unit.toBase(min) - 1e-12 || value > unit.toBase(max) + 1e-12) {
      throw new InputException("%s is out of range. Give %s.".formatted(text.strip(), range()));
    }
    return value;
  }

  private String example() {
    return switch (unit) {
      case MICROFARAD -> "2200 uF";
      case MILLIOHM -> "50 mOhm";
      default -> text(usual.orElse(unit.toBase(max)));
    };
  }

  private int count(String text) throws InputException {
    if (!text.strip().matches("\\d{1,9}")) {
      throw new InputException(
          "\"%.40s\" is not a whole number. Give %s.".formatted(text.strip(), range()));
    }
    return Integer.parseInt(text.strip());
  }

  public String text(double value) {
    if (unit == Unit.MILLIOHM && value > 1) {
      return Numbers.ohms(value);
    }
    Unit shown = unit == Unit.MICROFARAD && value >= 1 ? Unit.FARAD : unit;
    return (Numbers.significant(value / shown.toBase(1), 12) + " " + shown.symbol()).strip();
  }

  public String range() {
    return text(unit.toBase(min)) + " to " + text(unit.toBase(max));
  }

  /** A parameter is its place in a profile. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameter parameter
        && section.equals(parameter.section)
        && key.equals(parameter.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }
}
