package org.cellbench.units;

/**
 * What a quantity measures. Values are kept in volts, amperes, ohms, seconds, Ah, fractions and °C.
 */
public enum Dimension {
  VOLTAGE,
  CURRENT,
  RESISTANCE,
  TIME,
  CAPACITY,
  RATIO,
  COUNT,
  TEMPERATURE
}
