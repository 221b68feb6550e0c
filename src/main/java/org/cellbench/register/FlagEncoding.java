package org.cellbench.register;

import java.util.Locale;
import java.util.Optional;
import org.cellbench.units.InputException;

/** One bit, on or off. */
enum FlagEncoding implements Encoding {
  INSTANCE;

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes", "1" -> Encoded.exactly(1);
      case "false", "off", "no", "0" -> Encoded.exactly(0);
      default -> throw outOfRange(text, context);
    };
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return Optional.of(Boolean.toString(code != 0));
  }

  @Override
  public String range(Context context) {
    return "true or false";
  }
}
