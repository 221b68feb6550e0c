package org.cellbench.profile.format;

import java.util.List;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.units.InputException;

/** Bare bytes name no chip, and only their number can show that they are another's. */
final class ImageSizeHint {
  private ImageSizeHint() {}

  /** Refuses bytes that are not as many as this chip's, but exactly as many as another's. */
  static void refuse(int count, Chip chip) throws InputException {
    List<Chip> fitting =
        Chips.all().stream().filter(other -> other.map().settingsSize() == count).toList();
    if (!fitting.isEmpty() && !fitting.contains(chip) && count != chip.map().size()) {
      throw new InputException(
          "it holds %s bytes, like the settings of the %s; the %s's are %s. If that is its chip, choose it (--chip %s); otherwise get a whole copy."
              .formatted(
                  count,
                  fitting.get(0).title(),
                  chip.title(),
                  chip.map().settingsSize(),
                  fitting.get(0).id()));
    }
  }
}
