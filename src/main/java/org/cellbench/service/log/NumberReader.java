package org.cellbench.service.log;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.service.log.Column.Kind;
import org.cellbench.service.log.Header.Field;
import org.cellbench.units.InputException;

/** Reads the numbers of one log, learning from them whether its decimal mark is a comma. */
final class NumberReader {
  private static final char UNKNOWN = 0;
  private static final int EXACT_DIGITS = 15;
  private static final int MAX_LENGTH = 64;
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?) ?([\\d.,' ’]*[\\d.,])([eE][+-]?\\d+)? ?(°?\\p{L}*)");
  private static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}([.,' ’])(?:\\d{2,3}\\1)*\\d{3}(?:(?!\\1)([.,])\\d*)?");

  private char decimalMark = UNKNOWN;
  private final boolean commaSeparated;

  NumberReader(char separator) {
    commaSeparated = separator == ',';
  }

  /** Looks through a row for a number that can be read in one way only, until one is found. */
  void learn(List<Field> fields, List<String> row) {
    for (int i = 0; decimalMark == UNKNOWN && i < fields.size(); i++) {
      Field field = fields.get(i);
      if (field.column().kind().numeric() && field.index() < row.size()) {
        Matcher number = split(row.get(field.index()));
        if (number.matches() && !isAmbiguous(number, field)) {
          decimalMark = markOf(number.group(2));
        }
      }
    }
  }

  /** The value in seconds, volts, amperes or °C. */
  double parse(String text, Field field) throws InputException {
    double value = shortDecimal(text);
    if (!Double.isNaN(value)) {
      return field.unit().toBase(value);
    }
    try {
      value = Double.parseDouble(isPlain(text) ? text : toPlain(text, field));
    } catch (NumberFormatException e) {
      throw notANumber(text);
    }
    if (Math.abs(value) > 1e15) {
      throw new InputException(Fields.quote(text) + " is too large. Correct it or leave it empty.");
    }
    return field.unit().toBase(value);
  }

  /** Whether the text is a sound number, so that a failure to read it is no mere damage. */
  static boolean isTwoWay(String text) {
    return EITHER_WAY.matcher(text.replaceFirst("^[+−-]", "")).matches();
  }

  /**
   * NaN unless it is a plain number of a few digits, as nearly all are. Both sides of the division
   * are exact, so the result is the same as the library's, which takes several times as long.
   */
  private double shortDecimal(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    long digits = 0;
    long scale = 0;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && i < EXACT_DIGITS) {
        digits = 10 * digits + (c - '0');
        scale *= 10;
      } else if (c == '.' && decimalMark == '.' && scale == 0 && i > start) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    return text.length() == start
        ? Double.NaN
        : (start == 1 ? -1.0 : 1.0) * digits / Math.max(1, scale);
  }

  private boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != '-' && !(c == '.' && decimalMark == '.')) {
        return false;
      }
    }
    return true;
  }

  private String toPlain(String text, Field field) throws InputException {
    Matcher number = split(text);
    if (!number.matches()) {
      throw notANumber(text);
    }
    String unit = number.group(4);
    if (!unit.isEmpty()
        && ColumnUnit.spelled(unit).filter(one -> one.base() == field.unit().base()).isEmpty()) {
      throw new InputException(
          Fields.quote(text) + " is not in the unit of its heading. Write the number alone.");
    }
    String digits = number.group(2);
    boolean grouped =
        isAmbiguous(number, field)
            ? meansThousands(digits, field)
            : !EITHER_WAY.matcher(digits).matches() && GROUPED.matcher(digits).matches();
    if (grouped) {
      digits = digits.replace(digits.replaceAll("\\d", "").substring(0, 1), "");
    }
    String exponent = number.group(3);
    return number.group(1) + digits.replace(',', '.') + (exponent == null ? "" : exponent);
  }

  private boolean meansThousands(String digits, Field field) throws InputException {
    char mark = digits.charAt(digits.length() - 4);
    char decimal = decimalMark == UNKNOWN && commaSeparated && mark == '.' ? '.' : decimalMark;
    if (mark == decimal) {
      return false;
    }
    // In amperes or volts, a slip between the two marks is as likely as a value of thousands.
    if (decimal == UNKNOWN
        || field.unit().equals(ColumnUnit.AMPERE)
        || field.unit().equals(ColumnUnit.VOLT)) {
      String whole = digits.replace(String.valueOf(mark), "");
      throw new InputException(
          "%s could be a decimal or %s. Save the numbers with one decimal mark and no thousands separator."
              .formatted(Fields.quote(digits), whole));
    }
    return true;
  }

  /** Such as 1,234, unless it is a cell's volts or a temperature, which never reach a thousand. */
  private static boolean isAmbiguous(Matcher number, Field field) {
    Kind kind = field.column().kind();
    boolean small =
        kind == Kind.TEMPERATURE || (kind == Kind.CELL && field.unit().equals(ColumnUnit.VOLT));
    return !small && number.group(3) == null && EITHER_WAY.matcher(number.group(2)).matches();
  }

  private static char markOf(String digits) {
    Matcher grouped = GROUPED.matcher(digits);
    if (!EITHER_WAY.matcher(digits).matches() && grouped.matches()) {
      return grouped.group(2) == null ? UNKNOWN : grouped.group(2).charAt(0);
    }
    return digits.contains(",") ? ',' : digits.contains(".") ? '.' : UNKNOWN;
  }

  private static Matcher split(String text) {
    return NUMBER.matcher(
        text.length() > MAX_LENGTH ? "" : text.replace('−', '-').replace('–', '-'));
  }

  private static InputException notANumber(String text) {
    return new InputException(
        Fields.quote(text) + " is not a number. Correct it, or delete the row.");
  }
}
