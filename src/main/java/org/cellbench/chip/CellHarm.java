package org.cellbench.chip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;

/**
 * Warns of limits that would let common cells be ruined, on any chip. Where the profile states the
 * cell maker's own limit, {@link CellLimit} judges instead.
 */
public final class CellHarm {
  private static final String COMPARE = "Compare it with the cell's datasheet.";
  private static final double HOTTEST_CHARGE = 60;
  private static final double HOTTEST_USE = 80;

  /** A spread that a failed cell reaches however narrow the voltage limits are. */
  private static final double REACHABLE_SPREAD_VOLTS = 1.01;

  /** A lockout this near its limit is blamed on the limit. */
  private static final double USUAL_LOCKOUT_MARGIN_VOLTS = 0.15;

  /** How far under the usual coldest charge is well under it. */
  private static final double COLD_MARGIN_CELSIUS = 5;

  /** In the worst case, how far under the usual coldest charge is worth a note. */
  private static final double WORST_COLD_MARGIN_CELSIUS = 10;

  /** A limit in volts or °C, whether the chip holds it or the host. */
  public record Limit(String name, String cited, double value) {
    /** Empty if it is off. */
    public static Optional<Limit> of(Field field, Context settings) {
      return field.value(settings).stream()
          .mapToObj(value -> new Limit(field.name(), field.cite(settings), value))
          .findFirst();
    }

    /** Empty if it is not stated. */
    public static Optional<Limit> of(Parameter parameter, Board board) {
      return board.value(parameter).stream()
          .mapToObj(
              value ->
                  new Limit(
                      parameter.key(), parameter.id() + " (" + parameter.text(value) + ")", value))
          .findFirst();
    }
  }

  private final Board board;
  private final Optional<Limit> over;
  private final Optional<Limit> under;
  private final List<Finding> findings = new ArrayList<>();

  /** Checks the two voltage limits, which also tell the other checks what the cells are. */
  public CellHarm(Board board, Optional<Limit> over, Optional<Limit> under) {
    this.board = board;
    this.over = over;
    this.under = under;
    over.filter(limit -> limit.value > CellFamily.NMC.highest && !stated(CellLimit.MAX_VOLTAGE))
        .ifPresent(
            limit -> warn(limit.cited + " is more than common lithium cells can take.", limit));
    under.filter(unused -> !stated(CellLimit.MIN_VOLTAGE)).ifPresent(this::floor);
  }

  public static CellHarm of(Context settings, Field over, Field under) {
    return new CellHarm(settings.board(), Limit.of(over, settings), Limit.of(under, settings));
  }

  public List<Finding> findings() {
    return List.copyOf(findings);
  }

  private void floor(Limit low) {
    if (low.value < CellFamily.LTO.lowest) {
      warn(low.cited + " is lower than common lithium cells can be drained without damage.", low);
    } else if (over.isPresent()
        && low.value < family().lowest
        && !CellFamily.maybeSodium(over.get().value)) {
      findings.add(
          warning(
              "No common chemistry spans %s to %s: %s cells are ruined at the bottom, and others at the top."
                  .formatted(low.cited, over.get().cited, family().title),
              "Take both limits from your cell's datasheet.",
              over.get(),
              low));
    }
  }

  /** The last resort above the over-voltage limit. */
  public CellHarm lockout(Optional<Limit> lockout) {
    if (over.isPresent()
        && lockout.isPresent()
        && lockout.get().value > family().highestLockout
        && lockout.get().value > over.get().value + USUAL_LOCKOUT_MARGIN_VOLTS) {
      findings.add(
          warning(
              "%s is too high to be a last resort: %s suggests %s cells, which are ruined before they get there."
                  .formatted(lockout.get().cited, over.get().cited, family().title),
              "Set it 0.1 to 0.25 V above %s.".formatted(over.get().name),
              lockout.get()));
    }
    return this;
  }

  /** The difference between cells that counts as a failed cell. */
  public CellHarm spread(Optional<Limit> spread) {
    double span =
        over.map(Limit::value).orElse(CellFamily.NMC.highest)
            - under.map(Limit::value).orElse(family().lowest);
    spread
        .filter(limit -> limit.value > Math.max(span, REACHABLE_SPREAD_VOLTS))
        .ifPresent(
            limit ->
                findings.add(
                    warning(
                        limit.cited
                            + " is more than cells within the voltage limits can differ by, so a"
                            + " failing cell is not noticed.",
                        "Set it to about 0.5 V.",
                        limit)));
    return this;
  }

  public CellHarm hottestCharge(Optional<Limit> hot) {
    hot.filter(limit -> Math.round(limit.value) > HOTTEST_CHARGE)
        .filter(unused -> !stated(CellLimit.MAX_CHARGE_TEMPERATURE))
        .ifPresent(
            limit ->
                warn(limit.cited + " is hotter than common lithium cells may be charged.", limit));
    return this;
  }

  public CellHarm hottestUse(Optional<Limit> hot) {
    hot.filter(limit -> Math.round(limit.value) > HOTTEST_USE)
        .filter(unused -> !stated(CellLimit.MAX_DISCHARGE_TEMPERATURE))
        .ifPresent(
            limit -> warn(limit.cited + " is hotter than common lithium cells may get.", limit));
    return this;
  }

  /**
   * A warning if the limit itself is well under what the cells take, and a note if only its window
   * is.
   *
   * @param chipMakers whether it is the value that the chip comes with, which gets just the note
   */
  public CellHarm coldestCharge(Limit cold, TripWindow window, boolean chipMakers) {
    boolean titanate = family() == CellFamily.LTO;
    double usual = (titanate ? CellChemistry.LTO : CellChemistry.NMC).charging().coldest();
    boolean nominal = Math.round(cold.value) < usual - COLD_MARGIN_CELSIUS;
    if (stated(CellLimit.MIN_CHARGE_TEMPERATURE)
        || !(nominal || window.low() < usual - WORST_COLD_MARGIN_CELSIUS)) {
      return this;
    }
    findings.add(
        new Finding(
            nominal && !chipMakers ? Finding.Level.WARNING : Finding.Level.NOTE,
            List.of(cold.name),
            "%s %s the cells charge well below freezing, and most %s cells are damaged by charging below %s °C. %s"
                .formatted(
                    cold.cited,
                    nominal ? "lets" : "may let",
                    titanate ? "LTO" : "lithium",
                    Numbers.fixed(usual, 0),
                    window.sentence()),
            "Raise it if the pack may be charged in the cold."));
    return this;
  }

  /** With no limit to tell by, the commonest. */
  private CellFamily family() {
    return over.map(limit -> CellFamily.chargedTo(limit.value)).orElse(CellFamily.NMC);
  }

  private boolean stated(CellLimit limit) {
    return board.value(limit.parameter()).isPresent();
  }

  private void warn(String problem, Limit limit) {
    findings.add(warning(problem, COMPARE, limit));
  }

  private static Finding warning(String problem, String remedy, Limit... limits) {
    return new Finding(
        Finding.Level.WARNING, Arrays.stream(limits).map(Limit::name).toList(), problem, remedy);
  }
}
