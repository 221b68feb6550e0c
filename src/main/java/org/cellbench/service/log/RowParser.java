package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Reading.Quality;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.Column.Kind;
import org.cellbench.service.log.Header.Field;
import org.cellbench.service.log.Table.Row;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/** Turns the rows under one header into samples. */
final class RowParser {
  /** Far above any cell, and far below a cell's millivolts. */
  static final double MAX_CELL_VOLTS = 20;

  private static final double ORDINARY_CELL_VOLTS = 5.5;

  // Beyond these lie the codes of a failed read, such as -127 and 6553.5.
  private static final double LEAST_CELSIUS = -100;
  private static final double MOST_CELSIUS = 2000;

  private static final double DAY = 86_400;
  private static final Reading ABSENT = Reading.none(Quality.ABSENT);

  /** A row that gives no sample. */
  static final class Unreadable extends Exception {
    private static final long serialVersionUID = 1;

    final InputException problem;
    final boolean whole;
    final String mend;

    /** {@code whole} is for a row with the look of a sample: no torn one, and no total. */
    Unreadable(InputException problem, boolean whole, String mend) {
      super(null, null, false, false);
      this.problem = problem;
      this.whole = whole;
      this.mend = mend;
    }
  }

  private final Layout layout;
  private final LeftOut leftOut;
  private final RowWatch watch;
  private final PowerUpValues powerUps;
  private final boolean ordinaryCells;
  private final boolean tinyCells;
  private final boolean paddedCells;
  private final Header header;
  private final NumberReader numbers;
  private final Map<String, Column> byName = new HashMap<>();
  private final int deviceCount;
  private final int lastNumber;
  private final Timestamps timestamps;
  private final @Nullable Field date;
  private final @Nullable Field missing;
  private final @Nullable Field lastCell;
  private final boolean timeOfDay;
  private final String tag;

  private long rowsSeen;
  private double lastOfDay;
  private double daysPassed;

  RowParser(Layout layout, Timestamps timestamps, LeftOut leftOut) throws InputException {
    this.layout = layout;
    this.timestamps = timestamps;
    this.leftOut = leftOut;
    header = layout.header();
    numbers = new NumberReader(layout.survey.separator);
    List<Field> fields = header.fields();
    fields.forEach(f -> byName.put(f.column().name().toLowerCase(Locale.ROOT), f.column()));
    watch = new RowWatch(layout, header);
    powerUps = new PowerUpValues(layout.survey.columns.size());
    List<Field> cells = fields.stream().filter(f -> f.column().kind() == Kind.CELL).toList();
    List<FileColumn> columns = layout.survey.columns;
    ordinaryCells =
        cells.stream()
            .allMatch(f -> f.unit().toBase(columns.get(f.index()).usual()) < ORDINARY_CELL_VOLTS);
    tinyCells =
        cells.stream()
            .allMatch(
                f ->
                    f.unit().toBase(columns.get(f.index()).most()) < CellGuess.IDLE_VOLTS
                        && !f.unit().equals(ColumnUnit.VOLT));
    paddedCells =
        cells.stream()
            .flatMap(f -> columns.get(f.index()).texts.stream())
            .anyMatch(text -> text.endsWith("0") && text.indexOf('.') == 1);
    lastCell = cells.stream().filter(f -> f.index() == header.width() - 1).findAny().orElse(null);
    // Among other messages, the header and its rows may start with one word, such as $BMS.
    FileColumn first = columns.get(0);
    tag =
        2 * Collections.frequency(first.texts, first.title) > first.texts.size() ? first.title : "";
    // VESC counts from midnight.
    timeOfDay = columns.get(fields.get(0).index()).joined().matches("tday|mstoday");
    deviceCount = fields.stream().mapToInt(f -> f.column().device()).max().orElse(1);
    lastNumber =
        fields.stream()
            .filter(f -> f.column().kind().numeric() && f.column().kind() != Kind.PACK)
            .mapToInt(Field::index)
            .filter(index -> index < header.width())
            .max()
            .orElse(0);
    date = fields.stream().filter(f -> f.column().kind() == Kind.DATE).findAny().orElse(null);
    missing = fields.stream().filter(f -> f.column().kind() == Kind.MISSING).findAny().orElse(null);
  }

