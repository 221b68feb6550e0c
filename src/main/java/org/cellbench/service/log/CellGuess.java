package org.cellbench.service.log;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.service.log.Column.Kind;
import org.cellbench.service.log.ColumnUnit.Base;
import org.cellbench.service.log.ColumnUnit.Quantity;
import org.cellbench.units.Numbers;

/** Finds the cells: which columns, in what unit, which of them are fitted, and whether as taps. */
final class CellGuess {
  /** An input that stays under this has no cell. */
  static final double IDLE_VOLTS = 0.1;

  private static final double LEAST_VOLTS = 1;
  private static final double MOST_VOLTS = 5.5;

  // A unit is taken from the values alone only if it puts the usual cell between these.
  private static final double LEAST_USUAL_VOLTS = 2;
  private static final double MOST_USUAL_VOLTS = 4.5;

  private static final int TEN_BITS = 1024;
  private static final Pattern COUNTS =
      Pattern.compile(".*(?:adc|raw|count|cnt|code|lsb|bits|analog).*|a(?:in|n|d)?\\d+");
  private static final List<ColumnUnit> UNITS =
      List.of(
          ColumnUnit.VOLT,
          ColumnUnit.of(Base.MILLIVOLT),
          new ColumnUnit(Base.MILLIVOLT, 10, 1),
          new ColumnUnit(Base.MICROVOLT, 100, 1),
          ColumnUnit.of(Base.MICROVOLT));

  private final Layout layout;
  private final Survey survey;
  private ColumnUnit assumed = ColumnUnit.VOLT;

  CellGuess(Layout layout) {
    this.layout = layout;
    survey = layout.survey;
  }

  /** The option to try when these columns give no sensible cell, as a sentence. */
  static String mend(Survey survey, List<FileColumn> cells, ColumnUnit present, boolean taps) {
    ColumnUnit unit = unitByValues(cells);
    boolean rising = risesLikeTaps(cells);
    String options =
        survey.options(rising ? ColumnRole.TAPS : ColumnRole.CELLS, cells, unit.text());
    return unit.equals(present) && rising == taps
        ? " If the cells are in other columns or another unit, name them as in " + options + "."
        : " By their values, the cells need " + options + ".";
  }

  void make() {
    List<FileColumn> asTaps = layout.chosen(ColumnRole.TAPS);
    List<FileColumn> chosen = asTaps.isEmpty() ? layout.chosen(ColumnRole.CELLS) : asTaps;
    if (!asTaps.isEmpty() && !layout.chosen(ColumnRole.CELLS).isEmpty()) {
      layout.problems.add(
          "the columns are either cells or taps. Leave out %s."
              .formatted(survey.options(ColumnRole.TAPS, asTaps, "")));
    }
    List<FileColumn> cells = chosen.isEmpty() ? withoutTheirSum(find()) : chosen;
    if (cells.isEmpty()) {
      return;
    }
    List<FileColumn> reversed = new ArrayList<>(cells);
    Collections.reverse(reversed);
    if (!layout.own && (chosen.isEmpty() || !asTaps.isEmpty()) && areTaps(reversed)) {
      cells = reversed;
    }
    assumed = unitByValues(cells);
    layout.taps = chosen.isEmpty() ? !layout.own && areTaps(cells) : !asTaps.isEmpty();
    boolean eachNamed =
        !chosen.isEmpty()
            && layout.options.columns().stream()
                .noneMatch(one -> one.role() == role() && one.heading().contains("*"));
    List<FileColumn> fitted = layout.own || eachNamed ? cells : withoutIdle(cells);
    if (cells.stream().anyMatch(one -> layout.unit(one, role()).isNone())) {
      weighAssumedUnit(cells, fitted);
    }
    if (chosen.isEmpty() && layout.taps) {
      layout.doubt(
          "%s rise like taps measured from the bottom of the pack, so each cell is the difference of two. If they are cells, add %s."
              .formatted(Survey.list(fitted), survey.options(ColumnRole.CELLS, fitted, "")));
    }
    if (chosen.isEmpty() && !layout.taps && fitted.size() == cells.size()) {
      noteGaps(cells);
    }
    Map<Integer, Integer> counts = new HashMap<>();
    for (FileColumn column : fitted) {
      int device = chosen.isEmpty() && column.heading.is(Kind.CELL) ? named(column).device() : 1;
      layout.read(
          column, Column.ofCell(device, counts.merge(device, 1, Integer::sum)), unit(column));
    }
    IntStream.range(1, counts.keySet().stream().max(Integer::compare).orElse(1))
        .filter(device -> !counts.containsKey(device))
        .findFirst()
        .ifPresent(
            device ->
                layout.problems.add(
                    "device %s of the chain has no cell. Add its columns, or read the others as one pack with %s."
                        .formatted(device, survey.options(ColumnRole.CELLS, fitted, ""))));
    checkCount(cells, fitted);
  }

