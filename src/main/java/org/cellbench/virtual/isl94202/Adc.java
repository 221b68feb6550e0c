package org.cellbench.virtual.isl94202;

import static org.cellbench.virtual.isl94202.Registers.FULL_SCALE;

/** The multiplexer and the converter: from pin voltages to the data registers (section 4.4). */
final class Adc {
  private static final double REFERENCE_VOLTS = 1.8;
  private static final double CELL_DIVIDER = 8.0 / 3;
  private static final double RGO_VOLTS = 2.5;
  private static final double DIE_VOLTS_PER_KELVIN = 1.8527e-3 / 2;
  private static final int HOST_FULL_SCALE = 8191;
  private static final int[] CURRENT_GAINS = {50, 5, 500, 500};

  // The channels of Table 55; 1 to 8 are the cell inputs.
  private static final int CURRENT = 9;
  private static final int PACK = 10;
  private static final int REGULATOR = 11;
  private static final int THERMISTOR_1 = 12;
  private static final int THERMISTOR_2 = 13;
  private static final int DIE = 14;

  private final Registers registers;
  private final Board board;

  Adc(Registers registers, Board board) {
    this.registers = registers;
    this.board = board;
  }

  static double cellVolts(int code) {
    return code * REFERENCE_VOLTS * CELL_DIVIDER / FULL_SCALE;
  }

  double thermistorPinVolts(int code) {
    return code * REFERENCE_VOLTS / FULL_SCALE / temperatureGain();
  }

  /** What every scan measures. */
  void measureCellsAndCurrent() {
    int min = FULL_SCALE;
    int max = 0;
    for (int input = 0; input < Board.INPUTS; input++) {
      int code = 0;
      if (registers.selects(input)) {
        code = quantize(cellChannelVolts(input), FULL_SCALE);
        min = Math.min(min, code);
        max = Math.max(max, code);
      } else if (board.follows(Variant.UNSELECTED_MEASURED)) {
        code = quantize(cellChannelVolts(input), FULL_SCALE);
      }
      registers.putWord(Registers.VCELL + 2 * input, code);
    }
    registers.putWord(Registers.CELMIN, min);
    registers.putWord(Registers.CELMAX, max);
    store(Registers.IPACK, CURRENT);
    convert(CURRENT);
  }

  /** What every fourth scan adds. */
  void measureTemperaturesAndSupplies() {
    store(Registers.VBATT, PACK);
    store(Registers.VRGO, REGULATOR);
    store(Registers.XT1, THERMISTOR_1);
    store(Registers.XT2, THERMISTOR_2);
    store(Registers.ITEMP, DIE);
  }

  /** One 14-bit conversion into ADCV. */
  void convert(int channel) {
    registers.putWord(Registers.ADCV, quantize(channelVolts(channel), HOST_FULL_SCALE));
  }

  private void store(int address, int channel) {
    registers.putWord(address, quantize(channelVolts(channel), FULL_SCALE));
  }

  private double channelVolts(int channel) {
    return switch (channel) {
      case 1, 2, 3, 4, 5, 6, 7, 8 -> cellChannelVolts(channel - 1);
      case CURRENT ->
          Math.abs(board.shuntVolts()) * CURRENT_GAINS[registers.get(Registers.CONTROL_0) >> 4 & 3];
      case PACK -> board.packVolts() / 32;
      case REGULATOR -> RGO_VOLTS / 2;
      case THERMISTOR_1 -> board.xt1Volts() * temperatureGain();
      case THERMISTOR_2 -> board.xt2Volts() * temperatureGain();
      case DIE ->
          (board.dieCelsius() + Thermistor.ZERO_CELSIUS) * DIE_VOLTS_PER_KELVIN * temperatureGain();
      default -> 0;
    };
  }

  private double cellChannelVolts(int input) {
    return board.inputVolts(input) * (1 / CELL_DIVIDER);
  }

  private int temperatureGain() {
    return registers.is(Bit.TGAIN) ? 1 : 2;
  }

  private static int quantize(double volts, int fullScale) {
    return Math.max(0, Math.min(fullScale, (int) (volts * (fullScale / REFERENCE_VOLTS) + 0.5)));
  }
}
