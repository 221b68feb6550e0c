package org.cellbench.cli.program;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.base.DeviceOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Profile;
import org.cellbench.register.Change;
import org.cellbench.service.comparison.RegisterComparison;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.programming.Programmer;
import org.cellbench.service.programming.Verification;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Compare the EEPROM with a profile; on a chip that has none, the registers.")
public final class VerifyCommand extends ChipCommand {
  @Parameters(paramLabel = "FILE", description = "The profile, in any input format.")
  private Path file;

  @Option(
      names = "--force",
      description =
          "Select the EEPROM even on a chip that looks like another, or has another host.")
  private boolean force;

  @Mixin private DeviceOption deviceOption;

  @Override
  protected int run() throws InputException, BusException {
    Profile profile = load(file, chip());
    OptionalInt device = deviceOption.of(profile.chip());
    return connected(
        profile.chip(),
        force,
        connection ->
            connection.hasEeprom()
                ? verify(connection, profile)
                : print(RegisterComparison.of(connection, profile, device)));
  }

  private int print(RegisterComparison result) {
    output().warn(result.findings());
    output()
        .result(
            () ->
                Json.object(
                    "match", result.matches(),
                    "differences", Json.changes(result.differences(), "registers", "file"),
                    "findings", Json.findings(result.findings())),
            () -> describe(result.differences(), "Registers", result.summary()));
    return result.matches() ? Exit.DONE : Exit.FOUND;
  }

  private static String describe(List<Change> differences, String compared, String summary) {
    return (differences.isEmpty() ? "" : Text.changes(differences, compared, "File") + "\n")
        + summary;
  }

  private int verify(Connection connection, Profile profile) throws BusException, InputException {
    Verification result = new Programmer(connection).verify(profile, output());
    output().warn(Programmer.interruptedRun(connection, result.eeprom()).stream().toList());
    output().warn(result.findings());
    output()
        .result(
            () ->
                Json.object(
                    "match",
                    result.matches(),
                    "crc32",
                    result.crc32(),
                    "differences",
                    Json.changes(result.differences(), "eeprom", "file"),
                    "findings",
                    Json.findings(result.findings())),
            () -> describe(result.differences(), "EEPROM", result.summary()));
    return result.matches() ? Exit.DONE : Exit.FOUND;
  }

  @Override
  protected boolean noticesInterruptedRuns() {
    return false;
  }

  @Override
  protected boolean warnsOfABreak() {
    return false;
  }
}
