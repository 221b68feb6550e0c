package org.cellbench.chip.max17843;

import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;

/** The parts around the chip that a profile may state, for the self-tests' limits. */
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

  private BoardParts() {}
}
