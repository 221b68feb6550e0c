package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cellbench.service.log.Column.Kind;

/** Finds the temperatures, and tells the pack's own from a motor's, the room's or a difference. */
final class SensorGuess {
  /** A pack's sensor has no other word in its name. */
  private static final Pattern OF_THE_PACK =
      Pattern.compile(
          "(?:temp[eé]ratur[ae]?s?|temps?|thermistor|thermocouple|therm|ntc|probe|sensor|t[hscu]?|xt|cells?|zelle|pack|battery"
              + "|batt?|akku|module|bms|auxiliary|aux|channel|温度|external|ext|surface|core|tab|pos|neg|top|bottom|left|right|front|rear|side"
              + "|middle|mid|center|centre|min|max|minimum|maximum|highest|lowest|high|low|avg|average|mean|ch|[a-h](?=\\d|$)|\\d)++");

  private static final Pattern NO_TEMPERATURE =
      Pattern.compile(
          ".*(?:δ|∆|delta|diff|spread|rise|gradient|rate|limit|thresh|setp|target|over|under|alarm|fault|count|attempt).*|(?:aux)?dt(?:emp)?\\d*|.*dtdt.*");
  private static final Pattern ELSEWHERE =
      Pattern.compile(
          ".*(?:motor|mos|fet|contr|esc|amb|air|room|chamber|env|outside|cpu|mcu|board|pcb|chip|int|hum|shunt|sink|charger|inverter|coolant|bal).*");

  /** What loggers write for an input with no probe lies at or under this. */
  private static final double NO_PROBE_CELSIUS = -40;

  /** Numbers that never come down to this could be °F, kelvin or tenths. */
  private static final double SURELY_CELSIUS = 50;

  private static final double MOST_CELSIUS = 150;

  private final Layout layout;
  private final List<FileColumn> assumed = new ArrayList<>();
  private final List<FileColumn> unclear = new ArrayList<>();
  private final List<FileColumn> foreign = new ArrayList<>();
  private final List<FileColumn> unplugged = new ArrayList<>();

  private SensorGuess(Layout layout) {
    this.layout = layout;
  }

  static void make(Layout layout) {
    var guess = new SensorGuess(layout);
    guess.readChosen();
    guess.readOthers();
    guess.explain();
  }

  /** Whether its name shows it to be on the pack. */
  static boolean ofThePack(FileColumn column) {
    return column.heading.is(Kind.TEMPERATURE)
        && ofThePack(column.heading.column().orElseThrow().label());
  }

  static boolean ofThePack(String label) {
    return OF_THE_PACK.matcher(Heading.joined(label)).matches();
  }

  private static String name(FileColumn column) {
    return Heading.joined(column.heading.column().orElseThrow().label());
  }

  private void readChosen() {
    for (ColumnRole role : List.of(ColumnRole.XT1, ColumnRole.XT2, ColumnRole.SENSORS)) {
      for (FileColumn column : layout.chosen(role)) {
        ColumnUnit unit = layout.unit(column, role);
        if (unit.isNone() && looksCelsius(column)) {
          assumed.add(column);
        } else if (unit.isNone()) {
          layout.problems.add(
              "%s names no unit, and its values fit more than one. Add %s or %s."
                  .formatted(
                      column.quoted(),
                      column.option(role, likelyUnit(column)),
                      column.option(role, "C")));
        }
        Column meaning =
            role == ColumnRole.SENSORS ? labelled(column) : Heading.sensor(1, role.id());
        unit = assumed.contains(column) ? ColumnUnit.CELSIUS : unit;
        layout.read(column, meaning, unit);
        if (layout.field(column).isEmpty()) {
          layout.read(column, Heading.sensor(1, "column " + (column.index + 1)), unit);
        }
      }
    }
  }

  private static Column labelled(FileColumn column) {
    return column.heading.is(Kind.TEMPERATURE)
        ? column.heading.column().orElseThrow()
        : Heading.sensor(
            1, column.joined().isEmpty() ? "column " + (column.index + 1) : column.heading.name());
  }

