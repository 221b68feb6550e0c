package org.cellbench.virtual.frontend;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.cellbench.virtual.Circuit;

/** What is wired to the chips' pins. Inputs count from 1, and on through the upper chip. */
final class Board {
  static final double RGO_VOLTS = 3.3;

  /** The application note's thermistor divider (section 7.3), from -20 °C in steps of 5 °C. */
  private static final int[] TEMPI_MILLIVOLTS = {
    1963, 1768, 1577, 1393, 1219, 1061, 918, 793, 682, 585, 501, 429, 368, 316, 271, 233, 201, 174,
    151, 131, 114, 100
  };

  private static final int[] ERROR_MILLIVOLTS = {
    -16, 22, -30, 12, 40, -24, 48, -36, 18, -44, 28, 34
  };

  /** A 20 Ω input filter ahead of a 200 Ω balancing path (section 2.2.2). */
  private static final double SHARE_WHILE_BALANCING = 200.0 / 220;

  final Circuit circuit;
  final Set<Variant> variants;
  double shuntOhms;
  final Set<Fault> faults = EnumSet.noneOf(Fault.class);

  /** The input of each cell, bottom first. */
  private final List<Integer> wired;

  Board(List<Integer> wired, double shuntOhms, Set<Variant> variants) {
    this.variants = variants;
    this.wired = wired;
    this.shuntOhms = shuntOhms;
    circuit = new Circuit(wired.size());
  }

  /** An unused input is tied to the one below it. */
  double cellVolts(int input) {
    int cell = wired.indexOf(input);
    return cell < 0 ? 0 : circuit.volts(cell);
  }

  /** What the multiplexer makes of an input, before it halves it. */
  double sensedVolts(int input, boolean balancing) {
    int cell = wired.indexOf(input);
    double volts = cellVolts(input) * (balancing ? SHARE_WHILE_BALANCING : 1);
    if (faults.contains(Fault.OPEN_WIRE) && (cell == 1 || cell == 2)) {
      volts += cell == 1 ? -0.3 : 0.3;
    }
    if (faults.contains(Fault.OFFSET_ERROR)) {
      volts += ERROR_MILLIVOLTS[input - 1] / 1000.0;
    }
    return Math.max(0, volts);
  }

  /** Bit n stands for input n. */
  void bleed(int inputBits) {
    int cellBits = 0;
    for (int cell = 0; cell < wired.size(); cell++) {
      cellBits |= (inputBits >> wired.get(cell) & 1) << cell;
    }
    circuit.setBleeding(cellBits);
  }

  /** While TEMP3V is on. */
  double tempiVolts() {
    if (faults.contains(Fault.SHORTED_THERMISTOR)) {
      return 0;
    }
    if (faults.contains(Fault.OPEN_THERMISTOR)) {
      return RGO_VOLTS;
    }
    double place = (circuit.celsius() + 20) / 5;
    int row = Math.max(0, Math.min(TEMPI_MILLIVOLTS.length - 2, (int) place));
    // The resistance is close to exponential in temperature, which also serves past the table.
    double ratio =
        dividerRatio(row) * Math.pow(dividerRatio(row + 1) / dividerRatio(row), place - row);
    return RGO_VOLTS * ratio / (1 + ratio);
  }

  private static double dividerRatio(int row) {
    return TEMPI_MILLIVOLTS[row] / (1000 * RGO_VOLTS - TEMPI_MILLIVOLTS[row]);
  }

  double dieCelsius(Part part) {
    return faults.contains(Fault.HOT_DIE) && part != Part.ISL9217 ? 130 : circuit.celsius();
  }

  /** A charger pulls WKUP low, and a load pulls it high. */
  boolean wakePinActive(boolean activeHigh) {
    return faults.contains(Fault.WAKE_PIN)
        || (activeHigh ? circuit.hasLoad() : circuit.hasCharger());
  }
}
