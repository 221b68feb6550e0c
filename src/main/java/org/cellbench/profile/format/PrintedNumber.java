package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.register.Finding;

/**
 * A number in a line of text, whose base may be known only from the lines around it.
 *
 * @param digits without a prefix; empty for a fraction or a negative number, which no register is
 * @param radix 0 if nothing marks it
 * @param before the text between it and the number before
 */
record PrintedNumber(String digits, int radix, String before) {
  static final Finding DECIMAL =
      Finding.note(
          "The values were read as decimal, since some are over 99 and none has a letter.", "");

  private static final Pattern WORD =
      Pattern.compile("(?:(?<=[\\s=:,])-(?=\\d))?[\\w$]++(?:\\.\\d++)?");
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?:r|reg|addr)?_?(?:(?:0x|\\$)(?<marked>\\p{XDigit}{1,8})|0b(?<binary>[01]{8})|(?<suffixed>\\p{XDigit}{1,4})h"
              + "|(?<bare>\\d{1,15}|\\p{XDigit}{1,2}|(?=[a-f]*\\d)\\p{XDigit}{3,4}))|(?<other>-\\d++|\\d++\\.\\d++)");

  static List<PrintedNumber> allIn(String line) {
    String lower = line.toLowerCase(Locale.ROOT);
    List<PrintedNumber> numbers = new ArrayList<>();
    Matcher word = WORD.matcher(lower);
    int end = 0;
    while (word.find()) {
      Optional<PrintedNumber> number = of(word.group(), lower.substring(end, word.start()));
      if (number.isPresent()) {
        numbers.add(number.get());
        end = word.end();
      }
    }
    return numbers;
  }

  /** Of a word in lower case. */
  static Optional<PrintedNumber> of(String word, String before) {
    Matcher number = NUMBER.matcher(word);
    if (!number.matches() || word.equals("ch") || word.equals("ah")) {
      return Optional.empty();
    }
    for (String hex : List.of("marked", "suffixed")) {
      if (number.group(hex) != null) {
        return Optional.of(new PrintedNumber(number.group(hex), 16, before));
      }
    }
    if (number.group("binary") != null) {
      return Optional.of(new PrintedNumber(number.group("binary"), 2, before));
    }
    return Optional.of(
        new PrintedNumber(number.group("bare") == null ? "" : number.group("bare"), 0, before));
  }

  /** Whether it may be a byte in hex. */
  boolean isShort() {
    return radix != 2 && !digits.isEmpty() && digits.length() <= 2;
  }

  boolean hasLetter() {
    return digits.chars().anyMatch(Character::isLetter);
  }

  /** A run of addresses in hex soon has a letter in it. */
  static int radixOfAddresses(List<PrintedNumber> addresses) {
    return addresses.stream().anyMatch(one -> one.radix == 16 || one.hasLetter()) ? 16 : 10;
  }

  /** -1 if it is no number in that base. Its own mark comes first. */
  long value(int otherwise) {
    int base = radix == 0 ? otherwise : radix;
    return !digits.isEmpty() && digits.chars().allMatch(c -> Character.digit(c, base) >= 0)
        ? Long.parseLong(digits, base)
        : -1;
  }

  /** Whether it may be that value again, in any base. */
  boolean repeats(PrintedNumber other) {
    List<Integer> bases = List.of(16, 10, 2);
    return bases.stream()
        .anyMatch(
            mine ->
                value(mine) >= 0
                    && bases.stream().anyMatch(its -> other.value(its) == value(mine)));
  }
}
