package org.cellbench.units;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final HexFormat BYTES = HexFormat.ofDelimiter(" ").withUpperCase();

  private Numbers() {}

  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** At most this many significant digits, with no trailing zeros. */
  public static String significant(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** To this many significant digits, away from zero. */
  public static double roundUp(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, RoundingMode.UP)).doubleValue();
  }

  /** To this many significant digits, towards zero. */
  public static double roundDown(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits, RoundingMode.DOWN))
        .doubleValue();
  }

  public static String volts(double volts) {
    return fixed(volts, 3) + " V";
  }

  public static String ohms(double ohms) {
    Unit unit = ohms < 1 ? Unit.MILLIOHM : ohms < 1000 ? Unit.OHM : Unit.KILOOHM;
    return significant(ohms / unit.toBase(1), 12) + " " + unit.symbol();
  }

  /** "200 us", "1.5 s", "2 h". */
  public static String seconds(double seconds) {
    Unit unit =
        seconds == 0 || (seconds >= 1 && seconds < 600)
            ? Unit.SECOND
            : seconds < 1e-3
                ? Unit.MICROSECOND
                : seconds < 1 ? Unit.MILLISECOND : seconds < 7200 ? Unit.MINUTE : Unit.HOUR;
    return significant(seconds / unit.toBase(1), seconds < 1 ? 3 : 4) + " " + unit.symbol();
  }

  /** "1 page", "2 pages". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** "0x4B". */
  public static String hex(int value) {
    return (value >= 0 && value < 0x10 ? "0x0" : "0x")
        + Integer.toHexString(value).toUpperCase(Locale.ROOT);
  }

  /** "1A 2B". */
  public static String hex(byte[] bytes) {
    return BYTES.formatHex(bytes);
  }

  /** Reads "1A 2B", "1a2b" or "0x1A, 0x2B". */
  public static byte[] parseBytes(String text) throws InputException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String word : text.strip().split("[\\s,]+", -1)) {
      String digits = word.replaceFirst("^0[xX](?=.)", "");
      try {
        bytes.writeBytes(HexFormat.of().parseHex(digits.length() == 1 ? "0" + digits : digits));
      } catch (IllegalArgumentException e) {
        throw new InputException(
            "\"%.40s\" is not a hex byte. Write bytes like \"80 1F\".".formatted(word), e);
      }
    }
    return bytes.toByteArray();
  }
}
