package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.COC;
import static org.cellbench.chip.isl94202.Settings.DOC;
import static org.cellbench.chip.isl94202.Settings.DSC;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.cellbench.chip.PackNeeds;
import org.cellbench.chip.TripWindow;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.Numbers;

/** Picks the steps of the current limits on one shunt, and finds a shunt that would do better. */
record CurrentChoice(PackNeeds needs, Board board) {
  /** A limit that may trip only beyond this many times the working current guards little. */
  private static final double LOOSEST = 4;

  private static final List<Double> STOCK_MILLIOHMS =
      List.of(
          0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 10.0,
          15.0, 20.0, 25.0, 50.0, 100.0, 200.0, 500.0, 1000.0);

  /** The lowest step that the working current can never trip; failing that, the highest. */
  int code(Field limit) {
    for (int code = 0; code < limit.maxCode(); code++) {
      if (Accuracy.current(limit, code, board).low() >= amps(limit)) {
        return code;
      }
    }
    return limit.maxCode();
  }

  /** What this limit must let through. An inrush may be twice what DOC allows at most. */
  double amps(Field limit) {
    if (limit.equals(DSC)) {
      return 2 * window(DOC).high();
    }
    return limit.equals(COC) ? needs.chargeAmps() : needs.dischargeAmps();
  }

  boolean reaches(Field limit) {
    return window(limit).low() >= amps(limit);
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    for (Field limit : List.of(DOC, COC)) {
      String current = (limit.equals(DOC) ? "A discharge of " : "A charge of ") + text(amps(limit));
      String shunt = Numbers.ohms(board.shunt());
      if (!reaches(limit)) {
        findings.add(
            Finding.error(
                "%s cannot be reached with a %s shunt: the highest step of %s may trip at %s."
                    .formatted(current, shunt, limit.name(), text(window(limit).low())),
                advice("would reach it", "No usual shunt is small enough. Check the current."),
                limit));
      } else if (isLoose(limit) && reachesBoth()) {
        findings.add(
            Finding.warning(
                "%s is small for a %s shunt: %s may let %s through."
                    .formatted(current, shunt, limit.name(), text(window(limit).high())),
                advice(
                    "would guard it more closely",
                    "No shunt suits both currents, so guard this one in another way."),
                limit));
      }
    }
    return findings;
  }

  /** The nearest stock value that mends the findings, in ohms. */
  OptionalDouble betterShunt() {
    if (reachesBoth() && guardsBoth()) {
      return OptionalDouble.empty();
    }
    DoubleStream reaching =
        STOCK_MILLIOHMS.stream()
            .mapToDouble(milliohms -> milliohms / 1000)
            .filter(ohms -> on(ohms).reachesBoth());
    return reachesBoth()
        ? reaching.filter(ohms -> ohms > board.shunt() && on(ohms).guardsBoth()).min()
        : reaching.max();
  }

  private String advice(String effect, String otherwise) {
    OptionalDouble better = betterShunt();
    if (better.isEmpty()) {
      return otherwise;
    }
    double amps = Math.max(needs.chargeAmps(), needs.dischargeAmps());
    return "A %s shunt %s, and dissipate %s W at %s."
        .formatted(
            Numbers.ohms(better.getAsDouble()),
            effect,
            Numbers.significant(amps * amps * better.getAsDouble(), 2),
            text(amps));
  }

  private CurrentChoice on(double ohms) {
    return new CurrentChoice(needs, board.withShunt(ohms));
  }

  private boolean reachesBoth() {
    return reaches(DOC) && reaches(COC);
  }

  private boolean guardsBoth() {
    return !isLoose(DOC) && !isLoose(COC);
  }

  private boolean isLoose(Field limit) {
    return window(limit).high() > LOOSEST * amps(limit);
  }

  private TripWindow window(Field limit) {
    return Accuracy.current(limit, code(limit), board);
  }

  static String text(double amps) {
    return Numbers.significant(amps, 3) + " A";
  }
}
