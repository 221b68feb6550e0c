package org.cellbench.chip.max17843;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Quantity;

/** A wait of one step more than its code. */
record DelayEncoding(int stepMicros, int maxCode) implements Encoding {
  @Override
  public Encoded encode(String text, Context context) throws InputException {
    double steps = Quantity.parse(text, text(1), Dimension.TIME).value() * 1e6 / stepMicros;
    if (steps < 1 - 1e-9 || steps > maxCode + 1 + 1e-9) {
      throw outOfRange(text, context);
    }
    return Encoded.exactly((int) Math.round(steps) - 1);
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return Optional.of(text(code));
  }

  @Override
  public String range(Context context) {
    return text(0) + " to " + text(maxCode);
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return OptionalDouble.of(micros(code) / 1e6);
  }

  int micros(int code) {
    return (code + 1) * stepMicros;
  }

  private String text(int code) {
    return micros(code) + " us";
  }
}
