package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  private static final double MAX_CELL_VOLTS = 20;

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
  private final Map<Field, Long> woken = new LinkedHashMap<>();
  private final Header header;
  private final NumberReader numbers;
  private final Map<String, Column> byName = new HashMap<>();
  private final int deviceCount;
  private final int lastNumber;
  private final Timestamps timestamps;
  private final @Nullable Field date;
  private final @Nullable Field missing;

  RowParser(Layout layout, Timestamps timestamps, LeftOut leftOut) throws InputException {
    this.layout = layout;
    this.timestamps = timestamps;
    this.leftOut = leftOut;
    header = layout.header();
    numbers = new NumberReader(layout.survey.separator);
    List<Field> fields = header.fields();
    fields.forEach(f -> byName.put(f.column().name().toLowerCase(Locale.ROOT), f.column()));
    deviceCount = fields.stream().mapToInt(f -> f.column().device()).max().orElse(1);
    lastNumber =
        fields.stream()
            .filter(f -> f.column().kind().numeric() && f.column().kind() != Kind.PACK)
            .mapToInt(Field::index)
            .max()
            .orElse(0);
    date = fields.stream().filter(f -> f.column().kind() == Kind.DATE).findAny().orElse(null);
    missing = fields.stream().filter(f -> f.column().kind() == Kind.MISSING).findAny().orElse(null);
  }

  /** Throws an InputException for what no other row would mend. */
  Sample parse(Row line) throws Unreadable, InputException {
    List<String> row = line.fields();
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
        } else {
          read(field, field.text(row), reason, sample);
        }
      } catch (InputException e) {
        leaveOut(field, line, e, reason != null);
        read(field, "", null, sample);
      }
    }
    if (!header.own() && sample.allCellsAreZero()) {
      throw new Unreadable(
          new InputException("every cell reads 0 V, so nothing was measured. Choose another log."),
          false,
          "");
    }
    for (Field field : header.idle()) {
      String text = field.text(row);
      if (!Fields.isAllOnes(text) && field.unit().toBase(FileColumn.roughly(text)) > 1) {
        woken.putIfAbsent(field, line.line());
      }
    }
    return sample.build();
  }

  /** On what the first rows did not show. */
  List<String> notes() {
    return woken.entrySet().stream()
        .map(
            entry ->
                "Although it was left out, %s does show a cell from line %s on. To read it, name each cell, as in %s."
                    .formatted(
                        entry.getKey().place(),
                        entry.getValue(),
                        layout
                            .survey
                            .columns
                            .get(entry.getKey().index())
                            .option(ColumnRole.CELLS, "")))
        .toList();
  }

  /** Whether a row with no line end has fewer fields than the one before, or half a last cell. */
  boolean isCut(List<String> row, List<String> before) {
    if (row.size() != before.size()) {
      return row.size() < before.size();
    }
    String last = row.get(row.size() - 1);
    String above = before.get(row.size() - 1);
    return last.length() < above.length()
        && last.length() < row.get(Math.max(0, row.size() - 2)).length()
        && last.matches("\\d{1,3}\\.?")
        && Math.abs(FileColumn.roughly(last) / FileColumn.roughly(above) - 1) > 0.03
        && header.fields().stream()
            .anyMatch(f -> f.index() == row.size() - 1 && f.column().kind() == Kind.CELL);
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
    DeviceBuilder device = sample.devices.get(Math.max(0, column.device() - 1));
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
    String text =
        header.timeParts().isEmpty() ? field.text(row) : Timestamps.join(header.timeParts(), row);
    if (!field.unit().isNone() && text.indexOf(':') < 0) {
      return numbers.parse(text, field);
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

    boolean allCellsAreZero() {
      List<Reading> cells = devices.get(0).cells;
      return cells.size() > 1
          && cells.get(0).value() == 0
          && cells.stream().allMatch(cell -> cell.value() == 0);
    }

    Sample build() {
      // Chips beyond a break in the chain have all their cells marked unused.
      int answered = devices.size();
      while (answered > 1 && devices.get(answered - 1).cells.isEmpty()) {
        answered--;
      }
      return new Sample(
          time, pack, current, devices.stream().limit(answered).map(DeviceBuilder::build).toList());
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
