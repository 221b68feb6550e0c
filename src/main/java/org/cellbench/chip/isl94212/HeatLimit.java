package org.cellbench.chip.isl94212;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.units.InputException;

/** The thermistors' limit. No reading is below 0, so that code means off. */
enum HeatLimit implements Encoding {
  INSTANCE;

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    return text.strip().equalsIgnoreCase("off")
        ? Encoded.exactly(0)
        : Scales.THERMISTOR.encode(text, context);
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return code == 0 ? Optional.of("off") : Scales.THERMISTOR.format(code, context);
  }

  @Override
  public String range(Context context) {
    return Scales.THERMISTOR.range(context) + ", or off";
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return Scales.THERMISTOR.value(code, context);
  }

  @Override
  public Optional<String> alternative(int code, Context context) {
    return Scales.THERMISTOR.alternative(code, context);
  }

  @Override
  public boolean dependsOnSettings() {
    return true;
  }
}
