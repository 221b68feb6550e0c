package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cellbench.chip.Reading;
import org.cellbench.service.log.Header.Field;
import org.cellbench.service.log.Table.Row;

/** Watches the whole log for what belies a guess that was made from its first rows. */
final class RowWatch {
  private static final Pattern STATE =
      Pattern.compile("(?:step|work)?(?:status|state|mode|type|name)|md");
  private static final Pattern DISCHARGING = Pattern.compile("(?i)d|.*(?:disch|dchg|dsg).*");
  private static final double LEAST_AMPS = 0.1;
  private static final double LEAST_VOLTS = 1;

  private final Survey survey;
  private final List<Field> idle;
  private final Optional<Field> current;
  private final List<FileColumn> states;
  private final Map<Field, Long> woken = new LinkedHashMap<>();
  private long agreeing;
  private long opposing;

  RowWatch(Survey survey, Header header) {
    this.survey = survey;
    idle = header.idle();
    current = header.fields().stream().filter(one -> one.column().equals(Column.CURRENT)).findAny();
    states =
        survey.columns.stream()
            .filter(one -> !header.own() && STATE.matcher(one.joined()).matches())
            .toList();
  }

  void see(Row row, Reading amps) {
    List<String> fields = row.fields();
    for (Field field : idle) {
      String text = field.text(fields);
      if (!Fields.isAllOnes(text) && field.unit().toBase(FileColumn.roughly(text)) > LEAST_VOLTS) {
        woken.putIfAbsent(field, row.line());
      }
    }
    for (FileColumn state : states) {
      if (Math.abs(amps.value()) > LEAST_AMPS
          && state.index < fields.size()
          && DISCHARGING.matcher(fields.get(state.index)).matches()) {
        agreeing += amps.value() < 0 ? 1 : 0;
        opposing += amps.value() > 0 ? 1 : 0;
      }
    }
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    woken.forEach(
        (field, line) ->
            notes.add(
                "Although it was left out, %s does show a cell from line %s on. To read it, name each cell, as in %s."
                    .formatted(field.place(), line, source(field).option(ColumnRole.CELLS, ""))));
    if (opposing > agreeing && current.isPresent()) {
      notes.add(
          "The current is positive where the log says that the pack discharges, and positive was read as charge. To turn its sign, add %s."
              .formatted(
                  source(current.get())
                      .option(ColumnRole.CURRENT, current.get().unit().negated().text())));
    }
    return notes;
  }

  private FileColumn source(Field field) {
    return survey.columns.get(field.index());
  }
}
