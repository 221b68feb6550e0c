package org.cellbench.service.log;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/** Reads the fields of a log that are not numbers, and undoes what spreadsheets add to any. */
final class Fields {
  private static final int QUOTED_LENGTH = 40;
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s,;|]+");
  private static final Set<String> NO_VALUE =
      Set.of("", "-", "–", "—", "--", "na", "n/a", "#n/a", "#nv", "nan", "null", "none");
  private static final Set<String> ON =
      Set.of("1", "1.0", "1,0", "true", "on", "yes", "wahr", "vrai", "verdadero", "vero");
  private static final Set<String> OFF =
      Set.of("0", "0.0", "0,0", "false", "off", "no", "falsch", "faux", "falso");

  private static final Pattern NUMERIC =
      Pattern.compile("[+−-]?\\.?\\d[\\d.,:/ TZeE+-]{0,40}(?:°?\\p{L}{1,2})?");

  private Fields() {}

  /** A number, a date or a time, and so no heading. */
  static boolean looksNumeric(String text) {
    return NUMERIC.matcher(text).matches();
  }

  /** What a 16-bit register holds where there is no cell. */
  static boolean isAllOnes(String text) {
    return text.equals("65535") || text.equals("65.535");
  }

  static boolean hasDigit(String text) {
    return text.chars().anyMatch(c -> c >= '0' && c <= '9');
  }

  /** Without padding, invisible characters, or the marks that force a field to be text. */
  static String clean(String field) {
    if (isBareNumber(field)) {
      return field;
    }
    String text =
        field
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace('\u2009', ' ')
            .replace('\u200B', ' ')
            .replace('\uFEFF', ' ')
            .trim();
    if (text.startsWith("=\"")) {
      text = text.substring(1);
    }
    if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
      return text.substring(1, text.length() - 1).trim();
    }
    if (text.length() > 1 && text.startsWith("'")) {
      return text.substring(1, text.length() - (text.endsWith("'") ? 1 : 0)).trim();
    }
    return text;
  }

  private static boolean isBareNumber(String field) {
    for (int i = 0; i < field.length(); i++) {
      if (field.charAt(i) < '-' || field.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  static boolean holdsNothing(String text) {
    boolean number = !text.isEmpty() && Character.isDigit(text.charAt(text.length() - 1));
    return !number && text.length() <= 4 && NO_VALUE.contains(text.toLowerCase(Locale.ROOT));
  }

  static boolean isOn(String text) throws InputException {
    String word = text.toLowerCase(Locale.ROOT);
    if (!ON.contains(word) && !OFF.contains(word)) {
      throw new InputException(quote(text) + " is neither on nor off. Write 1 or 0.");
    }
    return ON.contains(word);
  }

  static List<String> words(String text) {
    return holdsNothing(text)
        ? List.of()
        : BETWEEN_WORDS.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  /** A field as a message shows it: short, and on one line. */
  static String quote(String text) {
    String start = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + start.replaceAll("\\p{Cntrl}", " ") + '"';
  }
}
