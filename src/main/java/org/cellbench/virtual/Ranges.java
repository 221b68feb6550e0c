package org.cellbench.virtual;

import java.math.BigDecimal;

/** Keeps numbers within bounds. */
final class Ranges {
  private Ranges() {}

  static double clamp(double value, double min, double max) {
    return value < min ? min : value > max ? max : value;
  }

  /** Returns the value, or refuses it in words that start with {@code what}. */
  static double require(String what, double value, double min, double max, String unit) {
    if (!(value >= min && value <= max)) {
      throw new IllegalArgumentException(
          "%s cannot be %s. Give a number from %s to %s."
              .formatted(what, plain(value), plain(min), (plain(max) + " " + unit).strip()));
    }
    return value;
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
