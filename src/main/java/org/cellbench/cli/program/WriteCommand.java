package org.cellbench.cli.program;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.base.DeviceOption;
import org.cellbench.profile.Profile;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "write",
    description =
        "Write a profile to the registers only. It acts at once, and lasts until the next"
            + " power-on.")
public final class WriteCommand extends ChipCommand {
  @Parameters(paramLabel = "FILE", description = "The profile, in any input format.")
  private Path file;

  @Option(
      names = "--force",
      description = "Go on although a check failed, or the chip looks like another.")
  private boolean force;

  // Taken so that scripts can pass it to every command that writes.
  @Option(
      names = {"-y", "--yes"},
      hidden = true)
  boolean yes;

  @Mixin private DeviceOption deviceOption;

  @Override
  protected int run() throws InputException, BusException {
    Profile profile = load(file, chip());
    OptionalInt device = deviceOption.of(profile.chip());
    output().assume(profile.board());
    return connected(
        profile.chip(),
        force,
        connection -> {
          return finish(
              RegisterWriter.write(connection, profile, device, Waiver.forcing(force), output()));
        });
  }

  @Override
  protected boolean warnsOfABreak() {
    return false;
  }
}
