package org.cellbench.virtual.isl94202;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.cellbench.virtual.Circuit;
import org.cellbench.virtual.Conditions;
import org.cellbench.virtual.HeldThresholds;
import org.jspecify.annotations.Nullable;

/** The wiring between the pack and the chip's pins, with whatever is broken in it. */
final class Board {
  static final int INPUTS = 8;
  static final int FEWEST_CELLS = 3;

  /** The inputs that 3 to 8 cells sit on (Table 43). */
  private static final int[] WIRED = {0x83, 0xC3, 0xC7, 0xE7, 0xEF, 0xFF};

  private static final double OPEN_WIRE_DRIFT_VOLTS = 0.3;
  private static final double HOT_DIE_CELSIUS = 125;

  private final Circuit circuit;
  private double shuntOhms;
  private final int wired;
  private final Set<Fault> faults = EnumSet.noneOf(Fault.class);
  private Set<Variant> variants = Set.of();
  private final Random groundNoise = new Random(94202);
  private final DoubleUnaryOperator thermistorPinVolts;
  private final double[] lastCelsius = {Double.NaN, Double.NaN};
  private final double[] lastThermistorVolts = new double[2];
  private @Nullable Conditions imposed;
  private boolean imposedLoad;
  private boolean imposedCharger;

  Board(Circuit circuit, double shuntOhms, DoubleUnaryOperator thermistorPinVolts) {
    this.thermistorPinVolts = thermistorPinVolts;
    this.circuit = circuit;
    this.shuntOhms = shuntOhms;
    this.wired = WIRED[circuit.cells() - FEWEST_CELLS];
  }

  Circuit circuit() {
    return circuit;
  }

  /** Puts recorded conditions on the pins, in place of the pack's. */
  void impose(Conditions conditions, boolean load, boolean charger) {
    imposed = conditions;
    imposedLoad = load;
    imposedCharger = charger;
  }

  boolean hasLoad() {
    return imposed == null ? circuit.hasLoad() : imposedLoad;
  }

  boolean hasCharger() {
    return imposed == null ? circuit.hasCharger() : imposedCharger;
  }

  /** Whether a recording leaves it open if the pack is at rest. */
  boolean currentUnknown() {
    return imposed != null && Double.isNaN(imposed.amps());
  }

  double packVolts() {
    double sum = 0;
    for (int cell = 0; cell < circuit.cells(); cell++) {
      sum += cellVolts(cell);
    }
    return sum;
  }

  double shuntOhms() {
    return shuntOhms;
  }

  void setShuntOhms(double ohms) {
    shuntOhms = ohms;
  }

  int wiredInputs() {
    return wired;
  }

  void follow(Set<Variant> chosen) {
    variants = chosen;
  }

  boolean follows(Variant variant) {
    return variants.contains(variant);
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
    double volts = cellVolts(cell);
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
    return (imposed == null ? circuit.amps() : currentUnknown() ? 0 : imposed.amps()) * shuntOhms;
  }

  double xt1Volts() {
    return has(Fault.OPEN_THERMISTOR) ? Thermistor.OPEN_VOLTS : thermistorVolts(0);
  }

  double xt2Volts() {
    return has(Fault.SHORTED_THERMISTOR) ? 0 : thermistorVolts(1);
  }

  double dieCelsius() {
    if (has(Fault.HOT_DIE)) {
      return HOT_DIE_CELSIUS;
    }
    return imposed == null ? circuit.celsius() : imposed.die();
  }

  /**
   * The first whole degree at which a thermistor's pin is below this voltage, but at most 110 °C.
   */
  double celsiusBelow(double volts) {
    int celsius = -40;
    while (celsius < HeldThresholds.HOTTEST_CELSIUS
        && thermistorPinVolts.applyAsDouble(celsius) >= volts) {
      celsius++;
    }
    return celsius;
  }

  /** Bit n drives the balancing FET of input n. */
  void balance(int inputBits) {
    int cellBits = 0;
    for (int left = inputBits & wired; left != 0; left &= left - 1) {
      cellBits |= 1 << cellOn(Integer.numberOfTrailingZeros(left));
    }
    circuit.setBleeding(imposed == null ? cellBits : 0);
  }

  private int cellOn(int input) {
    return Integer.bitCount(wired & ((1 << input) - 1));
  }

  private double cellVolts(int cell) {
    return imposed == null ? circuit.volts(cell) : imposed.cells()[cell];
  }

  private double thermistorVolts(int sensor) {
    double celsius =
        imposed == null
            ? circuit.celsius()
            : imposed.sensors()[Math.min(sensor, imposed.sensors().length - 1)];
    if (celsius != lastCelsius[sensor]) {
      lastCelsius[sensor] = celsius;
      lastThermistorVolts[sensor] = thermistorPinVolts.applyAsDouble(celsius);
    }
    return lastThermistorVolts[sensor];
  }
}
