package org.cellbench.service.log;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.cellbench.service.log.ColumnUnit.Quantity;

/** Finds the pack's current, in one column with a sign or in two without. */
final class CurrentGuess {
  private static final Pattern NOT_THE_PACKS =
      Pattern.compile(
          ".*(?:motor|phase|axis|^i[dq]|pv|solar|load|bal|limit|set|max|min|avg|range).*");

  private static final String FLOW =
      "(?:batt?(?:ery)?|pack)?(?:current|curr|amps|i)%s(?:m?a)?|%<s(?:current|amps)(?:m?a)?";
  private static final Pattern IN = Pattern.compile(FLOW.formatted("in(?:put)?"));
  private static final Pattern OUT = Pattern.compile(FLOW.formatted("out(?:put)?"));

  /** A number with no unit that stays under this is likelier amperes than milliamperes. */
  private static final double MOST_AMPS = 300;

  private CurrentGuess() {}

  static void make(Layout layout) {
    List<FileColumn> signed = layout.chosen(ColumnRole.CURRENT);
    List<FileColumn> charge = layout.chosen(ColumnRole.CHARGE);
    List<FileColumn> discharge = layout.chosen(ColumnRole.DISCHARGE);
    if (!signed.isEmpty()) {
      if (!charge.isEmpty() || !discharge.isEmpty()) {
        layout.problems.add(
            "the current is in one column or in two, not both. Leave out %s."
                .formatted(signed.get(0).option(ColumnRole.CURRENT, "")));
      }
      read(layout, signed.get(0), ColumnRole.CURRENT, Column.CURRENT);
      return;
    }
    boolean guessing = charge.isEmpty() && discharge.isEmpty();
    charge = charge.isEmpty() ? named(layout, Heading.CHARGE) : charge;
    discharge = discharge.isEmpty() ? named(layout, Heading.DISCHARGE) : discharge;
    signed = guessing ? named(layout, Column.CURRENT) : List.of();
    List<FileColumn> in = layout.free(one -> guessing && IN.matcher(one.joined()).matches());
    List<FileColumn> out = layout.free(one -> guessing && OUT.matcher(one.joined()).matches());
    if (in.size() == 1
        && out.size() == 1
        && in.containsAll(signed)
        && charge.isEmpty()
        && discharge.isEmpty()) {
      readPair(layout, in, out);
      layout.inDoubt = true;
    } else if (!signed.isEmpty()) {
      readSigned(layout, signed);
    } else if (!charge.isEmpty() || !discharge.isEmpty()) {
      readPair(layout, charge, discharge);
    } else {
      readUnnamed(layout);
    }
  }

  private static List<FileColumn> named(Layout layout, Column meaning) {
    return layout.free(one -> one.heading.column().filter(meaning::equals).isPresent()).stream()
        // On a VESC, the plain current is the motor's.
        .filter(one -> !(Heading.isVesc(one.title) && one.joined().equals("current")))
        .sorted(
            Comparator.<FileColumn, Boolean>comparing(one -> one.unit().isNone())
                .thenComparing(one -> drawnByVesc(layout, one)))
        .toList();
  }

  private static boolean drawnByVesc(Layout layout, FileColumn column) {
    return column.joined().equals("currentin")
        && (Heading.isVesc(column.title) || !layout.survey.named("ms_today").isEmpty());
  }

  private static void readSigned(Layout layout, List<FileColumn> found) {
    FileColumn column = found.get(0);
    if (drawnByVesc(layout, column)) {
      layout.read(
          column,
          Column.CURRENT,
          (column.unit().isNone() ? ColumnUnit.AMPERE : column.unit()).negated());
      layout.doubt(
          "%s is what a VESC draws, so it was taken as discharge. To keep its sign, add %s."
              .formatted(column.quoted(), column.option(ColumnRole.CURRENT, "A")));
    } else {
      read(layout, column, ColumnRole.CURRENT, Column.CURRENT);
      if (Heading.isVesc(column.title)) {
        layout.doubt(
            "A positive %s was taken as charge. If it is discharge, add %s."
                .formatted(column.quoted(), column.option(ColumnRole.CURRENT, "-1A")));
      }
    }
    if (found.size() == 1 && column.least() >= 0) {
      offerOtherHalf(layout, column);
    } else if (found.size() > 1) {
      layout.doubt(
          "%s was taken for the current. For %s, add %s."
              .formatted(
                  column.quoted(),
                  found.get(1).quoted(),
                  found.get(1).option(ColumnRole.CURRENT, "")));
    }
  }

