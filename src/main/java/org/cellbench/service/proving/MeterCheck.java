package org.cellbench.service.proving;

import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Ladder;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.chip.TripWindow;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.Board;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Quantity;
import org.cellbench.units.Unit;

/**
 * A chip's readings beside a meter's, and where that puts its limits. It writes nothing.
 *
 * @param shunt in ohms, as the meter's current and the chip's voltage across it give it
 */
public record MeterCheck(
    List<Pair> readings, OptionalDouble shunt, List<Limit> limits, List<Finding> findings) {
  public static final MeterCheck NONE =
      new MeterCheck(List.of(), OptionalDouble.empty(), List.of(), List.of());
  public static final List<String> READING_HEADINGS = List.of("Reading", "Chip", "Meter", "Error");
  public static final List<String> LIMIT_HEADINGS = List.of("Setting", "Set to", "On this board");

  public static final String ASSUMPTION =
      "This takes each error to be the same at the limit as it is now, and the meter to be right.";

  private static final int SAMPLES = 4;
  private static final Duration BETWEEN_SAMPLES = Duration.ofMillis(40);

  /** Beyond this a cell's error is a slip of the probe or the finger. */
  private static final double MOST_CELL_ERROR = 0.25;

  private static final double USUAL_CELL_ERROR = 0.030;
  private static final double MOST_SHUNT_RATIO = 50;
  private static final double USUAL_SHUNT_ERROR = 0.05;

  /** Under this, the amplifier's offset is a large part of the reading. */
  private static final double LEAST_SHUNT_VOLTS = 0.002;

  /** One quantity, as each measured it. A current has no sign here. */
  public record Pair(String name, Unit unit, double chip, double meter) {
    public double error() {
      return chip - meter;
    }

    public List<String> row() {
      String error =
          unit == Unit.VOLT
              ? Numbers.fixed(1000 * error(), 1) + " mV"
              : Numbers.fixed(100 * error() / meter, 1) + " %";
      return List.of(
          name, text(chip, unit), text(meter, unit), (error.startsWith("-") ? "" : "+") + error);
    }
  }

  /**
   * Where a limit acts, by the meter. A cell limit spans the cells' errors.
   *
   * @param worstCase for a current limit, whose comparator the meter says nothing of
   */
  public record Limit(
      Field setting,
      Unit unit,
      double set,
      double low,
      double high,
      Optional<TripWindow> worstCase) {
    public List<String> row() {
      String span =
          text(low, unit).equals(text(high, unit))
              ? text(low, unit)
              : text(low, unit) + " to " + text(high, unit);
      return List.of(
          setting.name(),
          text(set, unit),
          span + worstCase.map(window -> " (at worst " + window.text() + ")").orElse(""));
    }
  }

  /**
   * A line of readings, apart by spaces, semicolons or commas. A comma between digits is a decimal
   * one, unless the numbers have points or that would make one number of several.
   */
  public static List<String> split(String line) {
    boolean commasPart = line.contains(".") || line.matches("(?s).*\\d,\\d+,\\d.*");
    String parted = line.replaceAll(commasPart ? "," : "(?<!\\d),|,(?!\\d)", " ");
    return List.of(parted.replaceAll("(?<=\\d)\\s+(?=\\p{L})", "").strip().split("[\\s;]+", -1));
  }

  /** One reading for each cell, bottom first. A blank one or a dash leaves that cell out. */
  public static MeterCheck ofCells(Connection connection, Board board, List<String> typed)
      throws BusException, InputException {
    List<Sample> samples = sample(connection, board);
    int cells = samples.get(0).cells().size();
    if (typed.size() != cells) {
      throw new InputException(
          "The pack has %s cells, and the meter %s. Give one for each cell, bottom first, with a dash for any that was not measured."
              .formatted(cells, Numbers.count(typed.size(), "reading")));
    }
    List<Pair> pairs = new ArrayList<>();
    List<Finding> findings = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      if (!typed.get(cell).strip().matches("-?")) {
        int index = cell;
        String name = "Cell " + (cell + 1);
        double meter = parse(name, typed.get(cell), "3.301 V", Dimension.VOLTAGE);
        Pair pair =
            new Pair(name, Unit.VOLT, mean(name, samples, one -> one.cells().get(index)), meter);
        judgeCell(pair).ifPresent(findings::add);
        pairs.add(pair);
      }
    }
    if (pairs.isEmpty()) {
      throw new InputException("Give the meter's reading of at least one cell.");
    }
    if (pairs.size() < cells) {
      findings.add(Finding.note("The voltage limits are given for the measured cells only.", ""));
    }
    DoubleSummaryStatistics errors = pairs.stream().mapToDouble(Pair::error).summaryStatistics();
    Context settings = connection.read(board).context(0);
    List<Limit> limits = new ArrayList<>();
    for (Field field : limitsOn(connection.chip(), Ladder.Watches.CELLS)) {
      field
          .value(settings)
          .ifPresent(
              set ->
                  limits.add(
                      new Limit(
                          field,
                          Unit.VOLT,
                          set,
                          set - errors.getMax(),
                          set - errors.getMin(),
                          Optional.empty())));
    }
    return new MeterCheck(pairs, OptionalDouble.empty(), limits, findings);
  }

  private static Optional<Finding> judgeCell(Pair pair) throws InputException {
    String both =
        "%s: the chip reads %s and the meter %s"
            .formatted(pair.name(), Numbers.volts(pair.chip()), Numbers.volts(pair.meter()));
    if (Math.abs(pair.error()) > MOST_CELL_ERROR) {
      throw new InputException(
          both
              + ", which is too far apart to be the chip's error. Check the number, and that the"
              + " meter is on this cell.");
    }
    return Math.abs(pair.error()) > USUAL_CELL_ERROR
        ? Optional.of(
            Finding.warning(
                both + ", more than 30 mV apart.",
                "Check the cell's wire, its filter and the ground."))
        : Optional.empty();
  }

  /** The current must be flowing now. Its sign does not matter. */
  public static MeterCheck ofCurrent(Connection connection, Board board, String typed)
      throws BusException, InputException {
    double meter = Math.abs(parse("The current", typed, "5.02 A", Dimension.CURRENT));
    double chip = Math.abs(mean("The current", sample(connection, board), Sample::current));
    if (chip == 0 || meter == 0) {
      throw new InputException(
          "%s reads no current. Let a steady current flow through the shunt while it is compared."
              .formatted(chip == 0 ? "The chip" : "The meter"));
    }
    if (Math.max(chip / meter, meter / chip) > MOST_SHUNT_RATIO) {
      throw new InputException(
          "The chip reads %s and the meter %s, which is too far apart. Check the unit, and the profile's shunt."
              .formatted(text(chip, Unit.AMPERE), text(meter, Unit.AMPERE)));
    }
    double shunt = board.shunt() * chip / meter;
    List<Finding> findings = new ArrayList<>();
    if (Math.abs(chip / meter - 1) > USUAL_SHUNT_ERROR) {
      findings.add(
          Finding.warning(
              "The shunt acts as %s, not %s.".formatted(ohms(shunt), ohms(board.shunt())),
              "Put that in the profile, and choose the current limits again."));
    }
    if (chip * board.shunt() < LEAST_SHUNT_VOLTS) {
      findings.add(
          Finding.warning(
              "Less than 2 mV is across the shunt, so its value is rough.",
              "Use a larger current."));
    }
    Context settings = connection.read(board).context(0);
    Context measured = new Context(board.withShunt(shunt), settings.image());
    List<Limit> limits = new ArrayList<>();
    for (Ladder.Watches current :
        List.of(Ladder.Watches.CHARGE_CURRENT, Ladder.Watches.DISCHARGE_CURRENT)) {
      for (Field field : limitsOn(connection.chip(), current)) {
        double volts = field.value(settings).orElseThrow();
        limits.add(
            new Limit(
                field,
                Unit.AMPERE,
                volts / board.shunt(),
                volts / shunt,
                volts / shunt,
                connection.chip().window(field, measured)));
      }
    }
    return new MeterCheck(
        List.of(new Pair("Current", Unit.AMPERE, chip, meter)),
        OptionalDouble.of(shunt),
        limits,
        findings);
  }

  public MeterCheck and(MeterCheck other) {
    return new MeterCheck(
        joined(readings, other.readings),
        shunt.isPresent() ? shunt : other.shunt,
        joined(limits, other.limits),
        Finding.merge(findings, other.findings));
  }

  public boolean isEmpty() {
    return readings.isEmpty();
  }

  public Optional<String> shuntText() {
    return shunt.stream().mapToObj(ohms -> "The true shunt is " + ohms(ohms) + ".").findFirst();
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  private static List<Field> limitsOn(Chip chip, Ladder.Watches watches) {
    return chip.ladders().stream()
        .filter(ladder -> ladder.watches() == watches)
        .flatMap(ladder -> ladder.rungs().stream())
        .filter(rung -> rung.kind() != Ladder.Kind.OTHER)
        .map(Ladder.Rung::field)
        .toList();
  }

  private static List<Sample> sample(Connection connection, Board board) throws BusException {
    List<Sample> samples = new ArrayList<>(List.of(connection.read(board).sample()));
    while (samples.size() < SAMPLES) {
      connection.clock().sleep(BETWEEN_SAMPLES);
      samples.add(connection.driver().poll(board).sample());
    }
    return samples;
  }

  private static double mean(String name, List<Sample> samples, Function<Sample, Reading> pick)
      throws InputException {
    List<Reading> readings = samples.stream().map(pick).toList();
    for (Reading reading : readings) {
      if (!reading.good() || reading.unsteady()) {
        throw new InputException(
            "%s cannot be compared: the chip's reading is %s. Compare a steady one that is in its range."
                .formatted(name, reading.good() ? "unsteady" : reading.quality().label()));
      }
    }
    return readings.stream().mapToDouble(Reading::value).average().orElseThrow();
  }

  /** A bare number is in the example's unit. */
  private static double parse(String name, String typed, String example, Dimension dimension)
      throws InputException {
    String unit = example.substring(example.indexOf(' '));
    try {
      return Quantity.parse(
              typed.strip().matches("[-+]?[\\d.,]+") ? typed + unit : typed, example, dimension)
          .value();
    } catch (InputException e) {
      throw e.at(name);
    }
  }

  private static String ohms(double ohms) {
    return Numbers.significant(1000 * ohms, 3) + " mOhm";
  }

  private static String text(double value, Unit unit) {
    return unit == Unit.VOLT ? Numbers.volts(value) : Numbers.significant(value, 4) + " A";
  }
}
