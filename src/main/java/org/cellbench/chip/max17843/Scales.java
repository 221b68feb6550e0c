package org.cellbench.chip.max17843;

import org.cellbench.register.Encoding;
import org.cellbench.register.ThermistorEncoding;
import org.cellbench.register.VoltageEncoding;

/** The MAX17843's conversions. Results are 14-bit codes, or 12-bit for a thermistor. */
final class Scales {
  static final int CELLS = 12;
  static final int CELL_STEPS = 1 << 14;
  static final int AUX_STEPS = 1 << 12;
  static final double CELL_SPAN_VOLTS = 5;
  static final double BLOCK_SPAN_VOLTS = 60;

  /** VAA, which also feeds the thermistors. */
  static final double SUPPLY_VOLTS = 3.3;

  /** The worst error of a cell's reading. */
  static final double CELL_ERROR_VOLTS = 0.006;

  private static final double REFERENCE_VOLTS = 2.307;
  private static final double DIE_VOLTS_PER_KELVIN = 0.00307;

  static final Encoding CELL = new CellVoltageEncoding(true);
  static final Encoding CELL_DIFFERENCE = new CellVoltageEncoding(false);
  static final VoltageEncoding BLOCK = inSteps(BLOCK_SPAN_VOLTS, CELL_STEPS);
  static final VoltageEncoding TOTAL = inSteps(16 * CELL_SPAN_VOLTS, 1 << 16);

  static final Encoding THERMISTOR =
      new ThermistorEncoding(inSteps(SUPPLY_VOLTS, AUX_STEPS), context -> SUPPLY_VOLTS);

  private Scales() {}

  private static VoltageEncoding inSteps(double span, int steps) {
    return new VoltageEncoding(span * (steps - 1) / steps, steps - 1);
  }

  /** The chip takes a TOPCELL above 12 as 12. With 0, which is not allowed, all are measured. */
  static int fittedCells(int topCell) {
    return topCell == 0 ? CELLS : Math.min(CELLS, topCell);
  }

  static double cellVolts(int code, boolean bipolar) {
    return CELL_SPAN_VOLTS * code / CELL_STEPS - (bipolar ? CELL_SPAN_VOLTS / 2 : 0);
  }

  /** The nearest code, or the end of the scale. */
  static int cellCode(double volts, boolean bipolar) {
    long code = Math.round((volts - cellVolts(0, bipolar)) / CELL_SPAN_VOLTS * CELL_STEPS);
    return (int) Math.max(0, Math.min(CELL_STEPS - 1, code));
  }

  static double dieCelsius(int code) {
    return code * REFERENCE_VOLTS / CELL_STEPS / DIE_VOLTS_PER_KELVIN - 273;
  }

  /** The datasheet gives more than one scale; this is the one of its worked example. */
  static double supplyOnSecondAdc(int code) {
    return code * REFERENCE_VOLTS * 1.6 / CELL_STEPS;
  }
}
