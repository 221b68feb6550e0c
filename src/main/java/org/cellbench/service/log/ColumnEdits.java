package org.cellbench.service.log;

import static org.cellbench.service.log.ColumnRole.CELLS;
import static org.cellbench.service.log.ColumnRole.CHARGE;
import static org.cellbench.service.log.ColumnRole.CURRENT;
import static org.cellbench.service.log.ColumnRole.DISCHARGE;
import static org.cellbench.service.log.ColumnRole.IGNORE;
import static org.cellbench.service.log.ColumnRole.TAPS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cellbench.service.log.LogPreview.Shown;

/** Changes one column's role or unit, keeps the others in step, and words it all as choices. */
final class ColumnEdits {
  private record Use(ColumnRole role, String unit) {}

  private final Survey survey;
  private final Map<FileColumn, Use> uses =
      new TreeMap<>(Comparator.comparingInt(one -> one.index));

  ColumnEdits(Layout layout, List<Shown> shown) {
    survey = layout.survey;
    for (Shown one : shown) {
      FileColumn column = survey.columns.get(one.index());
      one.role()
          .filter(role -> role != IGNORE || layout.chosen(IGNORE).contains(column))
          .ifPresent(role -> uses.put(column, new Use(role, one.unit())));
    }
  }

  ColumnEdits setRole(int index, ColumnRole role) {
    FileColumn column = survey.columns.get(index);
    List<Use> cells = uses.values().stream().filter(use -> isCell(use.role)).toList();
    uses.replaceAll(
        (other, use) ->
            isCell(role) && isCell(use.role)
                ? new Use(role, use.unit)
                : displaces(role, use.role) ? new Use(IGNORE, "") : use);
    if (isCell(role) && cells.isEmpty()) {
      // The first cell brings its numbered fellows along.
      survey
          .named(Survey.pattern(column.title))
          .forEach(one -> uses.putIfAbsent(one, new Use(role, "")));
    }
    Use before = uses.get(column);
    boolean keepsUnit = before != null && before.role.quantity() == role.quantity();
    uses.put(
        column,
        new Use(
            role,
            before != null && keepsUnit
                ? before.unit
                : isCell(role) && !cells.isEmpty() && column.unit().isNone()
                    ? cells.get(0).unit
                    : ""));
    return this;
  }

  ColumnEdits setUnit(int index, String unit) {
    Use edited = uses.get(survey.columns.get(index));
    uses.replaceAll(
        (column, use) ->
            column.index == index || (edited != null && isCell(edited.role) && isCell(use.role))
                ? new Use(use.role, unit.strip())
                : use);
    return this;
  }

  List<ColumnChoice> choices() {
    List<ColumnChoice> choices = new ArrayList<>();
    for (ColumnRole role : ColumnRole.values()) {
      List<FileColumn> columns =
          inOrder(uses.keySet().stream().filter(one -> use(one).role == role).toList());
      // A * would leave out again a cell at 0 V that the user has asked for.
      boolean together =
          columns.stream().map(this::unit).distinct().count() == 1
              && columns.stream()
                  .allMatch(one -> !isCell(role) || one.most() > CellGuess.IDLE_VOLTS);
      if (together) {
        choices.addAll(survey.choices(role, columns, unit(columns.get(0))));
      } else {
        columns.forEach(one -> choices.add(one.choice(role, unit(one))));
      }
    }
    return choices;
  }

  private Use use(FileColumn column) {
    return uses.getOrDefault(column, new Use(IGNORE, ""));
  }

  /** Left out where the heading says it. */
  private String unit(FileColumn column) {
    String unit = use(column).unit;
    return unit.equals(column.heading.unit().text())
            && !survey.contradicted.contains(column)
            && !column.title.equalsIgnoreCase("ts")
        ? ""
        : unit;
  }

  /** By their numbers if they differ in nothing else, or else as the file has them. */
  private List<FileColumn> inOrder(List<FileColumn> columns) {
    boolean alike =
        columns.stream().map(one -> Survey.pattern(one.joined())).distinct().count() == 1;
    return columns.stream()
        .sorted(Comparator.comparingInt(one -> alike ? Survey.lastNumber(one.joined()) : one.index))
        .toList();
  }

  private static boolean isCell(ColumnRole role) {
    return role == CELLS || role == TAPS;
  }

  private static boolean displaces(ColumnRole role, ColumnRole other) {
    Set<ColumnRole> oneWay = Set.of(CHARGE, DISCHARGE);
    return (role == other && !role.repeats())
        || (role == CURRENT && oneWay.contains(other))
        || (other == CURRENT && oneWay.contains(role));
  }
}
