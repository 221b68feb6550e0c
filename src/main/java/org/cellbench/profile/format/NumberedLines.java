package org.cellbench.profile.format;

import java.util.List;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/** Reads a text line by line, so that every error names its line. */
final class NumberedLines {
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Cf}\\x00\\x1A]|\\e\\[[0-9;]{0,20}m");
  private static final Pattern SPACE = Pattern.compile("\\p{Zs}");

  /** What is done with one line. */
  interface Reader {
    void read(String line) throws InputException;
  }

  private NumberedLines() {}

  /** Without padding, and without what web pages, terminals and DOS put in unseen. */
  static List<String> of(String text) {
    return text.lines().map(NumberedLines::cleaned).toList();
  }

  private static String cleaned(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c < ' ' || (c > '~' && c != '°')) {
        return SPACE.matcher(UNSEEN.matcher(line).replaceAll("")).replaceAll(" ").strip();
      }
    }
    return line.strip();
  }

  static void read(String text, Reader reader) throws InputException {
    int number = 0;
    for (String line : of(text)) {
      number++;
      try {
        if (!line.isEmpty()) {
          reader.read(line);
        }
      } catch (InputException e) {
        throw e.at("line " + number);
      }
    }
  }

  /** Of "40", a copy that is one character short keeps "4", which is a byte too. */
  static void requireWholeLastByte(String text) throws InputException {
    String end = text.substring(Math.max(0, text.length() - 2));
    if (end.matches("(?s)\\P{XDigit}\\p{XDigit}") && CommentMask.blankedIn(text).endsWith(end)) {
      throw new InputException(
          "the last byte has one digit, so the text may be cut short. Copy it again, or write that"
              + " byte with two digits.");
    }
  }
}