  /** Large numbers with no unit may as well be an ADC's counts, which only the user can scale. */
  private void weighAssumedUnit(List<FileColumn> cells, List<FileColumn> fitted) {
    double usual = telling(cells);
    boolean fitsNone = assumed.equals(ColumnUnit.VOLT);
    if (fitsNone && usual <= RowParser.MAX_CELL_VOLTS) {
      return;
    }
    double volts = assumed.toBase(usual);
    String against;
    if (volts < LEAST_USUAL_VOLTS || volts > MOST_USUAL_VOLTS) {
      against =
          fitsNone
              ? "no usual unit gives a cell's voltage"
              : "in %s a cell would have %s V"
                  .formatted(assumed.text(), Numbers.significant(volts, 3));
    } else if (survey.speaksOfCounts
        || cells.stream().anyMatch(one -> COUNTS.matcher(one.joined()).matches())) {
      against = "the header suggests it";
    } else if (usual < TEN_BITS) {
      against = "they fit 10 bits as well as " + assumed.text();
    } else if (missesThePack(fitted)) {
      against = "in %s they do not add up to the pack's voltage".formatted(assumed.text());
    } else {
      layout.doubt(
          "The cells name no unit, and by their values were read in %s, not as an ADC's counts. For another unit, or what a count is worth, change it in %s."
              .formatted(assumed.text(), survey.options(role(), cells, assumed.text())));
      return;
    }
    layout.problems.add(
        "the cells name no unit, and may be an ADC's counts: %s. Give them their unit, or what one count is worth, such as 1.172mV for 4.8 V in 4095 counts. That is %s%s."
            .formatted(
                against,
                fitsNone ? "" : survey.options(role(), cells, assumed.text()) + " or ",
                survey.options(role(), cells, "1.172mV")));
    assumed = ColumnUnit.NONE;
  }

  private boolean missesThePack(List<FileColumn> fitted) {
    double sum =
        assumed.toBase(
            layout.taps
                ? fitted.get(fitted.size() - 1).usual()
                : fitted.stream().mapToDouble(FileColumn::usual).sum());
    return layout.free(Kind.PACK).stream()
        .limit(1)
        .filter(pack -> !pack.unit().isNone() && pack.usual() > 0)
        .anyMatch(pack -> Math.abs(sum / pack.unit().toBase(pack.usual()) - 1) > 0.08);
  }

  private ColumnRole role() {
    return layout.taps ? ColumnRole.TAPS : ColumnRole.CELLS;
  }

  private ColumnUnit unit(FileColumn column) {
    ColumnUnit unit = layout.unit(column, ColumnRole.CELLS);
    return unit.isNone() ? assumed : unit;
  }

  private static Column named(FileColumn column) {
    return column.heading.column().orElseThrow();
  }

