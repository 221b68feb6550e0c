package org.cellbench.service.log;

/** One quantity that a history follows over time, such as "Cell 3" or "XT1". */
public record Channel(Kind kind, String name) {
  /** Volts, amperes or °C. */
  public enum Kind {
    CELL,
    CURRENT,
    TEMPERATURE
  }
}
