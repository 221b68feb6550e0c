package org.cellbench.service.log;

/** One quantity that a history follows over time, such as "Cell 3" or "XT1". */
public record Channel(Kind kind, String name) {
  /** Volts, amperes or °C; the spread from the lowest cell to the highest is in millivolts. */
  public enum Kind {
    CELL,
    SPREAD,
    PACK,
    CURRENT,
    TEMPERATURE
  }

  /** Whether it is a temperature of the cells, by its name, and not of a motor or the room. */
  public boolean isOnThePack() {
    return kind == Kind.TEMPERATURE && SensorGuess.ofThePack(name);
  }
}
