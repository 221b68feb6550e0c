package org.cellbench.virtual.isl94212;

import static org.cellbench.virtual.isl94212.Registers.*;

import java.util.Arrays;

/** The ADC, with the comparisons and the fault filter that follow it. */
final class Converter {
  private static final int FORCE_HIGH = 1;
  private static final int FORCE_LOW = 2;
  private static final int OPEN_INPUT = 0x3C00;

  private final Board board;
  private final Registers registers;
  private final int[] overRun = new int[Board.INPUTS];
  private final int[] underRun = new int[Board.INPUTS];
  private int vbatRun;
  private int vssRun;

  Converter(Board board, Registers registers) {
    this.board = board;
    this.registers = registers;
  }

  void resetFilters() {
    Arrays.fill(overRun, 0);
    Arrays.fill(underRun, 0);
    vbatRun = 0;
    vssRun = 0;
  }

  /** Loads the results of so many voltage scans in a row, all of which saw these inputs. */
  void voltages(double[] inputs, int scans) {
    for (int input = 0; input < Board.INPUTS; input++) {
      cell(input, inputs[input], scans);
    }
    supply();
    die();
    vbatRun = lengthen(vbatRun, board.has(Fault.OPEN_VBAT), scans);
    vssRun = lengthen(vssRun, board.has(Fault.OPEN_VSS), scans);
    registers.setup[FAULT_STATUS] |= (proven(vbatRun) ? OVBAT : 0) | (proven(vssRun) ? OVSS : 0);
  }

  void cell(int input, double volts, int scans) {
    int code = forced(0x1FFF, -0x2000, clip(volts * 8192 / 5, -0x2000, 0x1FFF));
    if (board.has(Fault.ADC)) {
      code &= ~2;
    }
    registers.results[input + 1] = code & 0x3FFF;
    boolean tested = !registers.isSet(CELL_SETUP, 1 << input);
    boolean over = code > registers.setup[OV_LIMIT] && !board.has(Fault.COMPARATOR);
    overRun[input] = lengthen(overRun[input], tested && over, scans);
    underRun[input] = lengthen(underRun[input], tested && code < registers.setup[UV_LIMIT], scans);
    if (proven(overRun[input])) {
      registers.latch(OV_FAULT, 1 << input);
    }
    if (proven(underRun[input])) {
      registers.latch(UV_FAULT, 1 << input);
    }
  }

  private static int lengthen(int run, boolean bad, int scans) {
    return bad ? Math.min(128, run + scans) : 0;
  }

  private boolean proven(int run) {
    return run >= 1 << (registers.setup[FAULT_SETUP] >> 5 & 7);
  }

  void supply() {
    registers.results[VBAT] = clip(board.supplyVolts() / 0.004863, 0, 0x3FFF);
  }

  void temperatures() {
    die();
    for (int number = 1; number <= 4; number++) {
      external(number);
    }
    reference();
    if (board.has(Fault.MULTIPLEXER)) {
      registers.set(FAULT_STATUS, MUX, true);
    }
  }

  void die() {
    int code = forced(0x3FFF, 0, dieCode());
    registers.results[IC_TEMPERATURE] = code;
    if (code > registers.setup[DIE_LIMIT] && registers.isSet(FAULT_SETUP, 1 << 8)) {
      registers.latch(HEAT_FAULT, 1);
      registers.set(BALANCE_SETUP, BEN, false);
      registers.set(DEVICE_SETUP, SCAN, false);
    }
  }

  private int dieCode() {
    return clip(9180 + 31.9 * (board.dieCelsius() - 25), 0, 0x3FFF);
  }

  void external(int number) {
    int code = forced(0x3FFF, 0, clip(board.thermistorShare(number) * 16384, 0, 0x3FFF));
    registers.results[IC_TEMPERATURE + number] = code;
    if (registers.isSet(FAULT_SETUP, 1 << (8 + number))
        && (code < registers.setup[HEAT_LIMIT] || code > OPEN_INPUT)) {
      registers.latch(HEAT_FAULT, 1 << number);
    }
  }

  /** The second reference bends with temperature as its stored coefficients say. */
  void reference() {
    double warmth = (dieCode() - 9180) / 2.0;
    double bend = (COEFFICIENT_A * warmth / 256 + COEFFICIENT_B) * warmth / 8192 + COEFFICIENT_C;
    double volts = board.has(Fault.REFERENCE_DRIFT) ? 2.551 : 2.501;
    registers.results[REFERENCE] = forced(0x3FFF, 0, clip(volts * 16384 / 5 + bend, 0, 0x3FFF));
  }

  void wires() {
    if (board.has(Fault.OPEN_WIRE) && !registers.isSet(CELL_SETUP, 1 << 1)) {
      registers.latch(WIRE_FAULT, 1 << 2);
    }
  }

  private int forced(int high, int low, int measured) {
    int force = registers.setup[CELL_SETUP] >> 12;
    return force == FORCE_HIGH ? high : force == FORCE_LOW ? low : measured;
  }

  private static int clip(double code, int least, int most) {
    return (int) Math.max(least, Math.min(most, Math.round(code)));
  }
}
