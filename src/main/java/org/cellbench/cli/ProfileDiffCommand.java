package org.cellbench.cli;

import java.nio.file.Path;
import java.util.List;
import org.cellbench.profile.Comparison;
import org.cellbench.profile.Profile;
import org.cellbench.register.Change;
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
    return print(output(), Comparison.of(a, first.toString(), b, second.toString()), first, second);
  }

  /** Returns the exit status. */
  static int print(Output output, Comparison comparison, Path first, Path second) {
    output.warn(comparison.caveats());
    List<Change> changes = comparison.changes();
    output.result(
        () ->
            Json.object("same", changes.isEmpty(), "differences", Json.changes(changes, "a", "b")),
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
