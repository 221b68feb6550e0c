package org.cellbench.service.log;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.service.log.Column.Kind;
import org.cellbench.service.log.ColumnUnit.Quantity;
import org.cellbench.units.TextDecoding;

/**
 * What the text above a column says, however it is spelled.
 *
 * @param name the text without a unit in brackets
 * @param column empty if the text alone does not tell
 */
record Heading(String name, ColumnUnit unit, Optional<Column> column) {
  static final Column CHARGE = Column.labelled(Kind.CURRENT, 0, "charge");
  static final Column DISCHARGE = Column.labelled(Kind.CURRENT, 0, "discharge");

  private static final int MAX_LENGTH = 80;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern BRACKETED =
      Pattern.compile("(.+?) ?[(\\[]([^(\\[]+)[)\\]]([ _]?\\d{1,3}|)");

  /** VESC's key:name:unit:precision:relative:timestamp. */
  private static final Pattern VESC = Pattern.compile("([^:]+):([^:]*):([^:]*)(?::\\d+){1,3}");

  private static final Pattern DEVICE = Pattern.compile("(?:d|device) ?([1-9]\\d?) ?(\\D.*)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?:elapsed|test|total|run|rel|relative|up|log|sample|unix|epoch|local|utc|system|real|abs|absolute|date|dateand|step|prog|cumulative|pc|rtc)?time(?:stamp)?"
              + "|elapsed|epoch|zeit(?:stempel)?|uhrzeit|t|(?=sec|milli|micros|minutes|hours|ms$))(?:in)?(.*)");
  private static final Pattern DATE = Pattern.compile("dat(?:e|um)[ymd]*");

  /** What may stand for a unit above dates and clock times: a zone, or their layout. */
  private static final Pattern CLOCK_LAYOUT =
      Pattern.compile("utc|gmt|local|iso(?:8601)?|[ymd]*h+(?:mm|min|m(?=s))s*[fms0]*|mmss[f0]*");

  private static final Pattern CURRENT =
      Pattern.compile(
          "(?:(?:pack|bat|batt|battery|total|bms)?(?:current|curr?)|i(?:pack|batt?)?(?=.)|ipack|ibatt?|strom|(?=amp))(?:in)?(.*)");
  private static final Pattern ONE_WAY_CURRENT =
      Pattern.compile(
          "(?:pack|batt?|battery)?(?:current|i)?(?:(charg(?:e|ing)|chg)|discharg(?:e|ing)|dis?chg|dchg|dsg|dis)(?:current|curr)?(.*)");
  private static final Pattern PACK =
      Pattern.compile("(?:(?:pack|battery|total|bms)voltage|v?pack|vbatt?)(?:in)?(.*)");
  private static final Pattern CELL =
      Pattern.compile(
          "(?:bms|aux|batt?|battery)?(?:[vu]?cells?|cellv(?:olts?|oltages?)?|volt(?:age)?(?:cell)?|(?:spannung)?zelle|v?tap|v?c|[vu])(mv)?(\\d{1,3})(?:voltage)?(?:in)?(.*)");
  private static final Pattern LETTERED_CELL =
      Pattern.compile("cell(?:voltage|volts?)?()[a-h](\\d{1,3})(?:voltage)?(.*)");
  private static final Pattern THERMISTOR = Pattern.compile("(xt\\d|itemp)(?:in)?(.*)");
  private static final Pattern SENSOR = Pattern.compile("(.+?) (?:deg ?)?([cf])");
  private static final Pattern JOINED_SENSOR =
      Pattern.compile("(temp(?:erature)?\\d*)(?:deg)?([cf]|celsius|fahrenheit)");
  private static final Pattern BARE_SENSOR =
      Pattern.compile(
          ".*(?:temp|ntc|therm).*|(?:bms|aux|cell|batt?)?t[hs]?\\d{1,2}|t(?:h|min|max|avg|(?:batt?|cell|pack)\\d*)");
  private static final Pattern FET = Pattern.compile("(.+(?= on)|\\w*fet(?=on|$)) ?(?:on)?");

