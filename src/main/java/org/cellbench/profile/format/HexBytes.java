package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.units.InputException;

/** Bytes from address 0 as people paste them: "2A 1E", "0x2A, 0x1E", or one long run. */
final class HexBytes {
  private static final Pattern SEPARATORS =
      Pattern.compile("[\\s,;:|\"'\\[\\]{}()-]+|(?=\\\\[xX])");
  private static final Pattern DIGITS = Pattern.compile("(?i)(?:0x|\\\\x|\\$)?([0-9a-f]++)[hu]?");
  private static final Pattern UNKNOWN = Pattern.compile("(?i)xx|\\?\\?");
  private static final Pattern MARKED = Pattern.compile("(?i)(?:0x|\\\\x|\\$).*|.*h");
  private static final Pattern TWO_DIGITS = Pattern.compile("[1-9]\\d[uU]?");
  private static final Pattern DECIMAL_BYTE =
      Pattern.compile("[1-9]?\\d|1\\d\\d|2[0-4]\\d|25[0-5]");

  /** A shorter group could be a word or a long, whose bytes would be the other way round. */
  private static final int SHORTEST_RUN = 10;

  private final List<Integer> bytes = new ArrayList<>();

  private HexBytes() {}

  /** Most words being hex is enough, so that one bad word gets an error of its own. */
  static boolean resembles(String text) {
    List<String> words = allWords(text);
    return 2 * words.stream().filter(DIGITS.asMatchPredicate()).count() > words.size();
  }

  static Opened read(String text, Chip chip) throws InputException {
    if (isDecimal(text)) {
      return ByteRun.open(allWords(text).stream().map(Integer::valueOf).toList(), chip)
          .with(PrintedNumber.DECIMAL);
    }
    requireOneBase(text);
    HexBytes reader = new HexBytes();
    NumberedLines.read(CommentMask.blankedIn(text), reader::line);
    Opened opened = ByteRun.open(reader.bytes, chip);
    NumberedLines.requireWholeLastByte(text);
    return opened;
  }

  static boolean isDecimal(String text) {
    List<String> words = allWords(text);
    return words.stream().allMatch(DECIMAL_BYTE.asMatchPredicate())
        && words.stream().anyMatch(word -> word.length() == 3);
  }

  /** Among bytes with 0x, a bare 20 is twenty to a compiler and thirty-two in a dump. */
  static void requireOneBase(String text) throws InputException {
    if (allWords(text).stream()
        .noneMatch(word -> DIGITS.matcher(word).matches() && MARKED.matcher(word).matches())) {
      return;
    }
    NumberedLines.read(
        CommentMask.blankedIn(text),
        line -> {
          List<String> words = words(line);
          for (String word : words) {
            if (TWO_DIGITS.matcher(word).matches()
                && words.stream().allMatch(DIGITS.asMatchPredicate())) {
              throw new InputException(
                  "%s may be hex or decimal, since other bytes are marked as hex and it is not. Write 0x%s, or put { } around the list to have it read as C."
                      .formatted(word, word));
            }
          }
        });
  }

  private void line(String line) throws InputException {
    for (String word : words(line)) {
      Matcher hex = DIGITS.matcher(word);
      int length = hex.matches() ? hex.group(1).length() : 0;
      if (UNKNOWN.matcher(word).matches()) {
        bytes.add(ByteRun.UNKNOWN);
      } else if (length == 1 || length == 2) {
        bytes.add(Integer.parseInt(hex.group(1), 16));
      } else if (length >= SHORTEST_RUN && length % 2 == 0) {
        bytes.addAll(ByteRun.of(HexFormat.of().parseHex(hex.group(1))));
      } else {
        throw new InputException(
            "\"%.40s\" is not a hex byte. Write single bytes, lowest address first, like \"2A 1E D4\"."
                .formatted(word));
      }
    }
  }

  private static List<String> words(String text) {
    return SEPARATORS.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  private static List<String> allWords(String text) {
    return words(String.join(" ", NumberedLines.of(CommentMask.blankedIn(text))));
  }
}
