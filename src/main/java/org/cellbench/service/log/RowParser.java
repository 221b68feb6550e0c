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
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** Turns the rows under one header into samples. */
final class RowParser {
  /** Far above any cell, and far below a cell's millivolts. */
  private static final double MAX_CELL_VOLTS = 20;

  private static final Reading ABSENT = Reading.none(Quality.ABSENT);

  private final Header header;
  private final NumberReader numbers;
  private final Map<String, Column> byName = new HashMap<>();
  private final int deviceCount;
  private final int lastNumber;
  private final Timestamps timestamps;
  private final @Nullable Field date;
  private final @Nullable Field missing;

  RowParser(Header header, char separator, Timestamps timestamps) {
    this.timestamps = timestamps;
    this.header = header;
    numbers = new NumberReader(separator);
    List<Field> fields = header.fields();
    fields.forEach(f -> byName.put(f.column().name().toLowerCase(Locale.ROOT), f.column()));
    deviceCount = fields.stream().mapToInt(f -> f.column().device()).max().orElse(1);
    lastNumber =
        fields.stream()
            .filter(f -> f.column().kind().numeric())
            .mapToInt(Field::index)
            .max()
            .orElse(0);
    date = fields.stream().filter(f -> f.column().kind() == Kind.DATE).findAny().orElse(null);
    missing = fields.stream().filter(f -> f.column().kind() == Kind.MISSING).findAny().orElse(null);
  }

  Sample parse(List<String> row) throws InputException {
    checkWidth(row);
    numbers.learn(header.fields(), row);
    var sample = new SampleBuilder(deviceCount);
    Map<Column, String> reasons = missing == null ? Map.of() : reasons(missing, row);
    for (Field field : header.fields()) {
      try {
        if (field.column().kind() == Kind.TIME) {
          sample.time = time(field, row);
        } else {
          read(
              field,
              text(field, row),
              reasons.isEmpty() ? null : reasons.get(field.column()),
              sample);
        }
      } catch (InputException e) {
        throw e.at(field.place());
      }
    }
    return sample.build();
  }

  /** Whether the row's last field lists reasons, so that a cut there leaves it at full width. */
  boolean endsInReasons(List<String> row) {
    return missing != null && missing.index() == row.size() - 1 && !text(missing, row).isEmpty();
  }

  /** Whether the row only says again what the headings say: s, A, V and so on. */
  boolean repeatsUnits(List<String> row) {
    return header.fields().stream()
        .filter(field -> field.column().kind().numeric())
        .filter(field -> field.unit() != ColumnUnit.NONE || text(field, row).matches(".*[1-9].*"))
        .filter(
            field -> field.column().kind() == Kind.TIME || !Fields.holdsNothing(text(field, row)))
        .allMatch(
            field ->
                ColumnUnit.spelled(text(field, row).replaceAll("[()\\[\\]]", ""))
                    .filter(field.unit()::equals)
                    .isPresent());
  }

  private void checkWidth(List<String> row) throws InputException {
    // Spreadsheets add and drop empty fields at the end of a row.
    boolean tooLong =
        row.size() > header.width()
            && row.stream().skip(header.width()).anyMatch(text -> !text.isEmpty());
    if (tooLong || row.size() <= lastNumber) {
      throw new InputException(
          "the row has %s fields but the header has %s. %s"
              .formatted(
                  row.size(),
                  header.width(),
                  tooLong
                      ? "If its numbers have decimal commas, save the file with semicolons."
                      : "Complete the row or delete it."));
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
      case CURRENT -> sample.current = reading(field, text, reason);
      case PACK -> sample.pack = reading(field, text, reason);
      case CELL -> device.setCell(column.cell(), cell(field, text, reason));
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
    String text = text(field, row);
    if (field.unit() != ColumnUnit.NONE && text.indexOf(':') < 0) {

      return numbers.parse(text, field);
    }
    return timestamps.seconds(date == null ? "" : text(date, row), text, field.title());
  }

  private Reading cell(Field field, String text, @Nullable String reason) throws InputException {
    Reading cell = reading(field, text, reason);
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
    for (String entry : Fields.words(text(field, row).toLowerCase(Locale.ROOT))) {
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

  private static String text(Field field, List<String> row) {
    return field.index() < row.size() ? row.get(field.index()) : "";
  }

  private static final class SampleBuilder {
    final List<DeviceBuilder> devices = new ArrayList<>();
    double time;
    Reading pack = ABSENT;
    Reading current = ABSENT;

    SampleBuilder(int deviceCount) {
      for (int i = 0; i < deviceCount; i++) {
        devices.add(new DeviceBuilder());
      }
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