  private List<FileColumn> find() {
    List<FileColumn> named = layout.free(Kind.CELL);
    List<List<FileColumn>> families = families(named);
    if (named.stream().map(CellGuess::named).distinct().count() == named.size()) {
      List<FileColumn> all =
          named.stream().sorted(Comparator.comparing(CellGuess::named, Column.FILE_ORDER)).toList();
      boolean stray = all.size() == 1 && !plausible(all) && !byValues().isEmpty();
      return all.isEmpty() || stray ? unnamed() : all;
    }
    if (named.stream().allMatch(one -> one.joined().matches("cell(?:voltage|volts?)?[a-h]\\d.*"))) {
      layout.doubt(
          "The lettered groups of cells were taken to be in series, the first at the bottom.");
      return families.stream().flatMap(List::stream).toList();
    }
    List<List<FileColumn>> likely = families.stream().filter(CellGuess::plausible).toList();
    if (likely.stream().anyMatch(family -> !risesLikeTaps(family))) {
      likely = likely.stream().filter(family -> !risesLikeTaps(family)).toList();
    }
    List<FileColumn> first = (likely.isEmpty() ? families : likely).get(0);
    if (likely.size() == 1
        && first.stream().map(CellGuess::named).distinct().count() == first.size()) {
      return first;
    }
    List<FileColumn> twins =
        named.stream()
            .collect(groupingBy(CellGuess::named, LinkedHashMap::new, toList()))
            .values()
            .stream()
            .filter(same -> same.size() > 1)
            .findFirst()
            .orElseThrow();
    layout.problems.add(
        "%s and %s both hold %s. Choose with %s."
            .formatted(
                twins.get(0).quoted(),
                twins.get(1).quoted(),
                named(twins.get(0)).name(),
                alternatives(likely.isEmpty() ? families : likely)));
    return first;
  }

  /** A logger may number the whole pack's voltage along with the cells, first or last. */
  private List<FileColumn> withoutTheirSum(List<FileColumn> found) {
    if (layout.own || found.size() < 4) {
      return found;
    }
    for (FileColumn sum : List.of(found.get(0), found.get(found.size() - 1))) {
      List<FileColumn> others = found.stream().filter(one -> one != sum).toList();
      DoubleSummaryStatistics cells = Arrays.stream(live(others)).summaryStatistics();
      if (cells.getCount() > 2
          && cells.getMax() < 1.6 * cells.getMin()
          && Math.abs(sum.usual() / cells.getSum() - 1) < 0.1) {
        layout.settle(sum);
        layout.doubt(
            "%s is the sum of the others, so it was taken for the pack and not for a cell."
                .formatted(sum.quoted()));
        return others;
      }
    }
    return found;
  }

  /** Numbered columns under a heading that is not known, whose values are those of cells. */
  private List<FileColumn> unnamed() {
    List<List<FileColumn>> likely = byValues();
    if (likely.size() == 1) {
      layout.doubt(
          "By their values, %s were taken for the cells. For others, change %s."
              .formatted(Survey.list(likely.get(0)), alternatives(likely)));
      return likely.get(0);
    }
    List<FileColumn> loose = layout.free(CellGuess::couldBeCell);
    if (!likely.isEmpty()) {
      layout.problems.add(
          "several sets of columns could be the cells. Choose with " + alternatives(likely) + ".");
    } else if (!loose.isEmpty()) {
      layout.problems.add(
          "no column is known to hold a cell. If %s do, add %s."
              .formatted(Survey.list(loose), alternatives(List.of(loose))));
    } else {
      List<List<FileColumn>> numbered =
          families(layout.free(CellGuess::mayBeVolts)).stream()
              .filter(one -> one.size() > 1 && !one.get(0).title.isEmpty())
              .toList();
      layout.problems.add(
          "no column is known to hold a cell, and a log needs one for each. Name them with their unit, as in %s."
              .formatted(
                  numbered.isEmpty()
                      ? "--column \"cells=Cell *@mV\", where * is the number"
                      : alternatives(numbered)));
    }
    return List.of();
  }

  private List<List<FileColumn>> byValues() {
    return families(layout.free(CellGuess::mayBeVolts)).stream()
        .filter(family -> family.size() > 1 && !family.get(0).title.isEmpty() && plausible(family))
        .toList();
  }

