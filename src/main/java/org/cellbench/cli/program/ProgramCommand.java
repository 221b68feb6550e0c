package org.cellbench.cli.program;

import java.nio.file.Path;
import org.cellbench.bus.BusException;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.Occasion;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "program",
    description = "Check a profile, back up the EEPROM, write what changed and verify it.")
public final class ProgramCommand extends EepromCommand {
  @Parameters(paramLabel = "FILE", description = "The profile, in any input format.")
  private Path file;

  @Override
  protected int run() throws InputException, BusException {
    Profile profile = load(file, chip());
    output().assume(profile.board());
    Occasion occasion = Occasion.programming(profile, String.valueOf(file.getFileName()));
    return execute(
        profile.chip(),
        programmer ->
            awaitsReview()
                ? programmer.planForReview(profile, occasion, output())
                : programmer.plan(profile, occasion, output()));
  }
}