  /** A current that is never negative may be only the charge, with the load in another column. */
  private static void offerOtherHalf(Layout layout, FileColumn column) {
    layout
        .free(
            one ->
                one.unit().quantity() == Quantity.CURRENT
                    && one.most() > 0
                    && (one.joined().contains("load")
                        || !NOT_THE_PACKS.matcher(one.joined()).matches()))
        .stream()
        .findFirst()
        .filter(any -> !drawnByVesc(layout, column))
        .ifPresent(
            other ->
                layout.doubt(
                    "%s is never negative, and %s was not read. If that is the discharge, add %s %s."
                        .formatted(
                            column.quoted(),
                            other.quoted(),
                            column.option(ColumnRole.CHARGE, ""),
                            other.option(ColumnRole.DISCHARGE, ""))));
  }

  private static void readPair(Layout layout, List<FileColumn> charge, List<FileColumn> discharge) {
    charge.stream().limit(1).forEach(one -> read(layout, one, ColumnRole.CHARGE, Heading.CHARGE));
    discharge.stream()
        .limit(1)
        .forEach(one -> read(layout, one, ColumnRole.DISCHARGE, Heading.DISCHARGE));
    if (!charge.isEmpty() && !discharge.isEmpty()) {
      layout.notes.add(
          "The current is %s less %s."
              .formatted(charge.get(0).quoted(), discharge.get(0).quoted()));
      return;
    }
    FileColumn only = (charge.isEmpty() ? discharge : charge).get(0);
    layout.doubt(
        "The only current is %s, so all of it was taken as %s. If it has a sign, add %s."
            .formatted(
                only.quoted(),
                charge.isEmpty() ? "discharge" : "charge",
                only.option(ColumnRole.CURRENT, "")));
  }

  private static void readUnnamed(Layout layout) {
    List<FileColumn> likely =
        layout.free(
            one ->
                one.heading.column().isEmpty()
                    && (one.unit().quantity() == Quantity.CURRENT
                        || one.joined().contains("curr")));
    List<FileColumn> amps =
        likely.stream()
            .filter(one -> one.unit().quantity() == Quantity.CURRENT)
            .filter(one -> !NOT_THE_PACKS.matcher(one.joined()).matches())
            .toList();
    if (amps.size() == 1) {
      read(layout, amps.get(0), ColumnRole.CURRENT, Column.CURRENT);
      layout.doubt(
          "By its unit, %s was taken for the pack's current. If it is not, add %s."
              .formatted(amps.get(0).quoted(), amps.get(0).option(ColumnRole.IGNORE, "")));
    } else if (!likely.isEmpty()) {
      FileColumn first = (amps.isEmpty() ? likely : amps).get(0);
      layout.doubt(
          "No column is known to hold the pack's current. If %s does, add %s."
              .formatted(
                  first.quoted(),
                  first.option(ColumnRole.CURRENT, first.unit().isNone() ? "A" : "")));
    }
  }

  private static void read(Layout layout, FileColumn column, ColumnRole role, Column meaning) {
    ColumnUnit unit = layout.unit(column, role);
    if (!unit.isNone()) {
      layout.read(column, meaning, unit);
      return;
    }
    boolean large = Math.max(-column.least(), column.most()) > MOST_AMPS;
    // A logger that writes whole millivolts writes its current in small counts too.
    boolean counts =
        !layout.readsCellsIn(ColumnUnit.VOLT)
            && column.texts.stream().noneMatch(text -> text.matches(".*[.,].*"));
    layout.read(column, meaning, large || counts ? unit : ColumnUnit.AMPERE);
    if (large || counts) {
      layout.problems.add(
          "%s names no unit, and its values fit more than one. Add %s or %s, or a unit with a factor, such as 10mA."
              .formatted(column.quoted(), column.option(role, "mA"), column.option(role, "A")));
    } else {
      layout.doubt(
          "%s names no unit, and by its values was read in amperes. For milliamperes, add %s."
              .formatted(column.quoted(), column.option(role, "mA")));
    }
  }
}
