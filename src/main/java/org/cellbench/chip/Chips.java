package org.cellbench.chip;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.cellbench.chip.frontend.FrontEnd;
import org.cellbench.chip.isl94202.Isl94202;
import org.cellbench.chip.isl94212.Isl94212;
import org.cellbench.chip.max17843.Max17843;
import org.cellbench.units.InputException;

/** The catalogue of supported chips. */
public final class Chips {
  private static final List<Chip> ALL =
      List.of(
          new Isl94202(), new Isl94212(), FrontEnd.isl94208(), FrontEnd.isl9216(), new Max17843());

  private Chips() {}

  public static List<Chip> all() {
    return ALL;
  }

  /** The chip that is meant when none is named. */
  public static Chip byDefault() {
    return ALL.get(0);
  }

  public static Chip named(String id) throws InputException {
    for (Chip chip : ALL) {
      if (chip.id().equalsIgnoreCase(id.strip())) {
        return chip;
      }
    }
    throw new InputException(
        "the chip \"%.40s\" is not supported. Choose from: %s."
            .formatted(id, ALL.stream().map(Chip::id).collect(joining(", "))));
  }
}
