package org.cellbench.service.programming;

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
public record SerialNumber(String prefix, long number, int digits) {
  private static final Pattern FORM =
      Pattern.compile("((?:[A-Z0-9][A-Z0-9-]{0,15})?[A-Z-]|)(\\d{1,16})");

  public static SerialNumber parse(String text) throws InputException {
    return read(text.strip().toUpperCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new InputException(
                    "\"%.40s\" is not a serial number. Give digits, after any letters and dashes, such as 1001 or A0001."
                        .formatted(text)));
  }

  public static Optional<SerialNumber> read(String text) {
    Matcher form = FORM.matcher(text);
    return form.matches() && !text.startsWith("-")
        ? Optional.of(
            new SerialNumber(form.group(1), Long.parseLong(form.group(2)), form.group(2).length()))
        : Optional.empty();
  }

  public SerialNumber next() {
    return new SerialNumber(prefix, number + 1, digits);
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
