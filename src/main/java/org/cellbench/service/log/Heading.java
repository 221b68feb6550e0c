package org.cellbench.service.log;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.service.log.Column.Kind;

/** What the text above a column means, however it is spelled. */
record Heading(Column column, ColumnUnit unit) {
  private static final int MAX_LENGTH = 80;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern DEVICE = Pattern.compile("(?:d|device) ?([1-9]\\d?) ?(\\D.*)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?:elapsed|test|total|run|rel|relative|up|log|sample|unix|epoch|local|utc|system|real|abs|absolute|date|dateand)?time(?:stamp)?"
              + "|elapsed|epoch|zeit(?:stempel)?|uhrzeit|t|(?=sec|milli|minutes|hours))(?:in)?(.*)");
  private static final Pattern DATE = Pattern.compile("dat(?:e|um)[ymd]*");

  /** What may stand for a unit above dates and clock times: a zone, or their layout. */
  private static final Pattern CLOCK_LAYOUT =
      Pattern.compile("utc|gmt|local|iso(?:8601)?|[ymd]*h+(?:mm|min|m(?=s))s*[fms0]*|mmss[f0]*");

  private static final Pattern CURRENT =
      Pattern.compile(
          "(?:(?:pack|bat|batt|battery|total)?current|i(?:pack|batt?)?(?=.)|ipack|strom|(?=amp))(?:in)?(.*)");
  private static final Pattern PACK =
      Pattern.compile("(?:(?:pack|battery|total)voltage|v?pack|vbatt?)(?:in)?(.*)");
  private static final Pattern CELL =
      Pattern.compile(
          "(?:[vu]?cells?|cellv(?:olts?|oltages?)?|volt(?:age)?(?:cell)?|zelle|v?c|[vu])(\\d{1,3})(?:voltage)?(?:in)?(.*)");
  private static final Pattern THERMISTOR = Pattern.compile("(xt\\d|itemp)(?:in)?(.*)");
  private static final Pattern SENSOR = Pattern.compile("(.+?) (?:deg ?)?([cf])");
  private static final Pattern JOINED_SENSOR =
      Pattern.compile("(temp(?:erature)?\\d*)(?:deg)?([cf]|celsius|fahrenheit)");
  private static final Pattern FET = Pattern.compile("(.+(?= on)|\\w*fet(?=on|$)) ?(?:on)?");

  /** Empty for a column that is no part of the format. */
  static Optional<Heading> parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    String plain = Normalizer.normalize(withDegreeSigns(text), Normalizer.Form.NFKC);
    String words = PUNCTUATION.matcher(plain.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
    Matcher prefixed = DEVICE.matcher(words);
    return prefixed.matches()
        ? ofDevice(Integer.parseInt(prefixed.group(1)), prefixed.group(2))
        : ofPack(words.replace(" ", "")).or(() -> ofDevice(1, words));
  }

  /** Also mends ° and ℃ from the Chinese and Korean code pages, which are read as Windows-1252. */
  private static String withDegreeSigns(String text) {
    return text.replaceAll("º|¡[ãÆ]", "°").replaceAll("¡[æÉ]", "°C");
  }

  boolean lacksUnit() {
    return unit == ColumnUnit.NONE && column.kind().numeric();
  }

  private static Optional<Heading> ofPack(String joined) {
    if (joined.equals("missing")) {
      return plain(Column.MISSING);
    }
    if (DATE.matcher(joined).matches()) {
      return plain(Column.DATE);
    }
    Matcher time = TIME.matcher(joined);
    if (time.matches() && CLOCK_LAYOUT.matcher(time.group(1)).matches()) {
      return plain(Column.TIME);
    }
    return measured(time, Column.TIME, ColumnUnit.TIMES)
        .or(() -> measured(CURRENT.matcher(joined), Column.CURRENT, ColumnUnit.CURRENTS))
        .or(() -> measured(PACK.matcher(joined), Column.PACK, ColumnUnit.VOLTAGES));
  }

  private static Optional<Heading> ofDevice(int device, String words) {
    String joined = words.replace(" ", "");
    Matcher cell = CELL.matcher(joined);
    if (cell.matches() && (cell.group(2).isEmpty() || isVoltage(cell.group(2)))) {
      // Volts can be assumed, because millivolts would fail the check of a cell's range.
      ColumnUnit unit =
          ColumnUnit.spelled(cell.group(2))
              .filter(ColumnUnit.VOLTAGES::contains)
              .orElse(ColumnUnit.VOLT);
      return Optional.of(new Heading(Column.ofCell(device, Integer.parseInt(cell.group(1))), unit));
    }
    for (Matcher sensor :
        List.of(THERMISTOR.matcher(joined), SENSOR.matcher(words), JOINED_SENSOR.matcher(joined))) {
      if (sensor.matches()) {
        Column column =
            Column.labelled(Kind.TEMPERATURE, device, sensor.group(1).replace(' ', '_'));
        Optional<Heading> found = measured(sensor, column, ColumnUnit.TEMPERATURES);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    Matcher fet = FET.matcher(words);
    if (fet.matches()) {
      return plain(Column.labelled(Kind.FET, device, fet.group(1).replace(' ', '_')));
    }
    return switch (joined) {
      case "mode" -> plain(Column.of(Kind.MODE, device));
      case "faults" -> plain(Column.of(Kind.FAULTS, device));
      case "flags" -> plain(Column.of(Kind.FLAGS, device));
      case "balancing" -> plain(Column.of(Kind.BALANCING, device));
      default -> Optional.empty();
    };
  }

  private static boolean isVoltage(String unit) {
    return ColumnUnit.spelled(unit).filter(ColumnUnit.VOLTAGES::contains).isPresent();
  }

  /** The pattern's last group is the unit. */
  private static Optional<Heading> measured(Matcher name, Column column, List<ColumnUnit> units) {
    if (!name.matches()) {
      return Optional.empty();
    }
    return ColumnUnit.spelled(name.group(name.groupCount()))
        .filter(unit -> unit == ColumnUnit.NONE || units.contains(unit))
        .map(unit -> new Heading(column, unit));
  }

  private static Optional<Heading> plain(Column column) {
    return Optional.of(new Heading(column, ColumnUnit.NONE));
  }
}