  /** Throws an InputException for what no other row would mend. */
  Sample parse(Row line, List<String> following) throws Unreadable, InputException {
    List<String> row = line.fields();
    rowsSeen++;
    if (!tag.isEmpty() && !row.get(0).equals(tag)) {
      throw noSample("it does not start with %s, as the samples do.".formatted(Fields.quote(tag)));
    }
    checkWidth(row);
    numbers.learn(header.fields(), row);
    var sample = new SampleBuilder(deviceCount);
    Map<Column, String> reasons;
    try {
      reasons = missing == null ? Map.of() : reasons(missing, row);
    } catch (InputException e) {
      throw new Unreadable(e, true, "");
    }
    for (Field field : header.fields()) {
      String reason = reasons.isEmpty() ? null : reasons.get(field.column());
      try {
        if (field.column().kind() == Kind.TIME) {
          sample.time = time(field, row);
        } else if (field.column().kind() == Kind.TEMPERATURE && !header.own()) {
          readSensor(field, line, following, sample);
        } else {
          read(field, field.text(row), reason, sample);
        }
      } catch (InputException e) {
        leaveOut(field, line, e, reason != null);
        read(field, "", null, sample);
      }
    }
    if (!header.own() && sample.everyCell(volts -> volts == 0)) {
      throw noSample("every cell reads 0 V, so nothing was measured. Choose another log.");
    } else if (!header.own()
        && ordinaryCells
        && sample.everyCell(volts -> volts > ORDINARY_CELL_VOLTS)) {
      throw new Unreadable(
          new InputException("every cell is far too high, as in a row of totals. Delete the row."),
          true,
          "");
    } else if (!header.own()
        && tinyCells
        && sample.everyCell(volts -> volts < CellGuess.IDLE_VOLTS)) {
      Field cell =
          header.fields().stream()
              .filter(f -> f.column().kind() == Kind.CELL)
              .findFirst()
              .orElseThrow();
      throw new Unreadable(
          new InputException(
              "every cell is under 0.1 V, as when volts are read as millivolts. Check their unit."),
          true,
          layout.mend(cell));
    }
    if (sample.current.good()) {
      watch.seeCurrent(sample.current.value());
      if (layout.stepSign.isPresent()) {
        sample.current = Reading.of(layout.stepSign.get().signed(row, sample.current.value()));
      }
    }

    Sample whole = sample.build();
    watch.see(line, whole);
    return whole;
  }

  /** On what the first rows did not show. */
  List<String> notes() throws InputException {
    List<String> notes = new ArrayList<>(watch.notes());
    notes.addAll(powerUps.notes());
    layout.stepSign.ifPresent(sign -> notes.addAll(sign.notes()));
    return notes;
  }

  /**
   * Whether the row stops short of the one before. With its line end, only a last cell that lacks
   * its usual digits shows that; the other short rows fail to parse.
   */
  boolean isCut(Row row, List<String> before) {
    if (row.unfinished() && row.fields().size() < before.size()) {
      return true;
    } else if (lastCell == null || header.own()) {
      return false;
    }
    String last = lastCell.text(row.fields());
    String above = lastCell.text(before);
    return !last.isEmpty()
        && last.length() < above.length()
        && above.startsWith(last)
        && Fields.looksNumeric(above)
        && (paddedCells || last.endsWith(".") || above.chars().allMatch(Character::isDigit))
        && last.length() < row.fields().get(Math.max(0, lastCell.index() - 1)).length();
  }

  private static Unreadable noSample(String why) {
    return new Unreadable(new InputException(why), false, "");
  }

  /** Returns if the row can do without this value. A mangled number puts the whole row in doubt. */
  private void leaveOut(Field field, Row row, InputException problem, boolean explained)
      throws Unreadable, InputException {
    Kind kind = field.column().kind();
    String text = field.text(row.fields());
    boolean needed = kind == Kind.TIME || kind == Kind.CELL || kind == Kind.CURRENT;
    boolean mangled = Fields.hasDigit(text) && !text.startsWith("#") && !text.startsWith("Err:");
    if (needed
        && NumberReader.isTwoWay(text)
        && String.valueOf(problem.getMessage()).contains("decimal or")) {
      throw problem.at(field.place());
    } else if (kind == Kind.TIME || explained || (needed && mangled && !Fields.isAllOnes(text))) {
      throw new Unreadable(problem.at(field.place()), mangled || explained, layout.mend(field));
    }
    leftOut.value(row.line(), field, text);
  }

