package org.cellbench.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Annotated;
import org.cellbench.profile.Comparison;
import org.cellbench.profile.Profile;
import org.cellbench.service.ChipSettings;
import org.cellbench.service.Connection;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description =
        "Compare any two of: a file or backup, the registers, the EEPROM, the factory defaults.")
final class CompareCommand extends ChipCommand {
  private static final List<String> WORDS = List.of("registers", "eeprom", "factory");

  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "registers, eeprom, factory, or a file in any input format.")
  private String first;

  @Parameters(index = "1", paramLabel = "B", description = "Another of these.")
  private String second;

  @Override
  int run() throws InputException, BusException {
    Map<String, Profile> files = new HashMap<>();
    Chip chip = chip();
    for (String source : List.of(first, second)) {
      if (!WORDS.contains(source.toLowerCase(Locale.ROOT))) {
        Profile profile = load(Path.of(source), chip);
        files.put(source, profile);
        chip = profile.chip();
      }
    }
    return connected(
        chip,
        false,
        connection -> {
          Profile a = files.containsKey(first) ? files.get(first) : read(first, connection);
          Profile b = files.containsKey(second) ? files.get(second) : read(second, connection);
          return ProfileDiffCommand.print(
              output(), Comparison.of(a, first, b, second), Path.of(first), Path.of(second));
        });
  }

  private Profile read(String word, Connection connection) throws BusException, InputException {
    if (word.equalsIgnoreCase("factory")) {
      return Profile.factory(connection.chip());
    }
    Board board = connection.chip().assumedBoard();
    Annotated read =
        word.equalsIgnoreCase("eeprom")
            ? ChipSettings.inEeprom(connection, board, output())
            : ChipSettings.inRegisters(connection, board);
    output().warn(read.remarks());
    return read.profile();
  }
}
