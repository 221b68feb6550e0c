package org.cellbench.service.log;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.service.log.Column.Kind;
import org.cellbench.service.log.ColumnUnit.Base;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Finds the clock that runs through the whole log, among those of a step or of the day. */
final class ClockGuess {
  private static final Pattern WHOLE_RUN =
      Pattern.compile("(?:total|test|elapsed|run|cumul|prog).*");

  /** Loggers seldom leave so many seconds between rows. */
  private static final double LONG_STEP = 50;

  private static final List<String> PARTS =
      List.of(
          "y+|years?|yr",
          "m+|mon?|months?",
          "d+|days?",
          "h+|hrs?|hours?",
          "m+|mins?|minutes?",
          "s+|secs?|seconds?");

  /** Where each of the parts may stand: the year, the day or the month first; or with no date. */
  private static final List<List<Integer>> PLACES =
      List.of(
          List.of(0, 1, 2, 3, 4, 5),
          List.of(2, 1, 0, 3, 4, 5),
          List.of(2, 0, 1, 3, 4, 5),
          List.of(0, 1, 2));

  /**
   * A column tried as the clock.
   *
   * @param seconds of the first rows that it could read
   */
  private record Clock(
      FileColumn column,
      ColumnUnit unit,
      Optional<FileColumn> date,
      List<Integer> parts,
      List<Double> seconds) {
    boolean readable() {
      return !seconds.isEmpty() && 2 * seconds.size() >= column.texts.size();
    }

    long stepsBack() {
      return IntStream.range(1, seconds.size())
          .filter(i -> seconds.get(i) < seconds.get(i - 1))
          .count();
    }

    /** Whether it runs down, but for a few steps such as that over midnight. */
    boolean falls() {
      long forward =
          IntStream.range(1, seconds.size())
              .filter(i -> seconds.get(i) > seconds.get(i - 1))
              .count();
      return readable() && stepsBack() > 1 && stepsBack() >= 2 * forward;
    }

    double span() {
      return seconds.isEmpty() ? 0 : seconds.get(seconds.size() - 1) - seconds.get(0);
    }
  }

  private final Layout layout;
  private final boolean hasSteps;

  private ClockGuess(Layout layout) {
    this.layout = layout;
    hasSteps = layout.survey.columns.stream().anyMatch(one -> one.joined().startsWith("step"));
  }

  static void make(Layout layout) {
    new ClockGuess(layout).choose();
  }

  private void choose() {
    List<Clock> clocks = candidates();
    List<FileColumn> chosen = layout.chosen(ColumnRole.TIME);
    if (clocks.isEmpty() && chosen.isEmpty()) {
      refuse();
      return;
    }
    Clock clock = chosen.isEmpty() ? clocks.get(0) : calibrated(attempt(chosen.get(0)), clocks);
    FileColumn column = clock.column;
    List<Clock> rivals =
        clocks.stream()
            .filter(
                one ->
                    one.column != column && one.readable() && one.stepsBack() <= clock.stepsBack())
            .toList();
    // Beside a clock that runs up, one that runs down is a timer.
    layout.newestFirst =
        (chosen.isEmpty() || column.index == layout.survey.titles.size() ? clocks : List.of(clock))
            .stream()
                .filter(one -> one.readable() && one.span() != 0)
                .map(Clock::falls)
                .reduce(Boolean::logicalAnd)
                .orElse(false);
    layout.read(column, Column.TIME, clock.unit);
    clock.date.ifPresent(date -> layout.read(date, Column.DATE, ColumnUnit.NONE));
    layout.timeParts = clock.parts;
    clock.parts.forEach(index -> layout.settle(layout.survey.columns.get(index)));
    layout.otherClocks =
        rivals.isEmpty()
            ? " If the time is in another column or unit, name them as in %s."
                .formatted(column.option(ColumnRole.TIME, clock.unit.text()))
            : " Or use another clock: %s."
                .formatted(rivals.stream().map(this::option).collect(joining(" or ")));
    layout.steadierClocks = rivals.isEmpty() ? countingRows(clock) : layout.otherClocks;
    if (!clock.readable() && clock.unit.isNone() && column.numbers().length > 0) {
      layout.problems.add(
          "%s holds numbers but names no unit. Add %s."
              .formatted(column.quoted(), unitOptions(column)));
    } else if (!clock.parts.isEmpty()) {
      layout.notes.add(
          "The time was joined from %s."
              .formatted(
                  Survey.list(clock.parts.stream().map(layout.survey.columns::get).toList())));
    } else if (!clock.unit.isNone() && !clock.unit.equals(layout.unit(column, ColumnRole.TIME))) {
      layout.notes.add(
          "%s names no unit; by the log's other clock it is in %s."
              .formatted(column.quoted(), clock.unit.text()));
    }
    if (chosen.isEmpty() && !rivals.isEmpty()) {
      layout.notes.add(
          "The log has several clocks, and %s was used. For another, add %s."
              .formatted(column.quoted(), option(rivals.get(0))));
    } else if (chosen.isEmpty() && clock.parts.isEmpty() && !isNamed(column)) {
      layout.doubt("By its values, %s was taken for the time.".formatted(column.quoted()));
    }
  }

