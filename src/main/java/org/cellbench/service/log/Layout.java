package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellbench.service.log.Column.Kind;
import org.cellbench.service.log.Header.Field;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Gives each column its meaning: by the user's choice, else by its heading and its values. Whatever
 * it assumes becomes a note. A problem does not stop it, so that the rest can be shown.
 */
final class Layout {
  private static final int HEADINGS_NAMED = 24;

  final Survey survey;
  final LogOptions options;
  final boolean own;
  final List<String> notes = new ArrayList<>();
  final List<String> problems = new ArrayList<>();
  final List<Field> idle = new ArrayList<>();
  List<Integer> timeParts = List.of();
  boolean taps;
  boolean newestFirst;
  Optional<StepSign> stepSign = Optional.empty();

  /** Whether some guess could well be wrong, so that a user who can be asked should be. */
  boolean inDoubt;

  /** Present if the cells are not as many as the profile's. */
  Optional<String> misfit = Optional.empty();

  /** What to try if the time turns out to be unreadable. */
  String otherClocks = "";

  /** What to try if it goes back. */
  String steadierClocks = "";

  private final long line;
  private final Map<ColumnRole, List<FileColumn>> chosen = new EnumMap<>(ColumnRole.class);
  private final Map<FileColumn, ColumnUnit> chosenUnits = new HashMap<>();
  private final Map<FileColumn, Field> fields = new HashMap<>();
  private final Set<FileColumn> settled = new HashSet<>();

  Layout(Survey survey, long line, LogOptions options) {
    this.line = line;
    this.survey = survey;
    this.options = options;
    options.columns().forEach(this::choose);
    Optional<FileColumn> missing =
        free(Kind.MISSING).stream()
            .filter(one -> one.texts.stream().noneMatch(Fields::looksNumeric))
            .findFirst();
    own = missing.isPresent();
    missing.ifPresent(column -> read(column, Column.MISSING, ColumnUnit.NONE));
    free(column -> own && column.title.equalsIgnoreCase(Annotation.COLUMN)).forEach(this::settle);
    ClockGuess.make(this);
    new CellGuess(this).make();
    CurrentGuess.make(this);
    readSteps();
    SensorGuess.make(this);
    readPack();
    for (Kind kind : List.of(Kind.FET, Kind.MODE, Kind.FAULTS, Kind.FLAGS, Kind.BALANCING)) {
      free(kind).forEach(one -> read(one, one.heading.column().orElseThrow(), ColumnUnit.NONE));
    }
    refuseContradictions();
    List<FileColumn> ignored =
        free(column -> !column.title.isEmpty() || column.numbers().length > 0);
    if (!ignored.isEmpty()) {
      notes.add(0, "These columns were not read: " + Survey.list(ignored) + ".");
    }
  }

  /** Lets the log be read in spite of its number of cells, and gives the note on that. */
  Optional<String> excuseMisfit() {
    Optional<String> note = misfit.map(text -> "T" + text.substring(1));
    misfit = Optional.empty();
    return note;
  }

  Header header() throws InputException {
    List<String> all = Stream.concat(problems.stream(), misfit.stream()).toList();
    if (!all.isEmpty()) {
      throw new InputException(String.join(" Also, ", all)).at("line " + line);
    }
    return new Header(
        fields.values().stream()
            .sorted(
                Comparator.comparing(Field::column, Column.FILE_ORDER)
                    .thenComparingInt(Field::index))
            .toList(),
        survey.titles.size(),
        timeParts,
        taps,
        List.copyOf(idle),
        own);
  }

  /** Whether it has a time, and values like those of several cells. */
  boolean looksLikeLog() {
    long cells = fields.values().stream().filter(one -> one.column().kind() == Kind.CELL).count();
    boolean timed = fields.values().stream().anyMatch(one -> one.column().kind() == Kind.TIME);
    return cells > 1 || (timed && free(CellGuess::couldBeCell).size() > 1);
  }

  /** Whether a column that is headed as a cell, and shows one, is neither chosen nor ignored. */
  boolean leavesCellsOut() {
    List<String> patterns =
        fields.keySet().stream().map(one -> Survey.pattern(one.joined())).toList();
    return !free(one ->
            one.heading.is(Kind.CELL)
                && patterns.contains(Survey.pattern(one.joined()))
                && CellGuess.plausible(List.of(one)))
        .isEmpty();
  }

  Optional<Field> field(FileColumn column) {
    return Optional.ofNullable(fields.get(column));
  }

  /** Empty for a column that is passed over, or that no option can name, such as a FET's. */
  Optional<ColumnRole> role(FileColumn column) {
    return Arrays.stream(ColumnRole.values())
        .filter(role -> chosen(role).contains(column))
        .findFirst()
        .or(() -> field(column).map(field -> roleOf(column, field.column())));
  }

  /** The option that gives a column another unit, as a sentence; empty if none can. */
  String mend(Field field) {
    FileColumn column = survey.columns.get(field.index());
    Optional<ColumnRole> role = role(column);
    if (role.isEmpty() || field.column().kind() == Kind.TIME) {
      return role.isEmpty() ? "" : otherClocks;
    }
    if (field.column().kind() != Kind.CELL) {
      return " To go without the column, add " + column.option(ColumnRole.IGNORE, "") + ".";
    }
    List<FileColumn> cells =
        survey.columns.stream()
            .filter(one -> role(one).equals(role) && field(one).isPresent())
            .sorted(
                Comparator.comparing(one -> field(one).orElseThrow().column(), Column.FILE_ORDER))
            .toList();
    return CellGuess.mend(survey, cells, field.unit(), taps);
  }

