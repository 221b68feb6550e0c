package org.cellbench.units;

/** Digits as other scripts write them. */
public final class Digits {
  private Digits() {}

  /** The text with Arabic, Persian, Thai and all other decimal digits turned into 0 to 9. */
  public static String plain(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    text.codePoints()
        .map(c -> Character.isDigit(c) ? '0' + Character.digit(c, 10) : c)
        .forEach(plain::appendCodePoint);
    return plain.toString();
  }
}
