package org.cellbench.register;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Quantity;

/**
 * Volts in equal steps from 0.
 *
 * @param offCode the code that turns the protection off, if there is one
 */
public record VoltageEncoding(double fullScale, int maxCode, OptionalInt offCode)
    implements Encoding {
  public VoltageEncoding(double fullScale, int maxCode) {
    this(fullScale, maxCode, OptionalInt.empty());
  }

  public VoltageEncoding offAt(int code) {
    return new VoltageEncoding(fullScale, maxCode, OptionalInt.of(code));
  }

  public double volts(int code) {
    return code * fullScale / maxCode;
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    if (offCode.isPresent() && text.strip().equalsIgnoreCase("off")) {
      return Encoded.exactly(offCode.getAsInt());
    }
    double volts = Quantity.parse(text, "3.65 V", Dimension.VOLTAGE).value();
    if (volts < 0 || volts > fullScale + 1e-9) {
      throw outOfRange(text, context);
    }
    return Encoded.exactly((int) Math.round(volts * maxCode / fullScale));
  }

  @Override
  public Optional<String> format(int code, Context context) {
    if (isOff(code)) {
      return Optional.of("off");
    }
    // A millivolt names a step only if steps are larger than that.
    return Optional.of(Numbers.fixed(volts(code), volts(1) > 0.001 ? 3 : 4) + " V");
  }

  @Override
  public String range(Context context) {
    return "0 V to "
        + Numbers.significant(fullScale, 4)
        + " V"
        + (offCode.isPresent() ? ", or off" : "");
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return isOff(code) ? OptionalDouble.empty() : OptionalDouble.of(volts(code));
  }

  private boolean isOff(int code) {
    return offCode.equals(OptionalInt.of(code));
  }
}
