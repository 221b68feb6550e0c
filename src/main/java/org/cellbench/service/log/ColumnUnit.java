package org.cellbench.service.log;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.TextDecoding;

/**
 * What one count of a column is worth. The factor is kept as a fraction, so that 42 tenths are 4.2
 * exactly.
 *
 * @param wrap for numbers that were printed without their sign: one in the upper half below this is
 *     that much less. Infinite if the user says that none is; 0 if nothing was said
 */
record ColumnUnit(Base base, double times, double over, double wrap) {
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
  private static final Pattern WRAPPED =
      Pattern.compile("(?i)(.+?) +(?:no wrap|wrap +([1-9]\\d{0,9}(?:\\.\\d{1,9})?))");

  ColumnUnit(Base base, double times, double over) {
    this(base, times, over, 0);
  }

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

  /** With a factor, if there is one: mV, 100uV, 0.1A, A/10, -A, mA wrap 65536. */
  static Optional<ColumnUnit> parse(String text) {
    Matcher wrapped = WRAPPED.matcher(text);
    if (wrapped.matches()) {
      String at = wrapped.group(2);
      return parse(wrapped.group(1))
          .map(
              unit ->
                  unit.wrapping(at == null ? Double.POSITIVE_INFINITY : Double.parseDouble(at)));
    }
    String plain = TextDecoding.folded(text.replace('º', '°'));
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
    return new ColumnUnit(base, -times, over, wrap);
  }

  ColumnUnit wrapping(double at) {
    return new ColumnUnit(base, times, over, at);
  }

  /** As {@link #parse} reads it. */
  String text() {
    String unit = (times == over ? "" : plain(times / over)) + base.symbol;
    return wrap == 0
        ? unit
        : unit + (Double.isInfinite(wrap) ? " no wrap" : " wrap " + plain(wrap));
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** To seconds, volts, amperes or °C. */
  double toBase(double printed) {
    boolean negative = wrap > 0 && printed >= wrap / 2 && printed < wrap;
    double count = negative ? Math.rint((printed - wrap) * 1e9) / 1e9 : printed;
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
