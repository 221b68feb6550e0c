package org.cellbench.cli.base;

import java.nio.file.Path;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.cli.print.Output;
import org.cellbench.profile.Profile;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --profile}, for a command that has no other file to learn the board from. */
public final class BoardOption {
  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "A profile that gives the board's shunt and thermistor.")
  private @Nullable Path file;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private @Nullable Profile profile;

  /** The file's chip, where there is a file that names one. */
  Chip chip(Chip otherwise) throws InputException {
    return file == null ? otherwise : open(file, otherwise).chip();
  }

  public Board board(Chip chip, Output output) throws InputException {
    Board board = file == null ? chip.assumedBoard() : boardOf(open(file, chip), file, chip);
    output.assume(board);
    return board;
  }

  /** The whole of the file, once {@link #board} has read it. */
  public Optional<Profile> profile() {
    return Optional.ofNullable(profile);
  }

  public static Board boardOf(Profile profile, Path file, Chip chip) throws InputException {
    if (!profile.chip().equals(chip)) {
      throw new InputException(
          "%s is for the %s, so its board does not suit the %s. Give --profile a file for that chip."
              .formatted(file, profile.chip().title(), chip.title()));
    }
    return profile.board();
  }

  /** Only once, since it may be a pipe. */
  private Profile open(Path named, Chip chip) throws InputException {
    if (profile == null) {
      profile = ((BaseCommand) command.userObject()).open(named, chip).profile();
    }
    return profile;
  }
}
