package org.cellbench.virtual;

/** The reaction of a chip that a scenario waits for. */
public enum ExpectedTrip {
  NONE,
  OVERVOLTAGE,
  UNDERVOLTAGE,
  HEAT,
  /** Too great a spread, or under-voltage if that comes first. */
  FAILED_CELL
}
