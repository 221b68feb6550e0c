package org.cellbench.profile.format.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/** Numbers and strings, as the compiler reads them. */
final class Literals {
  private static final Pattern INTEGER =
      Pattern.compile(
          "(?:0x([0-9a-f]{1,15})|0b([01]{1,60})|0o?([0-7]{1,20})|(0|[1-9]\\d{0,17}))[ul]{0,3}");
  private static final int[] RADIX = {16, 2, 8, 10};
  private static final Pattern STRING = Pattern.compile("(?s)[bB]?(\"\"\"|'''|[\"'])(.*)\\1");

  /** C's \x takes every hex digit that follows, and Python's takes two. */
  private static final Pattern C_CHARACTER = character("{1,8}");

  private static final Pattern PYTHON_CHARACTER = character("{2}");
  private static final String ESCAPES = "abtnvfr";

  private Literals() {}

  private static Pattern character(String hexDigits) {
    return Pattern.compile(
        "(?s)\\\\[xX](\\p{XDigit}" + hexDigits + ")|\\\\([0-7]{1,3})|\\\\(.)|(.)");
  }

  static long integer(String text, Language language) throws InputException {
    String plain = text.replace("'", "").replace("_", "").toLowerCase(Locale.ROOT);
    Matcher number = INTEGER.matcher(plain);
    if (language == Language.PYTHON && plain.matches("0+[1-9]\\d*")) {
      throw new InputException("has a leading 0, which is octal in C and an error in Python");
    }
    if (number.matches()) {
      for (int group = 1; group <= RADIX.length; group++) {
        if (number.group(group) != null) {
          return Long.parseLong(number.group(group), RADIX[group - 1]);
        }
      }
    }
    throw new InputException("is no whole number to a compiler");
  }

  static String content(Token string) throws InputException {
    Matcher quoted = STRING.matcher(string.text());
    if (!quoted.matches()) {
      throw new InputException("is no plain string");
    }
    return quoted.group(2);
  }

  static List<Long> characters(Token string, Language language) throws InputException {
    Matcher next =
        (language == Language.C ? C_CHARACTER : PYTHON_CHARACTER).matcher(content(string));
    List<Long> values = new ArrayList<>();
    while (next.find()) {
      String escaped = next.group(3);
      if (next.group(1) != null) {
        values.add(Long.parseLong(next.group(1), 16));
      } else if (next.group(2) != null) {
        values.add(Long.parseLong(next.group(2), 8));
      } else if (escaped == null && next.group().charAt(0) <= '~') {
        values.add((long) next.group().charAt(0));
      } else if (escaped != null && ESCAPES.contains(escaped)) {
        values.add(7L + ESCAPES.indexOf(escaped));
      } else if (escaped != null && "\\'\"".contains(escaped)) {
        values.add((long) escaped.charAt(0));
      } else if (!"\n".equals(escaped)) {
        throw new InputException("holds " + next.group() + ", which is no single byte");
      }
    }
    return values;
  }
}
