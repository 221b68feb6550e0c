package org.cellbench.cli.base;

import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Quantity;
import org.jspecify.annotations.Nullable;

/** Times given as options. */
public final class Durations {
  private static final double LONGEST_SECONDS = 1000 * 3600;

  private Durations() {}

  public static long nanos(String option, String text) throws InputException {
    try {
      double seconds =
          text.strip().equals("0") ? 0 : Quantity.parse(text, "100ms", Dimension.TIME).value();
      if (seconds < 0 || seconds > LONGEST_SECONDS) {
        throw new InputException(text + " is out of range. Give 0 to 1000 h.");
      }
      return Math.round(seconds * 1e9);
    } catch (InputException e) {
      throw e.at(option);
    }
  }

  /** The value of {@code --for}; with none there is no end. */
  public static long limit(@Nullable String text) throws InputException {
    return text == null ? Long.MAX_VALUE : nanos("--for", text);
  }
}
