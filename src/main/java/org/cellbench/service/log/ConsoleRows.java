package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a serial console adds to a row: its own time in front, or a label before each value. */
final class ConsoleRows {
  private static final String STAMP_HEADING = "PC time";
  private static final Pattern STAMP =
      Pattern.compile("\\[?((?:[\\d-]{10}[ T])?\\d\\d:\\d\\d:\\d\\d[.:\\d]{0,7})(?: ->|\\]) ?(.*)");
  private static final Pattern LABELLED =
      Pattern.compile("(\\p{L}[^:=]{0,40}?) ?[:=] ?([+-]?\\d[\\d.:]*\\S{0,3})");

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

  /** The labels of a row such as t=5 c1=3.3 c2=3.4; empty for any other. */
  static List<String> labels(List<String> fields) {
    List<String> labels = new ArrayList<>();
    for (String field : fields) {
      Matcher labelled = LABELLED.matcher(field);
      if (labelled.matches()) {
        labels.add(labelled.group(1));
      } else if (labels.isEmpty() && Timestamps.resembles(field)) {
        labels.add(STAMP_HEADING);
      } else if (!field.isEmpty()) {
        return List.of();
      }
    }
    return labels.size() > 2 ? labels : List.of();
  }

  /** A row with other labels becomes one field, which is then left out as torn. */
  static List<String> values(List<String> fields, List<String> labels) {
    if (!labels(fields).equals(labels)) {
      return List.of(String.join(" ", fields));
    }
    return fields.stream()
        .filter(field -> !field.isEmpty())
        .map(field -> LABELLED.matcher(field).matches() ? field.split("[:=] ?", 2)[1] : field)
        .toList();
  }
}