  /** For a logger that was restarted. */
  private static String countingRows(Clock clock) {
    List<Double> times = clock.seconds;
    double[] steps =
        IntStream.range(1, times.size())
            .mapToDouble(i -> times.get(i) - times.get(i - 1))
            .sorted()
            .toArray();
    double usual = steps.length == 0 ? 0 : steps[steps.length / 2];
    return usual < 1e-3 || usual > 1e5
        ? ""
        : " If the rows are evenly spaced, count them with %s."
            .formatted(byRows(Numbers.significant(usual, 3)));
  }

  private static String byRows(String seconds) {
    return new ColumnChoice(ColumnRole.TIME, Survey.ROW, seconds + "s").option();
  }

  /** The best comes first. */
  private List<Clock> candidates() {
    List<Clock> clocks = new ArrayList<>();
    List<Integer> spoken = new ArrayList<>();
    for (FileColumn column : layout.free(any -> true)) {
      if (!spoken.contains(column.index)
          && (isNamed(column) || !parts(column).isEmpty() || looksLikeTime(column))) {
        Clock clock = attempt(column);
        spoken.addAll(clock.parts);
        if (isNamed(column)
            || (clock.readable() && clock.stepsBack() == 0)
            || clock.falls()
            || !clock.parts.isEmpty()) {
          clocks.add(clock);
        }
      }
    }
    List<FileColumn> dates = clocks.stream().flatMap(clock -> clock.date.stream()).toList();
    return clocks.stream()
        .filter(clock -> !dates.contains(clock.column))
        .map(clock -> calibrated(clock, clocks))
        .sorted(
            Comparator.<Clock, Boolean>comparing(clock -> !clock.readable())
                .thenComparingLong(Clock::stepsBack)
                .thenComparing(clock -> clock.span() == 0)
                .thenComparingInt(this::rank))
        .toList();
  }

  private int rank(Clock clock) {
    FileColumn column = clock.column;
    boolean dated = column.texts.stream().limit(3).anyMatch(Timestamps::isDated);
    if (!clock.parts.isEmpty()) {
      return clock.parts.size() == PARTS.size() ? 3 : 4;
    } else if (!isNamed(column)) {
      return dated ? 5 : 8;
    } else if (column.joined().startsWith("step")) {
      return 7;
    } else if (WHOLE_RUN.matcher(column.joined()).matches()) {
      return clock.unit.isNone() ? 2 : 0;
    } else if (hasSteps && !dated && clock.date.isEmpty()) {
      // A cycler's plain time starts again with each step, perhaps long after the first rows.
      return 6;
    }
    return clock.unit.isNone() ? 3 : 1;
  }

  private static boolean isNamed(FileColumn column) {
    return column.heading.is(Kind.TIME) || column.heading.is(Kind.DATE);
  }

  private boolean looksLikeTime(FileColumn column) {
    if (column.joined().equals("tmin")) {
      return layout.free(ClockGuess::isNamed).isEmpty()
          && layout.free(one -> one.joined().equals("tmax")).isEmpty()
          && column.texts.stream().distinct().count() == column.texts.size();
    }
    return column.heading.column().isEmpty()
        && !column.texts.isEmpty()
        && (Timestamps.resembles(column.texts.get(column.texts.size() / 2))
            || (column.index == 0 && column.unit().quantity() == ColumnUnit.Quantity.TIME));
  }

  private Clock attempt(FileColumn column) {
    List<Integer> parts = parts(column);
    ColumnUnit unit = parts.isEmpty() ? layout.unit(column, ColumnRole.TIME) : ColumnUnit.NONE;
    if (unit.isNone() && column.joined().equals("tmin")) {
      unit = ColumnUnit.of(Base.MINUTE);
    } else if (column.title.equalsIgnoreCase("ts")
        && layout.chosenUnit(column).isNone()
        && step(column) >= LONG_STEP) {
      // It is short for timestamp as often as for t in seconds.
      unit = ColumnUnit.NONE;
    }
    return attempt(column, unit, parts);
  }

