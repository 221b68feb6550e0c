package org.cellbench.virtual.isl94202;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.cellbench.virtual.Circuit;

/** The wiring between the pack and the chip's pins, with whatever is broken in it. */
final class Board {
  static final int INPUTS = 8;
  static final int FEWEST_CELLS = 3;

  /** The inputs that 3 to 8 cells sit on (Table 43). */
  private static final int[] WIRED = {0x83, 0xC3, 0xC7, 0xE7, 0xEF, 0xFF};

  private static final double OPEN_WIRE_DRIFT_VOLTS = 0.3;
  private static final double HOT_DIE_CELSIUS = 125;

  private final Circuit circuit;
  private final double shuntOhms;
  private final int wired;
  private final Set<Fault> faults = EnumSet.noneOf(Fault.class);
  private final Random groundNoise = new Random(94202);
  private double lastCelsius = Double.NaN;
  private double lastThermistorVolts;

  Board(Circuit circuit, double shuntOhms) {
    this.circuit = circuit;
    this.shuntOhms = shuntOhms;
    this.wired = WIRED[circuit.cells() - FEWEST_CELLS];
  }

  Circuit circuit() {
    return circuit;
  }

  double shuntOhms() {
    return shuntOhms;
  }

  int wiredInputs() {
    return wired;
  }

  boolean has(Fault fault) {
    return faults.contains(fault);
  }

  void set(Fault fault, boolean on) {
    if (on) {
      faults.add(fault);
    } else {
      faults.remove(fault);
    }
  }

  /** Across an input, counted from 0. One that has no cell is shorted. */
  double inputVolts(int input) {
    if ((wired >> input & 1) == 0) {
      return 0;
    }
    int cell = cellOn(input);
    double volts = circuit.volts(cell);
    if (cell == 0 && has(Fault.POOR_GROUND)) {
      return volts - 0.08 - 0.08 * groundNoise.nextDouble();
    }
    if ((cell == 1 || cell == 2) && has(Fault.OPEN_WIRE)) {
      return cell == 1 ? volts - OPEN_WIRE_DRIFT_VOLTS : volts + OPEN_WIRE_DRIFT_VOLTS;
    }
    return volts;
  }

  /** Positive while charging. */
  double shuntVolts() {
    return circuit.amps() * shuntOhms;
  }

  double xt1Volts() {
    return has(Fault.OPEN_THERMISTOR) ? Thermistor.OPEN_VOLTS : thermistorVolts();
  }

  double xt2Volts() {
    return has(Fault.SHORTED_THERMISTOR) ? 0 : thermistorVolts();
  }

  double dieCelsius() {
    return has(Fault.HOT_DIE) ? HOT_DIE_CELSIUS : circuit.celsius();
  }

  /** Bit n drives the balancing FET of input n. */
  void balance(int inputBits) {
    int cellBits = 0;
    for (int left = inputBits & wired; left != 0; left &= left - 1) {
      cellBits |= 1 << cellOn(Integer.numberOfTrailingZeros(left));
    }
    circuit.setBleeding(cellBits);
  }

  private int cellOn(int input) {
    return Integer.bitCount(wired & ((1 << input) - 1));
  }

  private double thermistorVolts() {
    if (circuit.celsius() != lastCelsius) {
      lastCelsius = circuit.celsius();
      lastThermistorVolts = Thermistor.pinVolts(lastCelsius);
    }
    return lastThermistorVolts;
  }
}
