package org.cellbench.chip.frontend;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellbench.chip.Readout;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.Numbers;

/** Finds the input that each cell is wired to. */
final class CellInputs {
  static final String REMEDY =
      "Set wiring.cells and the unused inputs in the profile to match the board.";

  private CellInputs() {}

  /** Bottom first. A count from the connection goes before the profile's. */
  static List<Integer> of(FrontEndModel model, Board board, OptionalInt connected) {
    int cells = connected.orElse(stated(model, board));
    Set<Integer> named = named(model, board);
    Collection<Integer> unused =
        named.size() == model.inputs - cells
            ? named
            : model.usuallyUnused.subList(0, model.inputs - cells);
    return IntStream.rangeClosed(1, model.inputs)
        .boxed()
        .filter(input -> !unused.contains(input))
        .toList();
  }

  static List<Finding> check(FrontEndModel model, Board board) {
    int cells = stated(model, board);
    int skipped = model.inputs - cells;
    Set<Integer> named = named(model, board);
    if (!named.isEmpty() && named.size() != skipped) {
      return List.of(
          Finding.error(
              "A pack of %s cells skips %s, but the profile names %s."
                  .formatted(cells, Numbers.count(skipped, "input"), named.size()),
              "Correct wiring.cells, or name each skipped input once in wiring.unused1 and"
                  + " onwards."));
    }
    // Only the ISL94208's four-cell wiring is documented.
    boolean guessed = named.isEmpty() && skipped > 0 && (model.cascaded() || cells != 4);
    return guessed
        ? List.of(
            Finding.note(
                "The cells are taken to be on inputs %s."
                    .formatted(
                        of(model, board, OptionalInt.empty()).stream()
                            .map(String::valueOf)
                            .collect(joining(", "))),
                "If your board skips others, name them in wiring.unused1 and onwards."))
        : List.of();
  }

  /** What shows that the profile's wiring is not this pack's. */
  static Optional<String> mismatch(FrontEndModel model, Board board, Readout now) {
    int found = now.sample().cells().size();
    if (board.value(HostValues.cells(model)).isPresent()
        && found > 0
        && found != stated(model, board)) {
      return Optional.of(
          "The profile is for %s cells, but the connection has %s."
              .formatted(stated(model, board), found));
    }
    return now.first().isSet(HostFlags.EXTRA)
        ? Optional.of(HostFlags.EXTRA.description())
        : Optional.empty();
  }

  private static int stated(FrontEndModel model, Board board) {
    return (int) board.valueOrUsual(HostValues.cells(model));
  }

  private static Set<Integer> named(FrontEndModel model, Board board) {
    return HostValues.unused(model).stream()
        .flatMapToDouble(one -> board.value(one).stream())
        .mapToObj(input -> (int) input)
        .collect(Collectors.toSet());
  }
}
