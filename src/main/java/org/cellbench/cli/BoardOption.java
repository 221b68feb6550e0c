package org.cellbench.cli;

import java.nio.file.Path;
import org.cellbench.chip.Chip;
import org.cellbench.profile.ProfileFiles;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --profile}, for a command that has no other file to learn the board from. */
final class BoardOption {
  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "A profile that gives the board's shunt and thermistor.")
  private @Nullable Path file;

  Board board(Chip chip, Output output) throws InputException {
    Board board =
        file == null ? chip.assumedBoard() : ProfileFiles.open(file, chip).profile().board();
    output.assume(board);
    return board;
  }
}
