package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.service.log.Column.Kind;
import org.cellbench.units.InputException;

/**
 * A log's header row, checked.
 *
 * @param fields the columns that mean something, in the order that they would be written
 * @param ignored the headings of the other columns
 * @param width how many fields the row has
 */
record Header(List<Field> fields, List<String> ignored, int width) {
  /** A column at its place in the file, counted from 0, under the title that the file gives it. */
  record Field(int index, String title, Column column, Unit unit) {
    String place() {
      return "column " + (index + 1) + " (" + title + ")";
    }
  }

  static boolean names(List<String> row, Kind kind) {
    return row.stream()
        .flatMap(text -> Heading.parse(text).stream())
        .anyMatch(heading -> heading.column().kind() == kind);
  }

  static boolean isHeader(List<String> row) {
    return names(row, Kind.TIME) && names(row, Kind.CELL);
  }

  static Header parse(List<String> row) throws InputException {
    Map<Column, Field> found = new HashMap<>();
    List<Field> unitless = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      String title = row.get(i).replaceAll("\\s+", " ");
      Optional<Heading> heading = Heading.parse(title);
      if (!title.isEmpty() && heading.map(Heading::lacksUnit).orElse(true)) {
        ignored.add(Fields.quote(title));
      }
      if (heading.isEmpty()) {
        continue;
      }
      var field = new Field(i, title, heading.get().column(), heading.get().unit());
      if (heading.get().lacksUnit()) {
        unitless.add(field);
        continue;
      }
      Field twin = found.put(field.column, field);
      if (twin != null) {
        throw new InputException(
            "%s and %s both hold %s. Delete or rename one."
                .formatted(twin.place(), field.place(), field.column.name()));
      }
    }
    for (Field field : unitless) {
      if (!found.containsKey(field.column)) {
        throw new InputException(
            "%s names no unit. Add the unit to its heading, as in %s."
                .formatted(field.place(), field.column.name()));
      }
    }
    List<Field> fields =
        found.values().stream()
            .sorted(
                Comparator.comparing(Field::column, Column.FILE_ORDER)
                    .thenComparingInt(Field::index))
            .toList();
    for (Field field : fields) {
      checkNumbering(field, found);
    }
    return new Header(fields, ignored, row.size());
  }

  private static void checkNumbering(Field field, Map<Column, Field> found) throws InputException {
    Column column = field.column;
    if (column.kind() != Kind.CELL) {
      return;
    }
    if (column.cell() == 0) {
      throw new InputException(
          field.place() + " counts cells from 0. Number them from 1, bottom first.");
    }
    Column below =
        column.cell() > 1
            ? Column.ofCell(column.device(), column.cell() - 1)
            : Column.ofCell(Math.max(1, column.device() - 1), 1);
    if (!found.containsKey(below)) {
      throw new InputException(
          "there is %s but no %s. Add that column, or number the cells without gaps."
              .formatted(field.place(), below.name()));
    }
  }
}
