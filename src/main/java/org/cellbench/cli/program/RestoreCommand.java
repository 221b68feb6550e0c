package org.cellbench.cli.program;

import java.nio.file.Path;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.profile.format.Backup;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Put a backup back into the EEPROM and the registers.")
public final class RestoreCommand extends EepromCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "BACKUP",
      description =
          "Default: the one from before the last programming, if this chip fits that run.")
  private @Nullable Path file;

  @Override
  protected int run() throws InputException, BusException {
    Chip chip = file == null ? chip() : Backup.open(file).chip();
    return execute(chip, programmer -> programmer.planRestore(Optional.ofNullable(file), output()));
  }
}