  private void readOthers() {
    List<FileColumn> found = layout.free(Kind.TEMPERATURE);
    boolean anyWarm = found.stream().anyMatch(one -> one.usual() > 0);
    for (FileColumn column : found) {
      Column meaning = column.heading.column().orElseThrow();
      ColumnUnit stated = layout.unit(column, ColumnRole.SENSORS);
      ColumnUnit unit = stated.isNone() ? ColumnUnit.CELSIUS : stated;
      boolean chips = meaning.label().matches("XT\\d|ITEMP");
      boolean packs = chips || ofThePack(column);
      if (NO_TEMPERATURE.matcher(name(column)).matches() || (!packs && stated.isNone())) {
        continue;
      }
      if (!packs && layout.options.packCells().isPresent()) {
        foreign.add(column);
      } else if (!chips
          && !layout.own
          && (unit.toBase(column.most()) <= NO_PROBE_CELSIUS
              || (column.usual() == 0
                  && column.numbers().length > 0
                  && (anyWarm || stated.isNone())))) {
        unplugged.add(column);
      } else if (!stated.isNone()) {
        layout.read(column, meaning, unit);
      } else if (looksCelsius(column)) {
        layout.read(column, meaning, unit);
        assumed.add(column);
      } else if (column.numbers().length > 0) {
        unclear.add(column);
      }
    }
  }

  private static boolean looksCelsius(FileColumn column) {
    return column.least() <= SURELY_CELSIUS && column.usual() <= MOST_CELSIUS;
  }

  private static String likelyUnit(FileColumn column) {
    double usual = column.usual();
    boolean whole = column.texts.stream().noneMatch(text -> text.matches(".*[.,].*"));
    if (usual <= MOST_CELSIUS) {
      return "F";
    }
    return usual > 1000 ? (usual > 2700 && usual < 3300 ? "0.1K" : "0.01C") : whole ? "0.1C" : "K";
  }

  private void explain() {
    Survey survey = layout.survey;
    if (!assumed.isEmpty()) {
      layout.doubt(
          "With no unit named, %s %s read in °C. For another, change it in %s."
              .formatted(Survey.list(assumed), was(assumed), options(assumed)));
    }
    if (!unclear.isEmpty()) {
      layout.doubt(
          "%s %s left out: no unit is named, and the values fit more than one. Add %s, or the same with @C."
              .formatted(
                  Survey.list(unclear),
                  was(unclear),
                  survey.options(ColumnRole.SENSORS, unclear, likelyUnit(unclear.get(0)))));
    }
    if (!unplugged.isEmpty()) {
      layout.doubt(
          "%s %s left out for staying at 0, or at -40 °C or less, as an input with no probe does. If that is real, add %s."
              .formatted(Survey.list(unplugged), was(unplugged), options(unplugged)));
    }
    if (!foreign.isEmpty()) {
      layout.notes.add(
          "%s %s not taken for the pack's temperature. To use one, add %s."
              .formatted(
                  Survey.list(foreign),
                  was(foreign),
                  foreign.get(0).option(ColumnRole.SENSORS, "")));
      layout.inDoubt |= foreign.stream().anyMatch(one -> !ELSEWHERE.matcher(name(one)).matches());
    }
    List.of(unclear, unplugged, foreign).forEach(columns -> columns.forEach(layout::settle));
  }

  private String options(List<FileColumn> columns) {
    ColumnRole role = layout.role(columns.get(0)).orElse(ColumnRole.SENSORS);
    ColumnUnit unit = layout.unit(columns.get(0), role);
    return layout.survey.options(
        role, role.repeats() ? columns : columns.subList(0, 1), unit.isNone() ? "C" : unit.text());
  }

  private static String was(List<FileColumn> columns) {
    return columns.size() == 1 ? "was" : "were";
  }
}
