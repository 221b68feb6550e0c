package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
  record Field(int index, String title, Column column, ColumnUnit unit) {
    String place() {
      return "column " + (index + 1) + " (" + title + ")";
    }

    Field as(Column other) {
      return new Field(index, title, other, unit);
    }
  }

  /** A date counts as a time. */
  static boolean names(List<String> row, Kind kind) {
    return row.stream()
        .flatMap(text -> Heading.parse(text).stream())
        .map(heading -> heading.column().kind())
        .anyMatch(named -> named == kind || (named == Kind.DATE && kind == Kind.TIME));
  }

  static boolean isHeader(List<String> row) {
    return names(row, Kind.TIME) && names(row, Kind.CELL);
  }

  static Header parse(List<String> row) throws InputException {
    List<String> titles = row.stream().map(title -> title.replaceAll("\\s+", " ")).toList();
    Map<Column, Field> found = new HashMap<>();
    List<Field> unitless = new ArrayList<>();
    for (int i = 0; i < titles.size(); i++) {
      Optional<Heading> heading = Heading.parse(titles.get(i));
      if (heading.isEmpty()) {
        continue;
      }
      var field = new Field(i, titles.get(i), heading.get().column(), heading.get().unit());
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
    chooseTime(found, unitless);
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
    Set<Integer> read = fields.stream().map(Field::index).collect(Collectors.toSet());
    List<String> ignored =
        IntStream.range(0, titles.size())
            .filter(i -> !titles.get(i).isEmpty() && !read.contains(i))
            .mapToObj(i -> Fields.quote(titles.get(i)))
            .toList();
    return new Header(
        fields.stream().map(field -> countedFromOne(field, found)).toList(), ignored, row.size());
  }

  /** A time with a unit comes first, then one without, with its date, and then a date alone. */
  private static void chooseTime(Map<Column, Field> found, List<Field> unitless) {
    Field date = found.remove(Column.DATE);
    if (found.containsKey(Column.TIME)) {
      return;
    }
    Optional<Field> clock = unitless.stream().filter(f -> f.column.equals(Column.TIME)).findFirst();
    clock.ifPresent(field -> found.put(Column.TIME, field));
    if (date != null) {
      Column role = clock.isPresent() ? Column.DATE : Column.TIME;
      found.put(role, date.as(role));
    }
  }

  private static Field countedFromOne(Field field, Map<Column, Field> found) {
    Column column = field.column;
    return column.kind() == Kind.CELL && found.containsKey(Column.ofCell(column.device(), 0))
        ? field.as(Column.ofCell(column.device(), column.cell() + 1))
        : field;
  }

  private static void checkNumbering(Field field, Map<Column, Field> found) throws InputException {
    Column column = field.column;
    if (column.kind() != Kind.CELL || column.cell() == 0) {
      return;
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
