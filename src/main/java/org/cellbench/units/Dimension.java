package org.cellbench.units;

/**
 * What a quantity measures. Values are kept in volts, amperes, ohms, seconds, Ah, farads, fractions
 * and °C.
 */
public enum Dimension {
  VOLTAGE,
  CURRENT,
  RESISTANCE,
  TIME,
  CAPACITY,
  CAPACITANCE,
  RATIO,
  COUNT,
  TEMPERATURE
}
