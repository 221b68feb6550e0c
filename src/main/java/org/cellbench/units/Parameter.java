package org.cellbench.units;

/**
 * An optional number in a profile that no register holds. In the file it is {@code "section":
 * {"key": "value"}}.
 *
 * @param group the heading that it is shown under
 * @param min in its own unit, as is {@code max}
 */
public record Parameter(
    String section,
    String key,
    String group,
    String title,
    String description,
    Unit unit,
    double min,
    double max) {
  /** Its name on the command line. */
  public String id() {
    return section + "." + key;
  }

  /** Returns volts, amperes or whatever its dimension is kept in. */
  public double parse(String text) throws InputException {
    double value = Quantity.parse(text, text(unit.toBase(max)), unit.dimension()).value();
    value = Double.parseDouble(Numbers.significant(value, 12));
    if (value < unit.toBase(min) - 1e-12 || value > unit.toBase(max) + 1e-12) {
      throw new InputException("%s is out of range. Give %s.".formatted(text.strip(), range()));
    }
    return value;
  }

  public String text(double value) {
    return Numbers.significant(value / unit.toBase(1), 12) + " " + unit.symbol();
  }

  public String range() {
    return text(unit.toBase(min)) + " to " + text(unit.toBase(max));
  }
}
