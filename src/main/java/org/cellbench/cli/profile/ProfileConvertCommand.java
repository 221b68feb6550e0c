package org.cellbench.cli.profile;

import java.nio.file.Path;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.base.DeviceOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.profile.Profile;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Write a profile in another format.")
public final class ProfileConvertCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "IN", description = "Its format is found from its content.")
  private Path in;

  @Parameters(index = "1", paramLabel = "OUT", description = "Its extension picks the format.")
  private Path out;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "A profile that gives the board, for an input that has none.")
  private @Nullable Path boardFile;

  @Mixin private DeviceOption deviceOption;
  @Mixin private ChipOption chipOption;

  @Override
  protected int run() throws InputException {
    Profile profile = deviceOption.narrow(load(in, chipOption.chip()));
    if (boardFile != null) {
      Board board =
          BoardOption.boardOf(open(boardFile, profile.chip()).profile(), boardFile, profile.chip());
      if (!profile.board().equals(profile.chip().assumedBoard())
          && !profile.board().equals(board)) {
        throw new InputException(
            in
                + " states a board or limits of its own, which would be lost. Leave --profile out,"
                + " and change them with `cellbench profile set`.");
      }
      profile = profile.withBoard(board);
    }
    output().assume(profile.board());
    output().warnOfErrorsIn(profile);
    ProfileCommand.save(output(), out, profile);
    return Exit.DONE;
  }
}
