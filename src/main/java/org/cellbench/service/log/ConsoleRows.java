package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a serial console adds to a row: its own time in front, or a label before each value. */
final class ConsoleRows {
  private static final String STAMP_HEADING = "PC time";
  private static final Pattern STAMP =
      Pattern.compile("\\[?((?:[\\d-]{10}[ T])?\\d\\d:\\d\\d:\\d\\d[.:\\d]{0,7})(?: ->|\\]) ?(.*)");
  private static final int LONGEST_LINE = 4000;
  private static final String GAP = "[\\s,;|\\[\\]{}']*+";
  private static final String TIME =
      "(?:\\d[\\d/.-]{7,9}[ T])?\\d\\d?:\\d\\d:\\d\\d[.:\\d]{0,10}Z?";
  private static final Pattern LEADING_STAMP = Pattern.compile("\\[?(" + TIME + ")(?: ->|\\])?");
  private static final Pattern LABEL = Pattern.compile(GAP + "(\\p{L}[^:=,;|']{0,40}?)'? ?[:=]");

  /** A unit after a space is one only if no label starts there, as in "3.3 V1=" or "3.3 C 2:". */
  private static final Pattern VALUE =
      Pattern.compile(
          GAP
              + "("
              + TIME
              + "|[+-]?\\d++(?:\\.\\d++)?(?:[eE][+-]?\\d++)?(?:[°%\\p{L}]{1,3}+|"
              + " (?:m?[VAWs]h?|°?[CF]|%)(?![\\p{L}\\d_]| ?\\d*+ ?[:=]))?)");

  private static final Pattern WORD = Pattern.compile(" *+'?(\\p{L}\\w*+)(?! ?[:=])");

  private ConsoleRows() {}

  /** The console's time becomes a field of its own. */
  static void splitStamp(List<String> fields) {
    String first = fields.isEmpty() ? "" : fields.get(0);
    if (first.startsWith("[") || first.contains(" ->")) {
      Matcher stamp = STAMP.matcher(first);
      if (stamp.matches()) {
        fields.set(0, stamp.group(2));
        fields.add(0, stamp.group(1));
      }
    }
  }

  /** The console stamps the header too. */
  static List<String> headings(List<String> fields) {
    List<String> headings = new ArrayList<>(fields);
    if (Timestamps.resembles(headings.get(0))) {
      headings.set(0, STAMP_HEADING);
    }
    return headings;
  }

  /**
   * The values of a line such as {@code t=5 c1=3.3 c2=3.4} or {@code Cells: 3.3 V, 3.4 V, 3.5 V} by
   * their labels, where those of a list are numbered. Empty for any other line.
   */
  static Map<String, String> labelled(String line) {
    Map<String, String> values = new LinkedHashMap<>();
    String rest = line.length() > LONGEST_LINE ? "" : line.replace("\"", "");
    Matcher stamp = LEADING_STAMP.matcher(rest);
    if (stamp.lookingAt()) {
      values.put(STAMP_HEADING, stamp.group(1));
      rest = rest.substring(stamp.end());
    }
    Matcher label = LABEL.matcher(rest);
    Matcher value = VALUE.matcher(rest);
    int at = 0;
    while (label.region(at, rest.length()).lookingAt()) {
      List<String> list = new ArrayList<>();
      at = label.end();
      while (value.region(at, rest.length()).lookingAt()) {
        list.add(value.group(1));
        at = value.end();
      }
      // 3,3 is one number, where 3,3,3 is three.
      if (list.size() == 2 && rest.substring(label.end(), at).matches(" *-?\\d+,\\d+\\D*")) {
        list = List.of(String.join(",", list));
      }
      Matcher word = WORD.matcher(rest).region(at, rest.length());
      if (list.isEmpty() && word.lookingAt()) {
        list = List.of(word.group(1));
        at = word.end();
      }
      for (int i = 0; i < list.size(); i++) {
        String name = label.group(1) + (list.size() == 1 ? "" : " " + (i + 1));
        if (values.put(name, list.get(i)) != null) {
          return Map.of();
        }
      }
    }
    return values.size() > 2 && rest.substring(at).matches(GAP) ? values : Map.of();
  }

  /** A line with other labels becomes one field, which is then left out as torn. */
  static List<String> values(String line, List<String> labels) {
    Map<String, String> values = labelled(line);
    return List.copyOf(values.keySet()).equals(labels)
        ? List.copyOf(values.values())
        : List.of(line);
  }
}
