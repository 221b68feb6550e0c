package org.cellbench.chip.max17843;

import java.util.Optional;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;

/**
 * The parts around the chip that a profile may state, for the checks and the self-tests' limits.
 */
final class BoardParts {
  private static final String SECTION = "inputs";
  private static final String GROUP = "Cell inputs";

  static final Parameter FILTER =
      new Parameter(
              SECTION,
              "filter",
              GROUP,
              "Filter resistor",
              "Between each sense wire and its C pin. The self-tests size their test currents by"
                  + " it.",
              Unit.OHM,
              100,
              10_000)
          .usually(1000);

  static final Parameter BALANCING =
      new Parameter(
          SECTION,
          "balancing",
          GROUP,
          "Balancing resistor",
          "Between each sense wire and its SW pin. With it, the self-tests can hold each switch to"
              + " its rated resistance.",
          Unit.OHM,
          5,
          200);

  private static final double RATED_AMPS = 0.15;
  private static final double SWITCH_OHMS = 2;

  private BoardParts() {}

  /** A warning if the stated resistors, one on each side of a cell, pass more than a switch may. */
  static Optional<Finding> overload(Board board, double cellVolts) {
    double ohms = board.value(BALANCING).orElse(Double.POSITIVE_INFINITY);
    double amps = cellVolts / (2 * ohms + SWITCH_OHMS);
    return amps <= RATED_AMPS
        ? Optional.empty()
        : Optional.of(
            Finding.warning(
                "With %s at %s, a cell at %s is balanced with %s mA, and a switch is rated for 150 mA."
                    .formatted(
                        BALANCING.id(),
                        BALANCING.text(ohms),
                        Numbers.volts(cellVolts),
                        Math.round(1000 * amps)),
                "Fit %s or more, or the die heats and its switches wear."
                    .formatted(
                        BALANCING.text(Math.ceil((cellVolts / RATED_AMPS - SWITCH_OHMS) / 2)))));
  }
}