  private Clock attempt(FileColumn column, ColumnUnit unit, List<Integer> parts) {
    boolean ofDay =
        unit.isNone()
            && parts.size() < PARTS.size()
            && !column.joined().matches("(?:step|rel).*|" + WHOLE_RUN)
            && column.texts.stream().limit(3).noneMatch(Timestamps::isDated)
            && column.texts.stream().anyMatch(text -> text.contains(":") || !parts.isEmpty());
    Optional<FileColumn> date =
        layout.free(one -> ofDay && one != column && holdsDays(one)).stream().findFirst();
    var timestamps = new Timestamps();
    List<Double> seconds = new ArrayList<>();
    int misses = 0;
    for (int row = 0; row < column.texts.size() && misses < 20 + seconds.size(); row++) {
      String text =
          parts.isEmpty()
              ? column.texts.get(row)
              : Timestamps.join(parts, layout.survey.rows.get(row));
      try {
        double time =
            unit.isNone() || text.contains(":")
                ? timestamps.seconds(
                    date.isEmpty() ? "" : date.get().texts.get(row), text, column.title)
                : unit.toBase(FileColumn.roughly(text));
        if (!Double.isNaN(time)) {
          seconds.add(time);
        }
      } catch (InputException e) {
        misses++;
      }
    }
    return new Clock(column, unit, date, parts, seconds);
  }

  private static boolean holdsDays(FileColumn column) {
    return column.heading.is(Kind.DATE)
        ? column.texts.stream().limit(3).noneMatch(text -> text.contains(":"))
        : column.heading.column().isEmpty()
            && column.texts.stream().limit(3).anyMatch(Dates::resembles);
  }

  /** Bare numbers get the unit in which they keep pace with another clock. */
  private Clock calibrated(Clock clock, List<Clock> others) {
    if (clock.readable() || !clock.unit.isNone()) {
      return clock;
    }
    for (Base base : List.of(Base.SECOND, Base.MILLISECOND, Base.MINUTE, Base.HOUR, Base.DAY)) {
      Clock tried = attempt(clock.column, ColumnUnit.of(base), List.of());
      if (others.stream()
          .anyMatch(other -> other.readable() && Math.abs(tried.span() / other.span() - 1) < 0.3)) {
        return tried;
      }
    }
    return clock;
  }

  /** Year to second, or hour to second, if they start at this column. */
  private List<Integer> parts(FileColumn first) {
    List<FileColumn> columns = layout.survey.columns;
    for (List<Integer> places : PLACES) {
      List<Integer> parts = places.stream().map(place -> first.index + place).toList();
      List<String> names = PARTS.subList(PARTS.size() - parts.size(), PARTS.size());
      if (first.index + parts.size() <= columns.size()
          && IntStream.range(0, parts.size())
              .allMatch(i -> columns.get(parts.get(i)).joined().matches(names.get(i)))) {
        return parts;
      }
    }
    return List.of();
  }

  private String option(Clock clock) {
    return clock.column.option(ColumnRole.TIME, clock.unit.text());
  }

  private static double step(FileColumn column) {
    return (column.most() - column.least()) / Math.max(1, column.numbers().length - 1);
  }

  /** The likelier unit comes first. */
  private static String unitOptions(FileColumn column) {
    double step = step(column);
    boolean days = column.least() > 30_000 && column.most() < 70_000 && step > 0 && step < 0.01;
    List<String> units =
        days
            ? List.of("d", "s")
            : step >= LONG_STEP ? List.of("ms", step > 6e4 ? "us" : "s") : List.of("s", "ms");
    return units.stream()
        .map(unit -> column.option(ColumnRole.TIME, unit))
        .collect(joining(" or "));
  }

  /** Up, or as the first column also down: the rows may run newest first. */
  private boolean counts(FileColumn column) {
    Clock clock = attempt(column, ColumnUnit.SECOND, List.of());
    return clock.stepsBack() == 0
        || (column.index == 0 && clock.stepsBack() == clock.seconds.size() - 1);
  }

  private void refuse() {
    Optional<FileColumn> rising =
        layout.free(one -> one.heading.column().isEmpty() && one.numbers().length > 0).stream()
            .filter(this::counts)
            .filter(one -> one.least() < one.most())
            // A cell on charge rises too.
            .filter(one -> !CellGuess.couldBeCell(one) || one.most() > 2 * one.least())
            .findFirst();
    if (rising.isEmpty() && layout.survey.named(Survey.ROW).isEmpty()) {
      layout.settle(layout.survey.rowNumbers());
    }
    layout.problems.add(
        "no column is known to hold the time. "
            + rising
                .map(one -> "If %s does, add %s.".formatted(one.quoted(), unitOptions(one)))
                .orElse(
                    "If the rows are evenly spaced, Row can be the time, with their interval as its unit. For a second, add %s."
                        .formatted(byRows("1"))));
  }
}
