package org.cellbench.service;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/**
 * A serial number such as A0042, kept in the user EEPROM as ASCII.
 *
 * @param digits the fewest that it is written with
 */
public record Serial(String prefix, long number, int digits) {
  private static final Pattern FORM =
      Pattern.compile("((?:[A-Z0-9][A-Z0-9-]{0,15})?[A-Z-]|)(\\d{1,16})");

  public static Serial parse(String text) throws InputException {
    return read(text.strip().toUpperCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new InputException(
                    "\"%.40s\" is not a serial number. Give digits, after any letters and dashes, such as 1001 or A0001."
                        .formatted(text)));
  }

  static Optional<Serial> read(String text) {
    Matcher form = FORM.matcher(text);
    return form.matches() && !text.startsWith("-")
        ? Optional.of(
            new Serial(form.group(1), Long.parseLong(form.group(2)), form.group(2).length()))
        : Optional.empty();
  }

  Serial next() {
    return new Serial(prefix, number + 1, digits);
  }

  /** The same for A7 and A007, which nobody would tell apart. */
  String identity() {
    return prefix + number;
  }

  @Override
  public String toString() {
    return prefix + String.format(Locale.ROOT, "%0" + digits + "d", number);
  }
}
