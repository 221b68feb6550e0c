package org.cellbench.service.log;

import java.util.List;
import java.util.Locale;
import org.cellbench.service.log.ColumnUnit.Quantity;

/** What a user can say that a column holds. */
public enum ColumnRole {
  TIME("Time", Quantity.TIME),
  CURRENT("Current", Quantity.CURRENT),
  CHARGE("Charge current", Quantity.CURRENT),
  DISCHARGE("Discharge current", Quantity.CURRENT),
  CELLS("Cell", Quantity.VOLTAGE),
  TAPS("Tap", Quantity.VOLTAGE),
  PACK("Pack voltage", Quantity.VOLTAGE),
  XT1("Thermistor 1", Quantity.TEMPERATURE),
  XT2("Thermistor 2", Quantity.TEMPERATURE),
  SENSORS("Pack sensor", Quantity.TEMPERATURE),
  IGNORE("Not read", Quantity.NONE);

  private final String title;
  private final Quantity quantity;

  ColumnRole(String title, Quantity quantity) {
    this.title = title;
    this.quantity = quantity;
  }

  /** As typed after --column. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return title;
  }

  /** Whether more than one column can have it. */
  public boolean repeats() {
    return this == CELLS || this == TAPS || this == SENSORS || this == IGNORE;
  }

  /** The usual ones; any factor will do. */
  public List<String> units() {
    return switch (quantity) {
      case TIME -> List.of("s", "ms", "us", "min", "h", "d");
      case VOLTAGE -> List.of("V", "mV", "10mV", "100uV");
      case CURRENT ->
          List.of("A", "mA", "10mA", "0.1A", "-1A", "-1mA", "mA wrap 65536", "mA no wrap");
      case TEMPERATURE -> List.of("C", "F", "K", "0.1C", "0.1K");
      case NONE -> List.of();
    };
  }

  Quantity quantity() {
    return quantity;
  }
}
