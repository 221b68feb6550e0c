package org.cellbench.chip;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.cellbench.units.Thermistor;

/**
 * One measured value, or the reason why there is none.
 *
 * @param value volts, amperes or °C; NaN unless the quality is {@code GOOD}
 * @param unsteady the value is one of many: it moves faster than the link can follow
 */
public record Reading(double value, Quality quality, boolean unsteady) {
  /** Whether a reading means anything. */
  public enum Quality {
    GOOD("good"),
    ASLEEP("asleep"),
    /** The chip's scan is stopped, so its registers hold old values. */
    STALE("stale"),
    OPEN("open"),
    SHORTED("shorted"),
    OVER_RANGE("over range"),
    /** The chip cannot measure it, or a log does not hold it. */
    ABSENT("");

    private final String label;

    Quality(String label) {
      this.label = label;
    }

    /** What is shown in place of a number. */
    public String label() {
      return label;
    }
  }

  public static Reading of(double value) {
    return new Reading(value, Quality.GOOD, false);
  }

  public static Reading none(Quality why) {
    return new Reading(Double.NaN, why, false);
  }

  /**
   * From the share of its supply that is across it. Beyond its rated span it is taken as broken.
   */
  public static Reading ofThermistor(Thermistor ntc, double fraction) {
    OptionalDouble celsius = ntc.celsius(fraction);
    return celsius.isPresent()
        ? of(celsius.getAsDouble())
        : none(fraction > ntc.fraction(25) ? Quality.OPEN : Quality.SHORTED);
  }

  /** The total, or the first part that has no value. */
  public static Reading sum(List<Reading> parts) {
    return parts.stream()
        .filter(part -> !part.good())
        .findFirst()
        .orElseGet(() -> of(parts.stream().mapToDouble(Reading::value).sum()));
  }

  public boolean good() {
    return quality == Quality.GOOD;
  }

  /** A reading that has no value is left as it is. */
  public Reading unsteadyIf(boolean moving) {
    return moving && good() ? new Reading(value, quality, true) : this;
  }

  /** "3.301 V", "3.301~ V" if it is unsteady, or the reason why there is no value. */
  public String text(int decimals, String unit) {
    return good()
        ? String.format(Locale.ROOT, "%." + decimals + "f%s %s", value, unsteady ? "~" : "", unit)
        : quality.label;
  }

  /** "3.297 to 3.303 V", over those that are good; empty if none is. */
  public static String span(Collection<Reading> readings, int decimals, String unit) {
    DoubleSummaryStatistics values =
        readings.stream().filter(Reading::good).mapToDouble(Reading::value).summaryStatistics();
    if (values.getCount() == 0) {
      return "";
    }
    String low = of(values.getMin()).text(decimals, unit);
    String high = of(values.getMax()).text(decimals, unit);
    return low.equals(high) ? high : of(values.getMin()).text(decimals, "to ") + high;
  }
}
