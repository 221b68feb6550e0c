package org.cellbench.cli;

import java.nio.file.Path;
import java.util.List;
import org.cellbench.profile.Profile;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "List the settings whose codes differ between two files.")
final class ProfileDiffCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "A", description = "A profile, in any input format.")
  private Path first;

  @Parameters(index = "1", paramLabel = "B", description = "Another.")
  private Path second;

  @Mixin private ChipOption chipOption;

  @Override
  int run() throws InputException {
    Profile a = load(first, chipOption.chip());
    Profile b = load(second, a.chip());
    if (!a.chip().equals(b.chip())) {
      throw new InputException(
          "%s is for the %s and %s for the %s. Compare files for one chip."
              .formatted(first, a.chip().title(), second, b.chip().title()));
    }
    // A raw image has no board, so it is read on the other file's.
    Board boardA = a.board().statesNoPart() ? b.board() : a.board();
    Board boardB = b.board().statesNoPart() ? a.board() : b.board();
    if (!boardA.convertsLike(boardB)) {
      output()
          .warn(
              List.of(
                  Finding.warning(
                      "The two boards differ, so the same code can mean other amperes or degrees.",
                      "")));
    }
    List<Change> changes = a.withBoard(boardA).changesTo(b.withBoard(boardB));
    output()
        .result(
            () ->
                Json.object(
                    "same", changes.isEmpty(), "differences", Json.changes(changes, "a", "b")),
            () ->
                changes.isEmpty()
                    ? "The settings are the same."
                    : Text.changes(
                        changes,
                        String.valueOf(first.getFileName()),
                        String.valueOf(second.getFileName())));
    return changes.isEmpty() ? Exit.DONE : Exit.FOUND;
  }
}
