package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Bytes from address 0 as people paste them: "2A 1E", "0x2A, 0x1E", one long run, or a C array. */
final class HexBytes {
  private static final Pattern SEPARATORS =
      Pattern.compile("[\\s,;:|\"'\\[\\]{}()-]+|(?=\\\\[xX])");
  private static final Pattern DIGITS = Pattern.compile("(?i)(?:0x|\\\\x|\\$)?([0-9a-f]++)[hu]?");
  private static final Pattern UNKNOWN = Pattern.compile("(?i)xx|\\?\\?");
  private static final Pattern ARRAY = Pattern.compile("=\\s*+[{\\[]");

  /** A shorter group could be a word or a long, whose bytes would be the other way round. */
  private static final int SHORTEST_RUN = 10;

  private final SparseImage image;
  private final List<Optional<Integer>> bytes = new ArrayList<>();

  private HexBytes(Chip chip) {
    image = new SparseImage(chip);
  }

  /** Most words being hex is enough, so that one bad word gets an error of its own. */
  static boolean resembles(String text) {
    List<String> words = words(String.join(" ", NumberedLines.of(body(text))));
    return 2 * words.stream().filter(DIGITS.asMatchPredicate()).count() > words.size();
  }

  static SparseImage read(String text, Chip chip) throws InputException {
    HexBytes reader = new HexBytes(chip);
    NumberedLines.read(body(text), reader::line);
    int count = reader.bytes.size();
    int size = chip.map().settingsSize();
    ImageSizeHint.refuse(count, chip);
    // With no addresses, only the count can show that a byte was dropped or doubled.
    if (count != size && count != chip.map().size()) {
      throw new InputException(
          "it holds %s, but the %s's settings are %s%s. Copy exactly 0x00 to %s."
              .formatted(
                  Numbers.count(count, "byte"),
                  chip.title(),
                  size,
                  count < size ? ", so those from " + Numbers.hex(count) + " on are missing" : "",
                  Numbers.hex(size - 1)));
    }
    NumberedLines.requireWholeLastByte(text);
    for (int address = 0; address < count; address++) {
      if (reader.bytes.get(address).isPresent()) {
        reader.image.put(address, reader.bytes.get(address).get());
      }
    }
    return reader.image;
  }

  private void line(String line) throws InputException {
    for (String word : words(line)) {
      Matcher hex = DIGITS.matcher(word);
      int length = hex.matches() ? hex.group(1).length() : 0;
      if (UNKNOWN.matcher(word).matches()) {
        bytes.add(Optional.empty());
      } else if (length == 1 || length == 2) {
        bytes.add(Optional.of(Integer.parseInt(hex.group(1), 16)));
      } else if (length >= SHORTEST_RUN && length % 2 == 0) {
        for (byte value : HexFormat.of().parseHex(hex.group(1))) {
          bytes.add(Optional.of(value & 0xFF));
        }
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

  /** Without comments, and of source code only the array. Every line keeps its number. */
  private static String body(String text) {
    String code = CommentMask.blankedIn(text);
    Matcher array = ARRAY.matcher(code);
    if (!array.find()) {
      return code;
    }
    int end = code.indexOf(code.charAt(array.end() - 1) == '{' ? '}' : ']', array.end());
    // An array that never closes may have lost half of its last byte, so nothing is taken from it.
    return end < 0
        ? ""
        : CommentMask.lineEndsOf(code.substring(0, array.end())) + code.substring(array.end(), end);
  }
}
