package org.cellbench.service.log;

import java.util.List;
import org.cellbench.service.log.Column.Kind;

/**
 * How the rows under one header are read.
 *
 * @param fields the columns that mean something, in the order that they would be written
 * @param width how many fields the header has; a time at this index is the number of the row
 * @param timeParts the columns of a time that is spread over several, from the year or the hour on
 * @param taps whether the cell columns are measured from the bottom of the pack
 * @param idle the cell columns that were left out for showing no cell in the first rows
 * @param own whether cellbench wrote the log, so that every reading means what it says
 */
record Header(
    List<Field> fields,
    int width,
    List<Integer> timeParts,
    boolean taps,
    List<Field> idle,
    boolean own) {
  /** A column at its place in the file, counted from 0, under the title that the file gives it. */
  record Field(int index, String title, Column column, ColumnUnit unit) {
    String place() {
      return "column " + (index + 1) + (title.isEmpty() ? "" : " (" + title + ")");
    }

    String text(List<String> row) {
      return index < row.size() ? row.get(index) : "";
    }
  }

  /** Whether the row's text alone shows that it heads a log: it names a time and a cell. */
  static boolean isHeader(List<String> row) {
    List<Heading> headings =
        row.stream().filter(text -> !Fields.looksNumeric(text)).map(Heading::parse).toList();
    return (headings.stream().anyMatch(one -> one.is(Kind.TIME) || one.is(Kind.DATE))
            || String.join(" ", row)
                .matches("(?is)(?:.* )?h(?:our)? m(?:in|inute)? s(?:ec|econd)? .*"))
        && headings.stream().anyMatch(one -> one.is(Kind.CELL));
  }
}