  List<FileColumn> chosen(ColumnRole role) {
    return chosen.getOrDefault(role, List.of());
  }

  ColumnUnit chosenUnit(FileColumn column) {
    return chosenUnits.getOrDefault(column, ColumnUnit.NONE);
  }

  /** The chosen unit, else the column's own if it suits the role, else none. */
  ColumnUnit unit(FileColumn column, ColumnRole role) {
    ColumnUnit unit = chosenUnit(column);
    unit = unit.isNone() ? column.unit() : unit;
    return unit.quantity() == role.quantity() ? unit : ColumnUnit.NONE;
  }

  /** The columns that are still open to a guess. */
  List<FileColumn> free(Predicate<FileColumn> test) {
    return survey.columns.stream().filter(one -> !settled.contains(one)).filter(test).toList();
  }

  List<FileColumn> free(Kind kind) {
    return free(column -> column.heading.is(kind));
  }

  /** Of two columns with one meaning, the second stays unread. */
  void read(FileColumn column, Column meaning, ColumnUnit unit) {
    if (meaning.kind() == Kind.CELL
        || fields.values().stream().noneMatch(field -> field.column().equals(meaning))) {
      fields.put(column, column.as(meaning, unit));
      settled.add(column);
    }
  }

  /** For a column that a note of its own accounts for. */
  void settle(FileColumn column) {
    settled.add(column);
  }

  void doubt(String note) {
    notes.add(note);
    inDoubt = true;
  }

  boolean readsCellsIn(ColumnUnit unit) {
    return fields.values().stream()
        .anyMatch(field -> field.column().kind() == Kind.CELL && field.unit().equals(unit));
  }

  private @Nullable ColumnRole roleOf(FileColumn source, Column column) {
    return switch (column.kind()) {
      case TIME -> ColumnRole.TIME;
      case CELL -> taps ? ColumnRole.TAPS : ColumnRole.CELLS;
      case PACK -> ColumnRole.PACK;
      case CURRENT ->
          column.equals(Column.CURRENT) ? ColumnRole.CURRENT : ColumnRole.valueOf(column.label());
      case TEMPERATURE ->
          column.device() == 1 && column.label().matches("XT[12]")
              ? ColumnRole.valueOf(column.label())
              : !own && SensorGuess.ofThePack(source) ? ColumnRole.SENSORS : null;
      default -> null;
    };
  }

  private void choose(ColumnChoice choice) {
    ColumnRole role = choice.role();
    List<FileColumn> named = survey.named(choice.heading());
    if (named.isEmpty()
        && (role == ColumnRole.TIME || role == ColumnRole.IGNORE)
        && choice.heading().equalsIgnoreCase(Survey.ROW)) {
      named = List.of(survey.rowNumbers());
    }
    if (named.isEmpty()) {
      problems.add(
          "no column fits %s. The headings are %s; #3 names the third."
              .formatted(choice.option(), Survey.list(survey.columns, HEADINGS_NAMED)));
      return;
    }
    List<FileColumn> all = chosen.computeIfAbsent(role, any -> new ArrayList<>());
    for (FileColumn column : named) {
      if (!settled.add(column)) {
        if (role == ColumnRole.IGNORE || chosen(ColumnRole.IGNORE).contains(column)) {
          // What a * takes in can be taken out again.
          chosen.forEach(
              (other, list) -> list.removeIf(one -> other != ColumnRole.IGNORE && one == column));
        } else {
          problems.add(
              "%s is named twice. Leave out %s.".formatted(column.quoted(), choice.option()));
        }
        continue;
      }
      all.add(column);
      try {
        chosenUnits.put(column, choice.parsedUnit());
      } catch (InputException e) {
        problems.add(String.valueOf(e.getMessage()));
        return;
      }
    }
    if (all.size() > 1 && !role.repeats()) {
      problems.add(
          "only one column can be %s, but %s are. Name one, as in %s."
              .formatted(role.id(), Survey.list(all), all.get(0).option(role, choice.unit())));
    }
  }

  private void readSteps() {
    stepSign =
        fields.values().stream()
            .filter(one -> one.column().equals(Column.CURRENT))
            .findAny()
            .flatMap(current -> StepSign.of(this, current));
    Optional<FileColumn> steps = stepSign.flatMap(StepSign::needed);
    steps.ifPresent(this::settle);
    inDoubt |= steps.isPresent();
  }

  private void readPack() {
    List<FileColumn> named = chosen(ColumnRole.PACK);
    for (FileColumn column : named.isEmpty() ? free(Kind.PACK) : named) {
      ColumnUnit unit = unit(column, ColumnRole.PACK);
      if (!unit.isNone()) {
        read(column, Column.PACK, unit);
      } else if (!named.isEmpty()) {
        problems.add(
            "%s names no unit. Add it, as in %s."
                .formatted(column.quoted(), column.option(ColumnRole.PACK, "V")));
      }
    }
  }

  private void refuseContradictions() {
    for (FileColumn column : survey.contradicted) {
      Optional<ColumnRole> role =
          role(column).filter(one -> one != ColumnRole.PACK && one != ColumnRole.IGNORE);
      if (role.isPresent() && chosenUnit(column).isNone()) {
        List<FileColumn> alike =
            survey.columns.stream().filter(one -> role(one).equals(role)).toList();
        problems.add(
            "%s has one unit in its heading and another below it. Say which holds, as in %s."
                .formatted(
                    column.quoted(), survey.options(role.get(), alike, column.unit().text())));
        return;
      }
    }
  }
}
