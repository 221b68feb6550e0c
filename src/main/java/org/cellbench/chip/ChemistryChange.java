package org.cellbench.chip;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/**
 * Notices limits for one kind of cell on their way into a chip that holds another kind's. The
 * readings cannot tell: a LiFePO4 cell at rest looks like an NMC cell that is nearly empty.
 */
public final class ChemistryChange {
  private static final String REMEDY = "Make sure that this profile is meant for this pack.";

  private ChemistryChange() {}

  /** Its warnings among others. No check of the profile alone can have shown them before. */
  public static List<Finding> among(List<Finding> findings) {
    return findings.stream().filter(finding -> finding.remedy().equals(REMEDY)).toList();
  }

  /** At most one warning, on the first of the chip's images that the new limits would endanger. */
  public static List<Finding> check(Chip chip, Context wanted, Image... held) {
    List<Field> limits =
        chip.ladders().stream()
            .filter(ladder -> ladder.watches() == Ladder.Watches.CELLS)
            .flatMap(ladder -> ladder.rungs().stream())
            .filter(rung -> rung.kind() == Ladder.Kind.LIMIT)
            .map(Ladder.Rung::field)
            .toList();
    if (limits.size() != 2) {
      return List.of();
    }
    // A ladder lists its upper limit first.
    return Arrays.stream(held)
        .map(image -> new Context(wanted.board(), image))
        .flatMap(now -> compare(limits.get(0), limits.get(1), wanted, now).stream())
        .limit(1)
        .toList();
  }

  private static Optional<Finding> compare(Field over, Field under, Context wanted, Context held) {
    OptionalDouble oldTop = over.value(held);
    OptionalDouble newTop = over.value(wanted);
    // A new chip's limits say nothing about the cells that it is wired to.
    if (oldTop.isEmpty() || newTop.isEmpty() || held.image().get(over) == over.defaultCode()) {
      return Optional.empty();
    }
    CellFamily was = CellFamily.chargedTo(oldTop.getAsDouble());
    CellFamily will = CellFamily.chargedTo(newTop.getAsDouble());
    boolean overcharges = will.compareTo(was) > 0;
    boolean drains = will != was && under.value(wanted).orElse(0) < was.lowest;
    if (!overcharges && !drains) {
      return Optional.empty();
    }
    Field limit = overcharges ? over : under;
    return Optional.of(
        Finding.warning(
            "These are limits for %s cells, and the chip held limits for %s: %s goes from %s to %s, which would %s %s cells."
                .formatted(
                    will.title,
                    was.title,
                    limit.name(),
                    limit.text(held),
                    limit.text(wanted),
                    overcharges ? "overcharge" : "drain",
                    was.title),
            REMEDY,
            limit));
  }
}
