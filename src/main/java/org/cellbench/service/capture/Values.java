package org.cellbench.service.capture;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/** The numbers in a capture. */
final class Values {
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private Values() {}

  /** "0x4E", or "N (0x4E)". Any other radix is refused, since "10" could be three things. */
  static int prefixedByte(String text) throws InputException {
    int end = text.endsWith(")") ? text.length() - 1 : text.length();
    if (end < 4
        || !text.regionMatches(true, end - 4, "0x", 0, 2)
        || (end > 4 && text.charAt(end - 5) != '(')) {
      throw notHex(text);
    }
    return bareByte(text.substring(end - 2, end));
  }

  /** "4E", where a layout is always in hex. */
  static int bareByte(String text) throws InputException {
    String digits = text.regionMatches(true, 0, "0x", 0, 2) ? text.substring(2) : text;
    if (digits.length() != 2
        || !HexFormat.isHexDigit(digits.charAt(0))
        || !HexFormat.isHexDigit(digits.charAt(1))) {
      throw notHex(text);
    }
    return HexFormat.fromHexDigits(digits);
  }

  static byte[] bareBytes(String text) throws InputException {
    List<String> words = words(text);
    byte[] bytes = new byte[words.size()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) bareByte(words.get(i));
    }
    return bytes;
  }

  static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(BLANKS.split(text.strip(), -1));
  }

  private static InputException notHex(String text) {
    return new InputException(
        quote(text)
            + " is not a byte in hex. Set the analyser to show hexadecimal, and export again.");
  }

  /** With a decimal point or comma. */
  static double number(String text) throws InputException {
    try {
      double value = Double.parseDouble(text.replace(',', '.').replace('−', '-'));
      if (Math.abs(value) < 1e18) {
        return value;
      }
    } catch (NumberFormatException notANumber) {
      // Told below.
    }
    throw new InputException(quote(text) + " is not a time. Use the file as it was exported.");
  }

  /** A number of seconds, or a date. */
  static double seconds(String text) throws InputException {
    if (text.indexOf('T') < 0) {
      return number(text);
    }
    try {
      Instant instant = OffsetDateTime.parse(text).toInstant();
      return instant.getEpochSecond() + instant.getNano() / 1e9;
    } catch (DateTimeParseException e) {
      return number(text);
    }
  }

  /** Which of two words it is, in any letter case; each may have several spellings. */
  static boolean either(String text, List<String> yes, List<String> no) throws InputException {
    String word = text.toLowerCase(Locale.ROOT);
    if (!yes.contains(word) && !no.contains(word)) {
      throw new InputException(
          "%s is neither %s nor %s. Use the file as it was exported."
              .formatted(quote(text), yes.get(0), no.get(0)));
    }
    return yes.contains(word);
  }

  static String quote(String text) {
    return "\"%.40s\"".formatted(text).replaceAll("\\p{Cc}", " ");
  }
}
