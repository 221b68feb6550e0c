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
   * @param findings an error where the board cannot do what is needed
   * @param betterShunt in ohms, if the findings suggest one
   */
  record Proposal(
      Image image,
      Map<Field, String> reasons,
      CellWiring wiring,
      List<Finding> findings,
      OptionalDouble betterShunt) {}

  /**
   * Where the cells must be wired.
   *
   * @param inputs how many the chip has
   * @param used the input of each cell, bottom first, counted from 1
   */
  record CellWiring(int inputs, List<Integer> used, String advice) {}

  /** Refuses a pack that the chip cannot protect on any board. */
  Proposal propose(PackNeeds needs) throws InputException;
}
