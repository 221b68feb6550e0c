package org.cellbench.register;

import java.util.Optional;
import org.cellbench.units.InputException;

/** Bits with no unit. */
enum RawEncoding implements Encoding {
  INSTANCE;

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    throw outOfRange(text, context);
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return Optional.empty();
  }

  @Override
  public String range(Context context) {
    return "a raw code such as 0x1F";
  }
}
