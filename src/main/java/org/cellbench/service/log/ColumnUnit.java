package org.cellbench.service.log;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A unit that a column's heading may name. */
enum ColumnUnit {
  SECOND("s|secs?|seconds?"),
  MILLISECOND("ms|msec|millis|milliseconds?"),
  MINUTE("mins?|minutes?"),
  HOUR("h|hrs?|hours?"),
  VOLT("v|volts?"),
  MILLIVOLT("mv|millivolts?"),
  AMPERE("a|amps?|amperes?"),
  MILLIAMPERE("ma|milliamps?"),
  CELSIUS("(°|deg)?c|celsius"),
  FAHRENHEIT("(°|deg)?f|fahrenheit"),
  NONE("");

  static final List<ColumnUnit> TIMES = List.of(SECOND, MILLISECOND, MINUTE, HOUR);
  static final List<ColumnUnit> VOLTAGES = List.of(VOLT, MILLIVOLT);
  static final List<ColumnUnit> CURRENTS = List.of(AMPERE, MILLIAMPERE);
  static final List<ColumnUnit> TEMPERATURES = List.of(CELSIUS, FAHRENHEIT);

  private final Pattern spellings;

  ColumnUnit(String spellings) {
    this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE);
  }

  static Optional<ColumnUnit> spelled(String text) {
    return Arrays.stream(values()).filter(u -> u.spellings.matcher(text).matches()).findFirst();
  }

  /** To seconds, volts, amperes or °C. */
  double toBase(double value) {
    return switch (this) {
      case MILLISECOND, MILLIVOLT, MILLIAMPERE -> value / 1000;
      case MINUTE -> value * 60;
      case HOUR -> value * 3600;
      case FAHRENHEIT -> (value - 32) * 5 / 9;
      case SECOND, VOLT, AMPERE, CELSIUS, NONE -> value;
    };
  }
}
