package org.cellbench.chip;

import java.util.Map;
import java.util.Optional;
import org.cellbench.units.Numbers;

/**
 * The measured temperatures, in °C, above which cellbench does not balance. A chip's own alerts
 * will not do: they may be off, forgotten, or never measured.
 */
public record HeatLimit(double thermistor, double die) {
  /** The top of most cells' working range, and well below where any of these chips gives up. */
  public static final HeatLimit USUAL = new HeatLimit(60, 100);

  /** Every chip calls its own sensor IT, IT2 or ITEMP. */
  public static boolean isDie(String sensor) {
    return sensor.startsWith("IT");
  }

  public static String title(String sensor) {
    return isDie(sensor) ? "The die (" + sensor + ")" : "Thermistor " + sensor;
  }

  /** A sentence on the first sensor that is too hot, if any is. */
  public Optional<String> passedBy(DeviceSample device) {
    for (Map.Entry<String, Reading> sensor : device.temperatures().entrySet()) {
      double limit = isDie(sensor.getKey()) ? die : thermistor;
      if (sensor.getValue().value() > limit) {
        return Optional.of(
            "%s is at %s, too hot for balancing: the limit is %s °C."
                .formatted(
                    title(sensor.getKey()),
                    sensor.getValue().text(1, "°C"),
                    Numbers.significant(limit, 4)));
      }
    }
    return Optional.empty();
  }
}