  /** Whether the row's last field lists reasons, so that a cut there leaves it at full width. */
  boolean endsInReasons(List<String> row) {
    return missing != null && missing.index() == row.size() - 1 && !missing.text(row).isEmpty();
  }

  private void checkWidth(List<String> row) throws Unreadable {
    // Spreadsheets add and drop empty fields at the end of a row, and a remark may hold commas.
    boolean tooLong =
        row.size() > header.width()
            && row.stream()
                .skip(header.width())
                .anyMatch(
                    text ->
                        lastNumber < header.width() - 1
                            ? Fields.looksNumeric(text)
                            : !text.isEmpty());
    if (tooLong || row.size() <= lastNumber) {
      throw new Unreadable(
          new InputException(
              "the row has %s but the header has %s. %s"
                  .formatted(
                      Numbers.count(row.size(), "field"),
                      header.width(),
                      tooLong
                          ? "If its numbers have decimal commas, save the file with semicolons."
                          : "Complete the row or delete it.")),
          tooLong,
          "");
    }
  }

  private void read(Field field, String text, @Nullable String reason, SampleBuilder sample)
      throws InputException {
    Column column = field.column();
    if (Column.UNUSED.equals(reason) && Fields.holdsNothing(text)) {
      return;
    }
    DeviceBuilder device = sample.device(column);
    switch (column.kind()) {
      case CURRENT -> sample.current = current(field, reading(field, text, reason), sample.current);
      case PACK -> sample.pack = reading(field, text, reason);
      case CELL -> device.setCell(column.cell(), cell(field, text, reason, sample));
      case TEMPERATURE -> device.temperatures.put(column.label(), reading(field, text, reason));
      case FET -> {
        if (!Fields.holdsNothing(text)) {
          device.fets.put(column.label(), Fields.isOn(text));
        }
      }
      case MODE -> device.mode = Fields.holdsNothing(text) ? "" : text;
      case FAULTS -> device.faults = Fields.words(text.toUpperCase(Locale.ROOT));
      case FLAGS -> device.flags = Fields.words(text.toUpperCase(Locale.ROOT));
      case BALANCING -> device.balancing = cellNumbers(text);
      case TIME, DATE, MISSING -> {}
    }
  }

  private double time(Field field, List<String> row) throws InputException {
    if (field.index() == header.width()) {
      return field.unit().toBase((double) rowsSeen - 1);
    }
    String text =
        header.timeParts().isEmpty() ? field.text(row) : Timestamps.join(header.timeParts(), row);
    if (!field.unit().isNone() && text.indexOf(':') < 0) {
      double seconds = numbers.parse(text, field);
      daysPassed += timeOfDay && lastOfDay - seconds > DAY / 2 ? 1 : 0;
      lastOfDay = seconds;
      return seconds + DAY * daysPassed;
    }
    return timestamps.seconds(date == null ? "" : date.text(row), text, field.title());
  }

  /** Of two columns, each counts in its own direction whatever its sign. */
  private static Reading current(Field field, Reading part, Reading soFar) {
    if (field.column().label().isEmpty()) {
      return part;
    } else if (!part.good()) {
      return soFar;
    }
    double amps = Math.abs(part.value()) * (field.column().equals(Heading.CHARGE) ? 1 : -1);
    return Reading.of(amps + (soFar.good() ? soFar.value() : 0));
  }

  private Reading cell(Field field, String text, @Nullable String reason, SampleBuilder sample)
      throws InputException {
    Reading cell = reading(field, text, reason);
    if (header.taps()) {
      double volts = cell.value() - sample.tapBelow;
      sample.tapBelow = cell.value();
      cell = Double.isNaN(volts) ? ABSENT : Reading.of(Math.round(volts * 1e6) / 1e6);
    }
    if (Math.abs(cell.value()) > MAX_CELL_VOLTS) {
      throw new InputException(
          Fields.quote(text)
              + " is too high for a cell. Check its decimal mark; for millivolts, end the heading"
              + " with mV.");
    }
    return cell;
  }

