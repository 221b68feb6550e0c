package org.cellbench.service.monitoring;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.chip.Chip;
import org.cellbench.service.log.Annotation;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/** A board as named values, spelt as in a profile. */
public final class BoardText {
  private static final String PART = "board.";

  private BoardText() {}

  /** "The board has changed: shunt 1 mOhm to 2 mOhm." Empty if nothing differs. */
  public static Optional<String> change(Chip chip, Board before, Board after) {
    Map<String, String> old = of(chip, before);
    Map<String, String> now = of(chip, after);
    List<String> changes =
        Stream.concat(old.keySet().stream(), now.keySet().stream())
            .distinct()
            .filter(key -> !Objects.equals(old.get(key), now.get(key)))
            .map(
                key ->
                    "%s from %s to %s"
                        .formatted(
                            key.replace(PART, ""),
                            old.getOrDefault(key, "unstated"),
                            now.getOrDefault(key, "unstated")))
            .toList();
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of("The board has changed: " + String.join(", ", changes) + ".");
  }

  static Map<String, String> of(Chip chip, Board board) {
    Map<String, String> values = new LinkedHashMap<>();
    board.parts().forEach(part -> values.put(PART + part.key(), part.text(board)));
    for (Parameter parameter : chip.parameters()) {
      board.value(parameter).ifPresent(value -> values.put(parameter.id(), parameter.text(value)));
    }
    return values;
  }

  /** Empty if the annotation states no board. */
  static Optional<Board> in(Annotation annotation, Chip chip) throws InputException {
    if (annotation.entries().keySet().stream().noneMatch(key -> key.startsWith(PART))) {
      return Optional.empty();
    }
    Board board = chip.assumedBoard();
    for (BoardPart part : board.parts()) {
      board = part.set(board, annotation.get(PART + part.key()).orElse(part.text(board)));
    }
    for (Parameter parameter : chip.parameters()) {
      board = board.withTyped(parameter, annotation.get(parameter.id()).orElse(""));
    }
    return Optional.of(board);
  }
}
