package org.cellbench.virtual.isl94212;

import static org.cellbench.virtual.isl94212.Registers.*;

/** When a device measures: at a command, which takes wire time, or continuously, on pack time. */
final class Scans {
  private static final long WIRE_SETTLING_NANOS = 2_800_000;
  private static final double UNSETTLED_VOLTS = 0.05;

  private final Board board;
  private final Registers registers;
  private final Converter converter;
  private Runnable load = () -> {};
  private long doneAt = Device.NEVER;
  private long settledAt = Long.MIN_VALUE;
  private long continuousMicros;

  Scans(Board board, Registers registers, Converter converter) {
    this.board = board;
    this.registers = registers;
    this.converter = converter;
  }

  long doneAt() {
    return doneAt;
  }

  void abandon() {
    doneAt = Device.NEVER;
  }

  void finish() {
    doneAt = Device.NEVER;
    load.run();
  }

  /** Inputs are sampled now and loaded after the typical time. A busy device only counts. */
  void start(int command, int element, long now) {
    if (board.has(Fault.MISSED_SCANS)) {
      return;
    }
    count(1);
    if (doneAt != Device.NEVER
        || (registers.isSet(DEVICE_SETUP, SCAN)
            && board.follows(DatasheetReading.CONTINUOUS_IGNORES_SCANS))) {
      return;
    }
    double[] inputs = board.inputVolts(board.chargedGates(now));
    if (now < settledAt) {
      inputs[Board.INPUTS - 1] -= UNSETTLED_VOLTS;
    }
    switch (command) {
      case Commands.SCAN_VOLTAGES -> after(now, 766, () -> converter.voltages(inputs, 1));
      case Commands.SCAN_TEMPERATURES -> after(now, 2690, converter::temperatures);
      case Commands.SCAN_MIXED ->
          after(
              now,
              830,
              () -> {
                converter.voltages(inputs, 1);
                converter.external(1);
              });
      case Commands.SCAN_WIRES -> {
        after(now, 59_400, converter::wires);
        settledAt = doneAt + WIRE_SETTLING_NANOS;
      }
      case Commands.SCAN_ALL -> after(now, 63_200, () -> all(inputs));
      default -> measure(element, inputs, now);
    }
  }

  private void count(int scans) {
    registers.results[SCAN_COUNT] = (registers.results[SCAN_COUNT] + scans) & 0xF;
  }

  private void measure(int element, double[] inputs, long now) {
    if (element == VBAT) {
      after(now, 130, converter::supply);
    } else if (element <= Board.INPUTS) {
      after(now, 180, () -> converter.cell(element - 1, inputs[element - 1], 1));
    } else if (element == IC_TEMPERATURE) {
      after(now, 110, converter::die);
    } else if (element == REFERENCE) {
      after(now, 2520, converter::reference);
    } else if (element > IC_TEMPERATURE && element < REFERENCE) {
      after(now, 2520, () -> converter.external(element - IC_TEMPERATURE));
    }
  }

  private void after(long now, int micros, Runnable results) {
    doneAt = now + 1000L * micros;
    load = results;
  }

  /** The scan at the end of an auto balance cycle. */
  void allNow() {
    all(ownView());
  }

  private void all(double[] inputs) {
    converter.voltages(inputs, 1);
    converter.wires();
    converter.temperatures();
  }

  /** BDDS acts on the scans that the device starts itself, and on no others. */
  private double[] ownView() {
    return board.inputVolts(registers.isSet(DEVICE_SETUP, BDDS) ? 0 : board.gates());
  }

  /** Continuous scanning, at the intervals of Table 2. Its scans take no time here. */
  void pass(long micros) {
    if (!registers.isSet(DEVICE_SETUP, SCAN)) {
      continuousMicros = 0;
      return;
    }
    long voltages = 16_000L << Math.min(12, registers.setup[FAULT_SETUP] & 0xF);
    long temperatures = Math.max(512_000, 4 * voltages);
    long wires = registers.isSet(FAULT_SETUP, 1 << 4) ? temperatures : Math.max(512_000, voltages);
    if (due(voltages, micros) > 0) {
      converter.voltages(ownView(), due(voltages, micros));
      count(board.follows(DatasheetReading.OWN_SCANS_COUNT) ? due(voltages, micros) : 0);
    }
    if (due(wires, micros) > 0) {
      converter.wires();
    }
    if (due(temperatures, micros) > 0) {
      converter.temperatures();
    }
    continuousMicros += micros;
  }

  private int due(long interval, long micros) {
    return (int)
        Math.min(128, (continuousMicros + micros) / interval - continuousMicros / interval);
  }
}
