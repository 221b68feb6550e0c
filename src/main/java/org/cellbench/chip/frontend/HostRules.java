package org.cellbench.chip.frontend;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.frontend.HostValues.COLDEST;
import static org.cellbench.chip.frontend.HostValues.FROM;
import static org.cellbench.chip.frontend.HostValues.HOTTEST;
import static org.cellbench.chip.frontend.HostValues.OV;
import static org.cellbench.chip.frontend.HostValues.OVR;
import static org.cellbench.chip.frontend.HostValues.TO;
import static org.cellbench.chip.frontend.HostValues.UV;
import static org.cellbench.chip.frontend.HostValues.UVR;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.CellHarm;
import org.cellbench.chip.CellHarm.Limit;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.Parameter;

/** Checks the values that the host works with. */
final class HostRules {
  private static final List<Parameter> LEVELS = List.of(UV, UVR, OVR, OV);

  private HostRules() {}

  static List<Finding> check(FrontEndModel model, Board board) {
    List<Finding> findings = new ArrayList<>(CellInputs.check(model, board));
    for (int i = 1; i < LEVELS.size(); i++) {
      ordered(board, LEVELS.get(i - 1), LEVELS.get(i)).ifPresent(findings::add);
    }
    ordered(board, FROM, TO).ifPresent(findings::add);
    ordered(board, COLDEST, HOTTEST).ifPresent(findings::add);
    missingLevels(board).ifPresent(findings::add);
    findings.addAll(
        new CellHarm(board, Limit.of(OV, board), Limit.of(UV, board))
            .spread(Limit.of(HostValues.SPREAD, board))
            .findings());
    if (board.value(UV).orElse(Double.NaN) < 2.2) {
      findings.add(
          Finding.warning(
              "supervisor.uv is below 2.2 V, where the chip is not specified and may reset.",
              "Raise it if the cells allow."));
    }
    return findings;
  }

  static Optional<Finding> missingLevels(Board board) {
    String missing =
        LEVELS.stream()
            .filter(level -> board.value(level).isEmpty())
            .map(Parameter::id)
            .collect(joining(", "));
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.note(
                "The chip has no cell-voltage limits, and the profile lacks the supervisor's: %s."
                    .formatted(missing),
                "Set them for your cells, or begin with a shipped starting point."));
  }

  private static Optional<Finding> ordered(Board board, Parameter lower, Parameter higher) {
    double low = value(board, lower);
    double high = value(board, higher);
    return low >= high
        ? Optional.of(
            new Finding(
                Finding.Level.ERROR,
                List.of(lower.key(), higher.key()),
                "%s (%s) is not below %s (%s)."
                    .formatted(lower.id(), lower.text(low), higher.id(), higher.text(high)),
                "Lower the first, or raise the second."))
        : Optional.empty();
  }

  private static double value(Board board, Parameter parameter) {
    return board.inForce(parameter).orElse(Double.NaN);
  }
}
