package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.OVALRTEN;
import static org.cellbench.chip.max17843.Settings.OVTHSET;
import static org.cellbench.chip.max17843.Settings.TOPCELL;
import static org.cellbench.chip.max17843.Settings.UVALRTEN;
import static org.cellbench.chip.max17843.Settings.UVTHSET;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;

/** What is wrong with settings for the cells that a device has now. */
final class PackRules {
  /** An unused input is tied to the one below, and reads next to nothing. */
  static final double EMPTY_INPUT_VOLTS = 0.2;

  private PackRules() {}

  static List<Finding> check(Context settings, Readings now) {
    List<Finding> findings = new ArrayList<>();
    int fitted = (1 << Scales.fittedCells(settings.image().get(TOPCELL))) - 1;
    int left = now.cellsWhere(volts -> volts > EMPTY_INPUT_VOLTS) & ~fitted;
    if (left != 0) {
      findings.add(
          Finding.error(
              "%s leaves out %s, where there is a voltage that nothing would watch."
                  .formatted(TOPCELL.cite(settings), ChannelsEncoding.cells(left)),
              "Set it to the number of cells on the device.",
              TOPCELL));
    }
    int empty = now.cellsWhere(volts -> Math.abs(volts) <= EMPTY_INPUT_VOLTS) & fitted;
    if (empty != 0) {
      findings.add(
          Finding.warning(
              "%s takes in %s, where there is no voltage."
                  .formatted(TOPCELL.cite(settings), ChannelsEncoding.cells(empty)),
              "Set it to the number of cells on the device, or check the sense wires.",
              TOPCELL));
    }
    double over = OVTHSET.value(settings).orElse(Double.POSITIVE_INFINITY);
    double under = UVTHSET.value(settings).orElse(Double.NEGATIVE_INFINITY);
    passed(
            OVTHSET,
            now.cellsWhere(volts -> volts > over) & fitted & settings.image().get(OVALRTEN),
            settings)
        .ifPresent(findings::add);
    passed(
            UVTHSET,
            now.cellsWhere(volts -> volts < under)
                & fitted
                & ~empty
                & settings.image().get(UVALRTEN),
            settings)
        .ifPresent(findings::add);
    return findings;
  }

  private static Optional<Finding> passed(Field limit, int cells, Context settings) {
    return cells == 0
        ? Optional.empty()
        : Optional.of(
            Finding.warning(
                "%s would raise an alert at once, for %s."
                    .formatted(limit.cite(settings), ChannelsEncoding.cells(cells)),
                "Check that these are the settings for this kind of cell.",
                limit));
  }
}
