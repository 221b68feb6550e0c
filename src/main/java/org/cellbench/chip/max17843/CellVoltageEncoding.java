package org.cellbench.chip.max17843;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Quantity;

/**
 * Volts on the scale of the cell results.
 *
 * @param followsPolarity whether the scale starts at -2.5 V in bipolar mode
 */
record CellVoltageEncoding(boolean followsPolarity) implements Encoding {
  @Override
  public Encoded encode(String text, Context context) throws InputException {
    double volts = Quantity.parse(text, "3.65 V", Dimension.VOLTAGE).value();
    if (volts < volts(0, context) || volts > volts(Scales.CELL_STEPS, context)) {
      throw outOfRange(text, context);
    }
    return Encoded.exactly(Scales.cellCode(volts, bipolar(context)));
  }

  /** In whole millivolts where that names the code. */
  @Override
  public Optional<String> format(int code, Context context) {
    double volts = volts(code, context);
    boolean named =
        Scales.cellCode(Double.parseDouble(Numbers.fixed(volts, 3)), bipolar(context)) == code;
    return Optional.of(Numbers.fixed(volts, named ? 3 : 4) + " V");
  }

  @Override
  public String range(Context context) {
    return bipolar(context) ? "-2.5 V to 2.5 V" : "0 V to 5 V";
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return OptionalDouble.of(volts(code, context));
  }

  @Override
  public boolean dependsOnSettings() {
    return followsPolarity;
  }

  /** Few thresholds lie on both scales. */
  @Override
  public boolean keepsValue() {
    return false;
  }

  private double volts(int code, Context context) {
    return Scales.cellVolts(code, bipolar(context));
  }

  private boolean bipolar(Context context) {
    return followsPolarity && context.image().isSet(Settings.POLARITY);
  }
}
