package org.cellbench.chip.isl94212;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Quantity;

/** A cell voltage from 0 V to 5 V. One end of the scale can never be crossed, and so means off. */
record VoltageLimit(int offCode) implements Encoding {
  @Override
  public Encoded encode(String text, Context context) throws InputException {
    if (text.strip().equalsIgnoreCase("off")) {
      return Encoded.exactly(offCode);
    }
    double volts = Quantity.parse(text, "3.65 V", Dimension.VOLTAGE).value();
    if (volts < 0 || volts > 5) {
      throw outOfRange(text, context);
    }
    return Encoded.exactly(Scales.cellCode(volts));
  }

  /** A step is 0.61 mV, so some codes need a fourth decimal. */
  @Override
  public Optional<String> format(int code, Context context) {
    double volts = Scales.cellVolts(code);
    boolean round = Scales.cellCode(Math.round(volts * 1000) / 1000.0) == code;
    return Optional.of(code == offCode ? "off" : Numbers.fixed(volts, round ? 3 : 4) + " V");
  }

  @Override
  public String range(Context context) {
    return "0 V to 5 V, or off";
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return code == offCode ? OptionalDouble.empty() : OptionalDouble.of(Scales.cellVolts(code));
  }
}
