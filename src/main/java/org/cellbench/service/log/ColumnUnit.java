package org.cellbench.service.log;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one count of a column is worth. The factor is kept as a fraction, so that 42 tenths are 4.2
 * exactly.
 */
record ColumnUnit(Base base, double times, double over) {
  enum Quantity {
    TIME,
    VOLTAGE,
    CURRENT,
    TEMPERATURE,
    NONE
  }

  enum Base {
    SECOND(Quantity.TIME, "s", "s|secs?|seconds?"),
    MILLISECOND(Quantity.TIME, "ms", "ms|msec|millis|milliseconds?"),
    MICROSECOND(Quantity.TIME, "us", "[uμ]s|usec|micros|microseconds?"),
    MINUTE(Quantity.TIME, "min", "mins?|minutes?"),
    HOUR(Quantity.TIME, "h", "h|hrs?|hours?"),
    DAY(Quantity.TIME, "d", "d|days?"),
    VOLT(Quantity.VOLTAGE, "V", "v|volts?|vdc"),
    MILLIVOLT(Quantity.VOLTAGE, "mV", "mv|millivolts?"),
    MICROVOLT(Quantity.VOLTAGE, "uV", "[uμ]v|microvolts?"),
    AMPERE(Quantity.CURRENT, "A", "a|amps?|amperes?"),
    MILLIAMPERE(Quantity.CURRENT, "mA", "ma|milliamps?"),
    MICROAMPERE(Quantity.CURRENT, "uA", "[uμ]a|microamps?"),
    CELSIUS(Quantity.TEMPERATURE, "C", "(°|deg)?c|celsius"),
    FAHRENHEIT(Quantity.TEMPERATURE, "F", "(°|deg)?f|fahrenheit"),
    KELVIN(Quantity.TEMPERATURE, "K", "k|kelvin"),
    NONE(Quantity.NONE, "", "");

    private final Quantity quantity;
    private final String symbol;

    @SuppressWarnings("ImmutableEnumChecker") // A pattern never changes.
    private final Pattern spellings;

    Base(Quantity quantity, String symbol, String spellings) {
      this.quantity = quantity;
      this.symbol = symbol;
      this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE);
    }
  }

  static final ColumnUnit NONE = of(Base.NONE);
  static final ColumnUnit SECOND = of(Base.SECOND);
  static final ColumnUnit VOLT = of(Base.VOLT);
  static final ColumnUnit AMPERE = of(Base.AMPERE);
  static final ColumnUnit CELSIUS = of(Base.CELSIUS);

  private static final Pattern SCALED =
      Pattern.compile("(-?)[x*]?(\\d{1,9}(?:[.,]\\d{1,9})?)?[x*]?(°?\\p{L}+)(?:/([1-9]\\d{0,8}))?");

  static ColumnUnit of(Base base) {
    return new ColumnUnit(base, 1, 1);
  }

  /** A unit's name alone; no text at all is {@link #NONE}. */
  static Optional<ColumnUnit> spelled(String text) {
    return Arrays.stream(Base.values())
        .filter(base -> base.spellings.matcher(text).matches())
        .findFirst()
        .map(ColumnUnit::of);
  }

  /** With a factor, if there is one: mV, 100uV, 0.1A, A/10, -A. */
  static Optional<ColumnUnit> parse(String text) {
    String plain = Normalizer.normalize(text.replace('º', '°'), Normalizer.Form.NFKC);
    Matcher scaled = SCALED.matcher(plain.toLowerCase(Locale.ROOT).replaceAll("[\\s()\\[\\]]", ""));
    if (!scaled.matches()) {
      return Optional.empty();
    }
    var factor =
        new BigDecimal(
            scaled.group(1) + (scaled.group(2) == null ? "1" : scaled.group(2).replace(',', '.')));
    double over =
        Math.pow(10, factor.scale())
            * (scaled.group(4) == null ? 1 : Integer.parseInt(scaled.group(4)));
    return spelled(scaled.group(3))
        .filter(unit -> factor.signum() != 0)
        .map(unit -> new ColumnUnit(unit.base, factor.unscaledValue().doubleValue(), over));
  }

  Quantity quantity() {
    return base.quantity;
  }

  boolean isNone() {
    return base == Base.NONE;
  }

  ColumnUnit negated() {
    return new ColumnUnit(base, -times, over);
  }

  /** As {@link #parse} reads it. */
  String text() {
    String factor = BigDecimal.valueOf(times / over).stripTrailingZeros().toPlainString();
    return (factor.equals("1") ? "" : factor) + base.symbol;
  }

  /** To seconds, volts, amperes or °C. */
  double toBase(double count) {
    double value = times == over ? count : count * times / over + 0.0;
    return switch (base) {
      case MILLISECOND, MILLIVOLT, MILLIAMPERE -> value / 1000;
      case MICROSECOND, MICROVOLT, MICROAMPERE -> value / 1e6;
      case MINUTE -> value * 60;
      case HOUR -> value * 3600;
      case DAY -> value * 86_400;
      case FAHRENHEIT -> (value - 32) * 5 / 9;
      case KELVIN -> value - 273.15;
      case SECOND, VOLT, AMPERE, CELSIUS, NONE -> value;
    };
  }
}