  static boolean couldBeCell(FileColumn column) {
    return mayBeVolts(column) && plausible(List.of(column));
  }

  private static boolean mayBeVolts(FileColumn column) {
    return column.heading.column().isEmpty()
        && (column.unit().isNone() || column.unit().quantity() == Quantity.VOLTAGE)
        && !column.joined().matches(".*(?:res|ohm|bal|pwm|soc|step|cycle|index|min|max|avg).*");
  }

  private String alternatives(List<List<FileColumn>> families) {
    return families.stream()
        .limit(3)
        .map(
            family ->
                survey.options(
                    risesLikeTaps(family) ? ColumnRole.TAPS : ColumnRole.CELLS,
                    family,
                    plausible(family) ? unitOf(family).text() : ""))
        .collect(joining(" or "));
  }

  /** Columns whose headings differ only in a number, each set in the order of that number. */
  private static List<List<FileColumn>> families(List<FileColumn> columns) {
    return columns.stream()
        .collect(
            groupingBy(
                one ->
                    Survey.pattern(one.heading.name().toLowerCase(Locale.ROOT))
                        + one.heading.unit(),
                LinkedHashMap::new,
                toList()))
        .values()
        .stream()
        .map(
            family ->
                family.stream()
                    .sorted(Comparator.comparingInt(one -> Survey.lastNumber(one.heading.name())))
                    .toList())
        .toList();
  }

  private static ColumnUnit unitOf(List<FileColumn> family) {
    ColumnUnit stated = family.get(0).unit();
    return stated.quantity() == Quantity.VOLTAGE ? stated : unitByValues(family);
  }

  /** Whole numbers from 1 to 5 are more likely a state than volts. */
  static boolean plausible(List<FileColumn> family) {
    ColumnUnit unit = unitOf(family);
    double value = telling(family);
    return isCell(unit.toBase(value))
        && (value > MOST_VOLTS
            || !family.get(0).unit().isNone()
            || family.stream()
                .flatMap(one -> one.texts.stream())
                .anyMatch(text -> text.matches(".*[.,].*")));
  }

  private static boolean isCell(double volts) {
    return volts >= LEAST_VOLTS && volts <= MOST_VOLTS;
  }

  private static ColumnUnit unitByValues(List<FileColumn> family) {
    double value = telling(family);
    return UNITS.stream()
        .filter(unit -> isCell(unit.toBase(value)))
        .findFirst()
        .orElse(ColumnUnit.VOLT);
  }

  /** The reading of one cell, in the file's own counts. */
  private static double telling(List<FileColumn> family) {
    double[] live = live(family);
    if (live.length == 0) {
      return 0;
    }
    return risesLikeTaps(family)
        ? live[0]
        : Arrays.stream(live).sorted().toArray()[live.length / 2];
  }

  /** The usual value of each column, but for those that hold only noise beside the others. */
  private static double[] live(List<FileColumn> family) {
    double top = family.stream().mapToDouble(FileColumn::usual).max().orElse(0);
    return family.stream()
        .mapToDouble(FileColumn::usual)
        .filter(value -> value > top / 200)
        .toArray();
  }

  private static boolean risesLikeTaps(List<FileColumn> family) {
    double[] live = live(family);
    return live.length > 1
        && live[live.length - 1] > 1.6 * live[0]
        && live[live.length - 1]
            > Math.max(MOST_VOLTS, 1.2 * live[1] * Math.min(1, live.length - 2))
        && IntStream.range(1, live.length).allMatch(i -> live[i] > 0.98 * live[i - 1]);
  }

  private boolean areTaps(List<FileColumn> cells) {
    if (!risesLikeTaps(cells)) {
      return false;
    }
    double[] live = live(cells);
    ColumnUnit stated = layout.unit(cells.get(0), ColumnRole.TAPS);
    ColumnUnit unit = stated.isNone() ? unitByValues(cells) : stated;
    return unit.toBase(live[live.length - 1]) > MOST_VOLTS && unit.toBase(live[0]) <= MOST_VOLTS;
  }