  static Heading parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return new Heading(text, ColumnUnit.NONE, Optional.empty());
    }
    String plain = TextDecoding.folded(withDegreeSigns(text));
    Matcher vesc = VESC.matcher(plain);
    if (vesc.matches()) {
      ColumnUnit unit = ColumnUnit.parse(vesc.group(3)).orElse(ColumnUnit.NONE);
      boolean otherUnit = unit.isNone() && !vesc.group(3).isEmpty();
      Optional<Column> column = of(vesc.group(2), unit).column.or(of(vesc.group(1), unit)::column);
      return new Heading(vesc.group(1), unit, column.filter(any -> !otherUnit));
    }
    Matcher bracketed = BRACKETED.matcher(plain);
    Optional<ColumnUnit> unit =
        bracketed.matches() ? ColumnUnit.parse(bracketed.group(2)) : Optional.empty();
    return unit.isPresent()
        ? of(bracketed.group(1) + bracketed.group(3), unit.get())
        : of(plain, ColumnUnit.NONE);
  }

  static Heading ofSensor(String name) {
    return new Heading(name, ColumnUnit.NONE, Optional.of(sensor(1, name)));
  }

  /** Only its letters and digits, in lower case. */
  static String joined(String text) {
    return words(text).replace(" ", "");
  }

  static boolean isVesc(String text) {
    return VESC.matcher(text).matches();
  }

  boolean is(Kind kind) {
    return column.isPresent() && column.get().kind() == kind;
  }

  /** With the unit that a row of units gives it. */
  Heading under(ColumnUnit given) {
    Heading read = of(name, given);
    return read.column.isEmpty() && is(Kind.TIME) ? this : read;
  }

  private static String words(String text) {
    return PUNCTUATION.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
  }

  /** Also mends ° and ℃ from the Chinese and Korean code pages, which are read as Windows-1252. */
  private static String withDegreeSigns(String text) {
    return text.replaceAll("º|¡[ãÆ]", "°").replaceAll("¡[æÉ]", "°C");
  }

  private static Heading of(String name, ColumnUnit stated) {
    var bare = new Heading(name, stated, Optional.empty());
    String words = words(name);
    Matcher prefixed = DEVICE.matcher(words);
    Optional<Heading> known =
        prefixed.matches()
            ? bare.ofDevice(Integer.parseInt(prefixed.group(1)), prefixed.group(2))
            : bare.ofPack(words.replace(" ", "")).or(() -> bare.ofDevice(1, words));
    return known.orElseGet(() -> stated.isNone() ? bare.withUnitOfLastWord(words) : bare);
  }

  private Heading withUnitOfLastWord(String words) {
    // Of the headings that are only a unit, these can mean little else.
    boolean alone = name.matches("[mμu]?A|s");
    int space = words.lastIndexOf(' ');
    ColumnUnit last =
        ColumnUnit.spelled(space < 0 && !alone ? "" : words.substring(space + 1))
            .orElse(ColumnUnit.NONE);
    return new Heading(name, last, Optional.empty());
  }

  private Optional<Heading> ofPack(String joined) {
    if (joined.equals("missing")) {
      return plain(Column.MISSING);
    }
    if (DATE.matcher(joined).matches()) {
      return plain(Column.DATE);
    }
    if (joined.equals("mstoday")) {
      return measured("ms", Column.TIME, Quantity.TIME);
    }
    Matcher time = TIME.matcher(joined);
    if (time.matches() && CLOCK_LAYOUT.matcher(time.group(1)).matches()) {
      return plain(Column.TIME);
    }
    // Tmin is the coldest sensor; t/min is a time.
    boolean sensor = joined.matches("t(?:min|h|d)") && !name.contains("/");
    Matcher oneWay = ONE_WAY_CURRENT.matcher(joined);
    return measured(time, Column.TIME, Quantity.TIME)
        .filter(heading -> !sensor)
        .or(() -> measured(CURRENT.matcher(joined), Column.CURRENT, Quantity.CURRENT))
        .or(() -> joined.equals("i") ? measured("", Column.CURRENT, Quantity.CURRENT) : none())
        .or(
            () ->
                oneWay.matches()
                    ? measured(
                            oneWay, oneWay.group(1) == null ? DISCHARGE : CHARGE, Quantity.CURRENT)
                        .filter(found -> !found.unit.isNone() || joined.matches("i.*|.*curr.*"))
                    : none())
        .or(() -> measured(PACK.matcher(joined), Column.PACK, Quantity.VOLTAGE));
  }

  private Optional<Heading> ofDevice(int device, String words) {
    String joined = words.replace(" ", "");
    for (Matcher cell : List.of(CELL.matcher(joined), LETTERED_CELL.matcher(joined))) {
      if (cell.matches() && !cell.group(3).equals("uv")) {
        String suffix = (cell.group(1) == null ? "" : cell.group(1)) + cell.group(3);
        Column column = Column.ofCell(device, Integer.parseInt(cell.group(2)));
        Optional<Heading> found = measured(suffix, column, Quantity.VOLTAGE);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    if (unit.quantity() == Quantity.TEMPERATURE) {
      return measured(
          "", sensor(device, joined.matches("xt\\d") ? joined : words), unit.quantity());
    }
    for (Matcher sensor :
        List.of(THERMISTOR.matcher(joined), SENSOR.matcher(words), JOINED_SENSOR.matcher(joined))) {
      if (sensor.matches()) {
        Optional<Heading> found =
            measured(sensor, sensor(device, sensor.group(1)), Quantity.TEMPERATURE);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    if (name.matches("(?i)(?:°|deg ?)[CF]")) {
      return measured(joined, sensor(device, "T"), Quantity.TEMPERATURE);
    }
    if (BARE_SENSOR.matcher(joined).matches()) {
      return measured("", sensor(device, words), Quantity.TEMPERATURE);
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
      default -> none();
    };
  }

  static Column sensor(int device, String name) {
    return Column.labelled(Kind.TEMPERATURE, device, words(name).replace(' ', '_'));
  }

  /** The pattern's last group is the unit. */
  private Optional<Heading> measured(Matcher text, Column meant, Quantity quantity) {
    return text.matches() ? measured(text.group(text.groupCount()), meant, quantity) : none();
  }

  private Optional<Heading> measured(String suffix, Column meant, Quantity quantity) {
    return ColumnUnit.spelled(suffix)
        .filter(ending -> ending.isNone() || ending.quantity() == quantity)
        .map(ending -> unit.isNone() ? ending : unit)
        .filter(found -> found.isNone() || found.quantity() == quantity)
        .map(found -> new Heading(name, found, Optional.of(meant)));
  }

  private Optional<Heading> plain(Column meant) {
    return Optional.of(new Heading(name, ColumnUnit.NONE, Optional.of(meant)));
  }

  private static Optional<Heading> none() {
    return Optional.empty();
  }
}
