package org.cellbench.cli;

import java.nio.file.Path;
import org.cellbench.bus.BusException;
import org.cellbench.profile.Profile;
import org.cellbench.service.Connection;
import org.cellbench.service.Programmer;
import org.cellbench.service.Verification;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Compare the EEPROM with a profile.")
final class VerifyCommand extends ChipCommand {
  @Parameters(paramLabel = "FILE", description = "The profile, in any input format.")
  private Path file;

  @Option(
      names = "--force",
      description = "Select the EEPROM even on a chip that looks like another.")
  private boolean force;

  @Override
  int run() throws InputException, BusException {
    Profile profile = load(file, chip());
    return connected(profile.chip(), force, connection -> verify(connection, profile));
  }

  private int verify(Connection connection, Profile profile) throws BusException, InputException {
    Verification result = new Programmer(connection).verify(profile, output());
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
            () ->
                (result.differences().isEmpty()
                        ? ""
                        : Text.changes(result.differences(), "EEPROM", "File") + "\n")
                    + result.summary());
    return result.matches() ? Exit.DONE : Exit.FOUND;
  }
}