  /** A profile with a cell for every column makes those at 0 V dead cells. */
  private List<FileColumn> withoutIdle(List<FileColumn> cells) {
    List<FileColumn> idle = new ArrayList<>();
    double below = 0;
    // Here 3,175 mV counts as 3.175, so only an outright 0 can be told from such a number.
    boolean grouped = cells.stream().noneMatch(one -> unit(one).toBase(one.most()) >= IDLE_VOLTS);
    for (FileColumn column : cells) {
      ColumnUnit unit = unit(column);
      double top = grouped ? column.most() : unit.toBase(column.most());
      boolean repeats = layout.taps && Math.abs(unit.toBase(column.usual()) - below) < IDLE_VOLTS;
      if (!(top >= IDLE_VOLTS) || repeats) {
        idle.add(column);
      } else {
        below = unit.toBase(column.usual());
      }
    }
    List<FileColumn> fitted = cells.stream().filter(one -> !idle.contains(one)).toList();
    if (idle.isEmpty() || fitted.isEmpty()) {
      return cells;
    }
    if (layout.options.packCells().equals(OptionalInt.of(cells.size()))) {
      layout.doubt(
          "No cell shows in %s at the start. That was taken as dead, since the profile has %s; if those inputs are unused, set its cell count to %s."
              .formatted(Survey.list(idle), Numbers.count(cells.size(), "cell"), fitted.size()));
      return cells;
    }
    for (FileColumn column : idle) {
      layout.settle(column);
      if (!(unit(column).toBase(column.most()) >= IDLE_VOLTS)) {
        layout.idle.add(column.as(Column.ofCell(1, 0), unit(column)));
      }
    }
    layout.notes.add(
        "No cell shows in %s, which %s. The cells are %s."
            .formatted(
                Survey.list(idle),
                idle.size() == 1
                    ? "was left out as an unused input"
                    : "were left out as unused inputs",
                Survey.list(fitted)));
    layout.inDoubt |= !layout.options.packCells().equals(OptionalInt.of(fitted.size()));
    return fitted;
  }

  private void noteGaps(List<FileColumn> cells) {
    List<Integer> numbers =
        cells.stream().map(one -> Survey.lastNumber(one.heading.name())).toList();
    boolean gap =
        numbers.get(0) > 1
            || IntStream.range(1, cells.size())
                .anyMatch(i -> numbers.get(i) > numbers.get(i - 1) + 1);
    if (gap) {
      layout.notes.add(
          "The cells are numbered %s. These were taken for the chip's inputs, in a pack of %s."
              .formatted(
                  numbers.stream().map(String::valueOf).collect(joining(", ")),
                  Numbers.count(cells.size(), "cell")));
      layout.inDoubt |= !layout.options.packCells().equals(OptionalInt.of(cells.size()));
    }
  }

  /** A recording's own rows say which of its cells are in use. */
  private void checkCount(List<FileColumn> cells, List<FileColumn> fitted) {
    int wanted = layout.options.packCells().orElse(fitted.size());
    if (wanted == fitted.size() || (layout.own && wanted < fitted.size())) {
      return;
    }
    List<FileColumn> pool = wanted < fitted.size() ? fitted : cells;
    List<FileColumn> example =
        pool.stream()
            .sorted(Comparator.comparing(one -> !fitted.contains(one)))
            .limit(wanted)
            .sorted(Comparator.comparingInt(pool::indexOf))
            .toList();
    layout.inDoubt |= wanted < fitted.size();
    layout.misfit =
        Optional.of(
            "the log has %s, but the profile is for %s. Set the profile's cell count, or choose a log of its pack. To say which columns are its cells, name each, as in %s."
                .formatted(
                    Numbers.count(fitted.size(), "cell"),
                    wanted,
                    ColumnChoice.options(
                            example.stream().map(one -> one.choice(role(), "")).toList())
                        + (example.size() < wanted ? " and so on" : "")));
  }
}
