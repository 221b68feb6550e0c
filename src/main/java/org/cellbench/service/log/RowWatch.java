package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.Header.Field;
import org.cellbench.service.log.Table.Row;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Watches the whole log for what belies a guess that was made from its first rows. */
final class RowWatch {
  private static final double LEAST_VOLTS = 1;

  // No pack is as hot, and no day as cold.
  private static final double HOT_CELSIUS = 500;
  private static final double COLD_CELSIUS = -60;

  private final Layout layout;
  private final List<Field> currents;
  private final CurrentSign sign = new CurrentSign();
  private final Optional<LostSign> lostSign;
  private final List<Field> idle;
  private final Map<Field, String> unsignedSensors = new LinkedHashMap<>();
  private final Map<Field, Long> woken = new LinkedHashMap<>();

  RowWatch(Layout layout, Header header) {
    this.layout = layout;
    currents =
        header.fields().stream().filter(one -> one.column().kind() == Column.Kind.CURRENT).toList();
    idle = header.idle();
    lostSign =
        currents.stream()
            .filter(one -> !layout.own && one.column().equals(Column.CURRENT))
            .filter(one -> one.unit().wrap() == 0)
            .findAny()
            .map(one -> new LostSign(source(one), one.unit()));
  }

  /** As the file has it, before a column of steps gives it a sign. */
  void seeCurrent(double amps) {
    if (lostSign.isPresent()) {
      lostSign.get().add(amps);
    }
  }

  /** Frost, printed without its sign, looks like great heat or like an error code. */
  void seeSensor(Field field, String text, double celsius) {
    if (celsius > HOT_CELSIUS
        && !unsignedSensors.containsKey(field)
        && !text.matches("6553.?5|655.35")) {
      offerSign(field, text);
    }
  }

  private void offerSign(Field field, String text) {
    for (double wrap : new double[] {65_536, 6553.6, 655.36}) {
      ColumnUnit signed = field.unit().wrapping(wrap);
      double frost = signed.toBase(FileColumn.roughly(text));
      if (frost < 0 && frost > COLD_CELSIUS) {
        ColumnRole role = layout.role(source(field)).orElse(ColumnRole.SENSORS);
        layout.inDoubt = true;
        unsignedSensors.put(
            field,
            "%s in %s may be %s °C printed without its sign. If so, give it the unit \"%s\". That is %s."
                .formatted(
                    Fields.quote(text),
                    field.place(),
                    Numbers.significant(frost, 3),
                    signed.text(),
                    source(field).option(role, signed.text())));
      }
    }
  }

  void see(Row row, Sample sample) {
    sign.add(sample);
    List<String> fields = row.fields();
    for (Field field : idle) {
      String text = field.text(fields);
      if (!Fields.isAllOnes(text) && field.unit().toBase(FileColumn.roughly(text)) > LEAST_VOLTS) {
        woken.putIfAbsent(field, row.line());
      }
    }
  }

  List<String> notes() throws InputException {
    List<String> notes = new ArrayList<>(unsignedSensors.values());
    woken.forEach(
        (field, line) ->
            notes.add(
                "Although it was left out, %s does show a cell from line %s on. To read it, name each cell, as in %s."
                    .formatted(field.place(), line, source(field).option(ColumnRole.CELLS, ""))));

    if (lostSign.isPresent()) {
      Optional<String> doubt = lostSign.get().judge(sign, layout.options.keepsSign());
      doubt.ifPresent(notes::add);
      layout.inDoubt |= doubt.isPresent();
    }
    if (sign.looksInverted() && !layout.own && !layout.options.keepsSign()) {
      layout.inDoubt = true;
      notes.add(
          "%s To have it inverted, add %s."
              .formatted(
                  CurrentSign.LOOKS_WRONG,
                  ColumnChoice.options(currents.stream().map(this::inverted).toList())));
    }
    return notes;
  }

  private ColumnChoice inverted(Field current) {
    if (current.column().equals(Column.CURRENT)) {
      return source(current).choice(ColumnRole.CURRENT, current.unit().negated().text());
    }
    ColumnRole other =
        current.column().equals(Heading.CHARGE) ? ColumnRole.DISCHARGE : ColumnRole.CHARGE;
    return source(current).choice(other, current.unit().text());
  }

  private FileColumn source(Field field) {
    return layout.survey.columns.get(field.index());
  }
}
