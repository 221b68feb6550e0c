package org.cellbench.virtual.isl94212;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellbench.virtual.VirtualChain;

/** One device's cells, thermistors and balance FETs, in the standard circuit of Figure 50. */
final class Board {
  static final int INPUTS = 12;

  private static final long FET_ON_NANOS = 3_000_000;
  private static final long FET_OFF_NANOS = 10_000_000;
  private static final double FET_VOLTS = 0.05;
  private static final double OPEN_WIRE_VOLTS = 0.3;
  private static final double BETA = 3435;
  private static final double KELVIN = 273.15;

  /** The input that reads high while another is balanced (Table 49), both counted from 0. */
  private static final int[] NEIGHBOUR = {1, 2, 3, 4, 5, 6, 7, 8, 9, 8, 9, 10};

  private final VirtualChain chain;
  private final int position;
  private final Set<Fault> faults;
  private final Set<DatasheetReading> readings;

  /** The input of each cell. Spare inputs lie in the middle, shorted together. */
  private final int[] inputOf;

  private int gates;
  private int earlierGates;
  private long switchedAt = Long.MIN_VALUE / 2;

  Board(VirtualChain chain, int position, Set<Fault> faults, Set<DatasheetReading> readings) {
    this.readings = readings;
    this.chain = chain;
    this.position = position;
    this.faults = faults;
    int cells = chain.cellsEach();
    inputOf =
        IntStream.range(0, cells)
            .map(cell -> 2 * cell < cells ? cell : cell + INPUTS - cells)
            .toArray();
  }

  boolean has(Fault fault) {
    return position == chain.faultyDevice() && faults.contains(fault);
  }

  boolean follows(DatasheetReading reading) {
    return readings.contains(reading);
  }

  int spareInputs() {
    return 0xFFF - Arrays.stream(inputOf).map(input -> 1 << input).sum();
  }

  /** Drives the gates of the balance FETs; bit 0 is input 1. */
  void drive(int newGates, long now) {
    if (newGates != gates) {
      earlierGates = gates;
      gates = newGates;
      switchedAt = now;
    }
    int on = conducting(gates);
    int cells = 0;
    for (int cell = 0; cell < inputOf.length; cell++) {
      cells |= (on >> inputOf[cell] & 1) << cell;
    }
    chain.setBleeding(position, cells);
  }

  int gates() {
    return gates;
  }

  /** The gates that still act at this moment: a FET is slow to turn on, and slower to turn off. */
  int chargedGates(long now) {
    long age = now - switchedAt;
    return age < FET_ON_NANOS ? earlierGates : age < FET_OFF_NANOS ? earlierGates | gates : gates;
  }

  private int conducting(int charged) {
    return (charged & ~(has(Fault.BALANCE_OPEN) ? 2 : 0)) | (has(Fault.BALANCE_SHORT) ? 1 : 0);
  }

  /** What each input sees with these gates charged. */
  double[] inputVolts(int charged) {
    double[] volts = new double[INPUTS];
    int on = conducting(charged);
    for (int cell = 0; cell < inputOf.length; cell++) {
      int input = inputOf[cell];
      double own = chain.volts(position, cell);
      boolean halves = input == 8 || input == 9;
      double shifted = (on >> input & 1) == 0 ? 0 : halves ? own / 2 : own - FET_VOLTS;
      volts[input] += own - shifted;
      volts[NEIGHBOUR[input]] += shifted;
    }
    if (has(Fault.OPEN_WIRE)) {
      volts[1] -= OPEN_WIRE_VOLTS;
      volts[inputOf[2]] += OPEN_WIRE_VOLTS;
    }
    return volts;
  }

  double supplyVolts() {
    double sum = 0;
    for (int cell = 0; cell < inputOf.length; cell++) {
      sum += chain.volts(position, cell);
    }
    return has(Fault.VBAT_DIVIDER) ? 0.9 * sum : sum;
  }

  double dieCelsius() {
    return has(Fault.HOT_DIE) ? 155 : chain.circuit().celsius() + 2;
  }

  /** The share of TEMPREG on ExT1 to ExT4: a 10 kΩ NTC below a 10 kΩ resistor. */
  double thermistorShare(int number) {
    if (number == 1 && has(Fault.OPEN_THERMISTOR)) {
      return 1;
    }
    if (number == 2 && has(Fault.SHORTED_THERMISTOR)) {
      return 0;
    }
    double ratio = Math.exp(BETA / (chain.circuit().celsius() + KELVIN) - BETA / (25 + KELVIN));
    return ratio / (1 + ratio);
  }

  static double celsiusAtShare(double share) {
    return 1 / (Math.log(share / (1 - share)) / BETA + 1 / (25 + KELVIN)) - KELVIN;
  }
}
