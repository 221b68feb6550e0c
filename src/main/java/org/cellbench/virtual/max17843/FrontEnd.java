package org.cellbench.virtual.max17843;

import static org.cellbench.virtual.max17843.Registers.ACQCFG;
import static org.cellbench.virtual.max17843.Registers.CTSTEN;
import static org.cellbench.virtual.max17843.Registers.DIAGCFG;

import java.util.Arrays;
import java.util.Set;
import org.cellbench.virtual.VirtualChain;

/**
 * The circuit between a device's cells and its ADC: 1 kOhm filters to the Cn pins, balancing
 * resistors to the SWn pins, and 10 kOhm thermistors under 10 kOhm pull-ups.
 */
final class FrontEnd {
  static final int CELLS = 12;

  private static final double FILTER_OHMS = 1000;
  private static final double BALANCING_OHMS = 15.5;
  private static final double WIRE_OHMS = 0.1;
  private static final double SWITCH_OHMS = 2;
  private static final double MUX_OHMS = 2500;
  private static final double MOST_MUX_OHMS = 6000;
  private static final double PULL_UP_OHMS = 10_000;
  private static final double LEAK_AMPS = 40e-6;

  /** The pin that a fault of one channel strikes. */
  private static final int PIN = 1;

  private final Registers registers;
  private final Set<Fault> faults;
  private final VirtualChain chain;
  private final int place;
  private final boolean groundedC0;
  private final double muxOhms;

  FrontEnd(
      Registers registers,
      Set<Fault> faults,
      Set<Variant> variants,
      VirtualChain chain,
      int place) {
    groundedC0 = variants.contains(Variant.C0_GROUNDED);
    muxOhms = variants.contains(Variant.WEAK_MUX) ? MOST_MUX_OHMS : MUX_OHMS;
    this.registers = registers;
    this.faults = faults;
    this.chain = chain;
    this.place = place;
  }

  /** The switches that conduct when these are told to. */
  int conducting(int commanded) {
    int closed = faults.contains(Fault.SWITCH_SHORT) ? commanded | 1 : commanded;
    return faults.contains(Fault.SWITCH_OPEN) ? closed & ~1 : closed;
  }

  /** What the amplifier is shown for each cell, through the Cn pins or the SWn pins. */
  double[] cellVolts(int commanded, boolean throughSwitchPins) {
    double[] taps = taps();
    double[] switchPins = switchPins(taps, conducting(commanded));
    double[] pins = throughSwitchPins ? switchPins : cellPins(taps, switchPins);
    double[] volts = new double[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
      volts[cell] = pins[cell + 1] - pins[cell];
    }
    if (faults.contains(Fault.SEQUENCER)) {
      double first = volts[0];
      volts[0] = volts[1];
      volts[1] = first;
    }
    return volts;
  }

  double blockVolts() {
    return taps()[CELLS] * (faults.contains(Fault.BLOCK_DIVIDER) ? 0.9 : 1);
  }

  /** Inputs with no cell are tied to the top one. */
  private double[] taps() {
    double[] taps = new double[CELLS + 1];
    for (int cell = 0; cell < CELLS; cell++) {
      taps[cell + 1] = taps[cell] + (cell < chain.cellsEach() ? chain.volts(place, cell) : 0);
    }
    return taps;
  }

  /** Solves the ladder of balancing resistors and closed switches, bottom up and then back. */
  private double[] switchPins(double[] taps, int closed) {
    double[] share = new double[CELLS + 1];
    double[] pins = new double[CELLS + 1];
    for (int pin = 0; pin <= CELLS; pin++) {
      boolean adrift = pin == PIN && faults.contains(Fault.OPEN_WIRE);
      double toTap = adrift ? 1e-6 : 1 / BALANCING_OHMS;
      double tap = adrift ? 0.6 * taps[pin] : taps[pin];
      double up = (closed >> pin & 1) / SWITCH_OHMS;
      double down = pin == 0 ? 0 : (closed >> (pin - 1) & 1) / SWITCH_OHMS;
      double total = toTap + up + (pin == 0 ? 0 : down * (1 - share[pin - 1]));
      share[pin] = up / total;
      pins[pin] = (toTap * tap + (pin == 0 ? 0 : down * pins[pin - 1])) / total;
    }
    for (int pin = CELLS - 1; pin >= 0; pin--) {
      pins[pin] += share[pin] * pins[pin + 1];
    }
    return pins;
  }

  private double[] cellPins(double[] taps, double[] switchPins) {
    double[] pins = new double[CELLS + 1];
    // The sense wires carry the balancing current too.
    Arrays.setAll(
        pins, pin -> taps[pin] + (switchPins[pin] - taps[pin]) * WIRE_OHMS / BALANCING_OHMS);
    if (faults.contains(Fault.OPEN_WIRE) || faults.contains(Fault.PIN_SHORT)) {
      pins[PIN] = switchPins[PIN];
    }
    if (faults.contains(Fault.PIN_LEAKAGE)) {
      pins[PIN] -= LEAK_AMPS * FILTER_OHMS;
    }
    boolean floating = faults.contains(Fault.OPEN_WIRE) || faults.contains(Fault.PIN_OPEN);
    for (int pin = 0; pin <= CELLS; pin++) {
      if (registers.bit(CTSTEN, pin)) {
        double amps = pin == 0 ? Math.abs(testAmps()) : testAmps();
        pins[pin] = pin == PIN && floating ? pins[pin - 1] : pins[pin] + amps * filterOhms(pin);
      }
    }
    if (registers.bit(DIAGCFG, 4)) {
      addMuxCurrents(pins);
    }
    return pins;
  }

  /** Tables 40, 42 and 43: odd pins share one bus and even pins the other. */
  private void addMuxCurrents(double[] pins) {
    for (int pin = 0; pin <= CELLS; pin++) {
      boolean odd = pin % 2 == 1;
      boolean chosen = !registers.bit(DIAGCFG, 6) || registers.bit(DIAGCFG, 7) == odd;
      if (chosen && !(odd && faults.contains(Fault.TEST_SOURCE))) {
        boolean open = pin == PIN && faults.contains(Fault.MUX_OPEN);
        pins[pin] += open ? 20 : Math.abs(testAmps()) / 2 * (muxOhms + filterOhms(pin));
      }
    }
  }

  private double filterOhms(int pin) {
    return pin == 0 && groundedC0 ? 0 : FILTER_OHMS;
  }

  /** Positive into the pin. */
  private double testAmps() {
    return (registers.bits(DIAGCFG, 15, 12) + 1)
        * (registers.bit(DIAGCFG, 11) ? 6.25e-6 : -6.25e-6);
  }

  /** An auxiliary input, counted from 0, as a share of THRM. */
  double auxiliaryShare(int input) {
    if (registers.bits(ACQCFG, 9, 8) == 0b10) {
      return 0;
    }
    double ntc = 10_000 * Math.exp(3400 * (1 / (chain.circuit().celsius() + 273.15) - 1 / 298.15));
    double share = ntc / (ntc + PULL_UP_OHMS);
    if (!registers.bit(DIAGCFG, 8 + input)) {
      return share;
    }
    boolean open = input == 0 && faults.contains(Fault.AUX_OPEN);
    return share + testAmps() * (open ? 1e9 : share * PULL_UP_OHMS) / supplyVolts();
  }

  double supplyVolts() {
    return faults.contains(Fault.REGULATOR) ? 3.55 : 3.3;
  }

  double dieCelsius() {
    return faults.contains(Fault.HOT_DIE) ? 130 : chain.circuit().celsius() + 3;
  }
}
