package org.cellbench.service.log;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.Column.Kind;

/** The text of one row on its way into a log. */
final class LogRow {
  /** In the missing column, beside a value: older readers pass over a reason that has one. */
  static final String UNSTEADY = "unsteady";

  private static final int DECIMALS = 6;

  private final Map<Column, String> texts = new LinkedHashMap<>();
  private final List<String> reasons = new ArrayList<>();

  LogRow(Sample sample) {
    texts.put(Column.TIME, number(sample.time()));
    put(Column.CURRENT, sample.current());
    for (int i = 0; i < sample.devices().size(); i++) {
      put(i + 1, sample.devices().get(i));
    }
    put(Column.PACK, sample.pack());
    texts.put(Column.MISSING, "");
  }

  /** A row that was written earlier under {@code header}. */
  LogRow(List<Column> header, List<String> fields) {
    for (int i = 0; i < Math.min(header.size(), fields.size()); i++) {
      texts.put(header.get(i), fields.get(i));
    }
    String written = texts.getOrDefault(Column.MISSING, "");
    if (!written.isEmpty()) {
      reasons.add(written);
    }
  }

  Set<Column> columns() {
    return texts.keySet();
  }

  /** The fields under a header that has at least this row's columns. */
  List<String> under(List<Column> header) {
    List<String> fields = new ArrayList<>(header.size());
    List<String> missing = new ArrayList<>(reasons);
    for (Column column : header) {
      if (column.kind().numeric() && !texts.containsKey(column)) {
        missing.add(column.name() + ":" + Column.UNUSED);
      }
      fields.add(texts.getOrDefault(column, ""));
    }
    fields.set(header.indexOf(Column.MISSING), String.join(" ", missing));
    return fields;
  }

  private void put(int device, DeviceSample sample) {
    for (int i = 0; i < sample.cells().size(); i++) {
      put(Column.ofCell(device, i + 1), sample.cells().get(i));
    }
    sample
        .temperatures()
        .forEach((name, value) -> put(Column.labelled(Kind.TEMPERATURE, device, name), value));
    sample
        .fets()
        .forEach((name, on) -> texts.put(Column.labelled(Kind.FET, device, name), on ? "1" : "0"));
    texts.put(Column.of(Kind.MODE, device), sample.mode());
    texts.put(Column.of(Kind.FAULTS, device), String.join(" ", sample.faults()));
    texts.put(Column.of(Kind.FLAGS, device), String.join(" ", sample.flags()));
    texts.put(
        Column.of(Kind.BALANCING, device),
        sample.balancing().stream().map(String::valueOf).collect(joining(" ")));
  }

  private void put(Column column, Reading reading) {
    texts.put(column, Double.isFinite(reading.value()) ? number(reading.value()) : "");
    if (reading.unsteady()) {
      reasons.add(column.name() + ":" + UNSTEADY);
    } else if (!reading.good() && reading.quality() != Reading.Quality.ABSENT) {
      reasons.add(column.name() + ":" + reading.quality().name().toLowerCase(Locale.ROOT));
    }
  }

  static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(DECIMALS, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