  /** Other programs write a sensor's codes as if they were readings. */
  private void readSensor(Field field, Row row, List<String> following, SampleBuilder sample)
      throws InputException {
    String text = field.text(row.fields());
    Reading celsius = reading(field, text, null);
    watch.seeSensor(field, text, celsius.value());
    if (celsius.value() < LEAST_CELSIUS || celsius.value() > MOST_CELSIUS) {
      throw new InputException(Fields.quote(text) + " is a sensor's error code.");
    }
    boolean unmeasured = celsius.good() && powerUps.isLone(field, celsius.value(), row, following);
    sample
        .device(field.column())
        .temperatures
        .put(field.column().label(), unmeasured ? ABSENT : celsius);
  }

  private Reading reading(Field field, String text, @Nullable String reason) throws InputException {
    if (!Fields.holdsNothing(text)) {
      return Reading.of(numbers.parse(text, field)).unsteadyIf(LogRow.UNSTEADY.equals(reason));
    }
    if (reason == null || reason.equals(LogRow.UNSTEADY)) {
      return ABSENT;
    }
    for (Quality quality : Quality.values()) {
      if (quality != Quality.GOOD && quality.name().equalsIgnoreCase(reason)) {
        return Reading.none(quality);
      }
    }
    throw new InputException(
        Fields.quote(reason)
            + " is not a known reason for having no reading. Delete it from the missing column.");
  }

  /** A reason for a column that has since been deleted is passed over. */
  private Map<Column, String> reasons(Field field, List<String> row) throws InputException {
    Map<Column, String> reasons = new HashMap<>();
    for (String entry : Fields.words(field.text(row).toLowerCase(Locale.ROOT))) {
      int colon = entry.indexOf(':');
      if (colon < 0) {
        throw new InputException(
                Fields.quote(entry) + " is not a column and a reason. Write it like xt1_C:open.")
            .at(field.place());
      }
      Column column = byName.get(entry.substring(0, colon));
      if (column != null && column.kind() != Kind.TIME) {
        reasons.put(column, entry.substring(colon + 1));
      }
    }
    return reasons;
  }

  private static List<Integer> cellNumbers(String text) throws InputException {
    List<Integer> cells = new ArrayList<>();
    // A spreadsheet takes a lone cell for a number, and may give it decimals.
    for (String word : Fields.words(text.isEmpty() ? text : text.replaceFirst("[.,]0+$", ""))) {
      try {
        cells.add(Integer.parseUnsignedInt(word));
      } catch (NumberFormatException e) {
        throw new InputException(
            Fields.quote(text) + " is not a list of cells. Write it like 2 5.", e);
      }
    }
    return cells;
  }

  private static final class SampleBuilder {
    final List<DeviceBuilder> devices = new ArrayList<>();
    double time;
    double tapBelow;
    Reading pack = ABSENT;
    Reading current = ABSENT;

    SampleBuilder(int deviceCount) {
      for (int i = 0; i < deviceCount; i++) {
        devices.add(new DeviceBuilder());
      }
    }

    DeviceBuilder device(Column column) {
      return devices.get(Math.max(0, column.device() - 1));
    }

    boolean everyCell(DoublePredicate test) {
      List<Reading> cells = devices.get(0).cells;
      for (Reading cell : cells) {
        if (!test.test(cell.value())) {
          return false;
        }
      }
      return cells.size() > 1;
    }

    Sample build() {
      // Chips beyond a break in the chain have all their cells marked unused.
      int answered = devices.size();
      while (answered > 1 && devices.get(answered - 1).cells.isEmpty()) {
        answered--;
      }
      var built = new DeviceSample[answered];
      for (int i = 0; i < answered; i++) {
        built[i] = devices.get(i).build();
      }
      return new Sample(time, pack, current, List.of(built));
    }
  }

  private static final class DeviceBuilder {
    final List<Reading> cells = new ArrayList<>();
    final Map<String, Reading> temperatures = new LinkedHashMap<>();
    final Map<String, Boolean> fets = new LinkedHashMap<>();
    List<String> faults = List.of();
    List<String> flags = List.of();
    List<Integer> balancing = List.of();
    String mode = "";

    void setCell(int number, Reading reading) {
      while (cells.size() < number - 1) {
        cells.add(ABSENT);
      }
      cells.add(reading);
    }

    DeviceSample build() {
      return new DeviceSample(cells, temperatures, faults, flags, fets, mode, balancing);
    }
  }
}
