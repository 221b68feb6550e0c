package org.cellbench.chip;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;

/** Chooses a chip's settings for a pack. */
public interface Assistant {
  /**
   * The settings, and what goes with them.
   *
   * @param reasons why each setting has its value
   * @param wiring which of the chip's inputs the cells must be on
   * @param findings an error where the board cannot do what is needed
   * @param betterShunt in ohms, if the findings suggest one
   */
  record Proposal(
      Image image,
      Map<Field, String> reasons,
      String wiring,
      List<Finding> findings,
      OptionalDouble betterShunt) {}

  /** Refuses a pack that the chip cannot protect on any board. */
  Proposal propose(PackNeeds needs) throws InputException;
}
