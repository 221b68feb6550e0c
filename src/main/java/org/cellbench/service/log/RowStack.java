package org.cellbench.service.log;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cellbench.service.log.Table.Row;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** Holds the rows of a log that runs newest first, to give them back from the last one up. */
final class RowStack {
  private static final int MOST_ROWS = 1_000_000;
  private static final int MOST_CHARS = 80_000_000;

  /** A text for each field would take several times the memory. */
  private record Packed(long line, String fields, boolean unfinished) {}

  private final Deque<Packed> rows = new ArrayDeque<>();
  private long chars;

  void push(Row row) throws InputException {
    String fields = String.join("\0", row.fields().stream().map(RowStack::withoutNul).toList());
    chars += fields.length();
    if (rows.size() == MOST_ROWS || chars > MOST_CHARS) {
      throw new InputException(
          "the rows run newest first, and such a log may have a million rows and 80 million"
              + " characters. Sort it by time, oldest first, or split it.");
    }
    rows.push(new Packed(row.line(), fields, row.unfinished()));
  }

  @Nullable Row pop() {
    Packed row = rows.poll();
    return row == null
        ? null
        : new Row(row.line, List.of(row.fields.split("\0", -1)), row.unfinished);
  }

  private static String withoutNul(String field) {
    return field.replace('\0', '\uFFFD');
  }
}
