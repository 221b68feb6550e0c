package org.cellbench.cli.base;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cellbench.units.InputException;

/** NAME=VALUE words on a command line. */
public final class Assignments {
  private Assignments() {}

  /** By lower-case name. A word with no "=" continues the value before it, as in OV=3.65 V. */
  public static Map<String, String> parse(List<String> words, String example)
      throws InputException {
    Map<String, String> pairs = new LinkedHashMap<>();
    String last = null;
    for (String word : words) {
      String[] pair = word.split("=", 2);
      if (pair.length == 2) {
        last = pair[0].strip().toLowerCase(Locale.ROOT);
        if (pairs.put(last, pair[1]) != null) {
          throw new InputException(pair[0] + " is given twice. Keep one.");
        }
      } else if (last != null) {
        pairs.merge(last, word, (start, rest) -> start + " " + rest);
      } else {
        throw new InputException(
            "\"%s\" has no value. Write NAME=VALUE, such as %s.".formatted(word, example));
      }
    }
    return pairs;
  }
}
