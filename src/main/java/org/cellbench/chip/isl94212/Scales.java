package org.cellbench.chip.isl94212;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.register.Image;
import org.cellbench.register.ThermistorEncoding;
import org.cellbench.register.VoltageEncoding;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** The ISL94212's conversions. */
final class Scales {
  static final int CELL_FULL = 0x1FFF;

  /** An external input above 15/16 of full scale counts as open. */
  static final int OPEN_INPUT = 0x3C00;

  /** In volts: the worst from -40 °C to 85 °C, for cells from 2.0 V to 4.3 V. */
  static final double CELL_ERROR = 0.035;

  private static final double CELL_STEP = 5.0 / 8192;
  private static final double PACK_STEP = 15.9350784 * 2.5 / 8192;
  private static final int DIE_AT_25 = 9180;
  private static final double DIE_PER_KELVIN = 31.9;
  private static final double TEMPREG_VOLTS = 2.5;

  static final VoltageEncoding EXTERNAL =
      new VoltageEncoding(TEMPREG_VOLTS * Frame.WORD / 16384, Frame.WORD);

  static final Encoding THERMISTOR = new ThermistorEncoding(EXTERNAL, context -> TEMPREG_VOLTS);

  static final Encoding CELL = new Shown(Scales::cellVolts, 4, "V");
  static final Encoding PACK = new Shown(Scales::packVolts, 3, "V");
  static final Encoding DIE = new Shown(Scales::dieCelsius, 1, "°C");
  static final Encoding TRIM = new Shown(code -> code / 10.0, 1, "V");

  /** A value that is only ever read. */
  private record Shown(IntToDoubleFunction scale, int decimals, String unit) implements Encoding {
    @Override
    public Encoded encode(String text, Context context) throws InputException {
      throw outOfRange(text, context);
    }

    @Override
    public Optional<String> format(int code, Context context) {
      return Optional.of(Numbers.fixed(scale.applyAsDouble(code), decimals) + " " + unit);
    }

    @Override
    public String range(Context context) {
      return "nothing: the chip sets it";
    }

    @Override
    public OptionalDouble value(int code, Context context) {
      return OptionalDouble.of(scale.applyAsDouble(code));
    }
  }

  private Scales() {}

  static int signed(int code, int bits) {
    return code << (32 - bits) >> (32 - bits);
  }

  static double cellVolts(int code) {
    return signed(code, 14) * CELL_STEP;
  }

  /** The nearest; 5 V is the highest code, as the datasheet has it. */
  static int cellCode(double volts) {
    return (int) Math.min(CELL_FULL, Math.round(volts / CELL_STEP));
  }

  /** Unsigned, unlike the cells. */
  static double packVolts(int code) {
    return code * PACK_STEP;
  }

  static double dieCelsius(int code) {
    return 25 + (code - DIE_AT_25) / DIE_PER_KELVIN;
  }

  /** The second reference as the first one measures it, less its known bend with temperature. */
  static double referenceVolts(Image registers) {
    double warmth = (registers.get(StatusRegisters.ITEMP) - DIE_AT_25) / 2.0;
    double bend =
        signed(registers.get(StatusRegisters.RCA), 9) * warmth * warmth / (1 << 21)
            + signed(registers.get(StatusRegisters.RCB), 14) * warmth / 8192
            + signed(registers.get(StatusRegisters.RCC), 14);
    return (registers.get(StatusRegisters.VREF) - bend) * 5 / 16384;
  }

  /** What auto balancing counts down, by one cell reading in each cycle. */
  static long balanceValue(double coulombs, double ohms, double cycleSeconds) {
    return Math.round(CELL_FULL / 5.0 * coulombs * ohms / cycleSeconds);
  }
}
