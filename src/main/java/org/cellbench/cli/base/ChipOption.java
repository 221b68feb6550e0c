package org.cellbench.cli.base;

import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --chip}. */
public final class ChipOption {
  @Option(
      names = "--chip",
      paramLabel = "CHIP",
      description = "The chip, where no URI or file names it (default: isl94202).")
  private @Nullable String id;

  public Chip chip() throws InputException {
    return id == null ? Chips.byDefault() : Chips.named(id);
  }

  boolean given() {
    return id != null;
  }
}
