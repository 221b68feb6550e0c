package org.cellbench.cli.profile;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Output;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Comparison;
import org.cellbench.profile.Profile;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "List the settings whose codes differ between two files.")
public final class ProfileDiffCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "A", description = "A profile, in any input format.")
  private Path first;

  @Parameters(index = "1", paramLabel = "B", description = "Another.")
  private Path second;

  @Mixin private ChipOption chipOption;

  @Override
  protected int run() throws InputException {
    Profile a = load(first, chipOption.chip());
    Profile b = load(second, a.chip());
    return print(
        output(),
        Comparison.of(a, first.toString(), b, second.toString()),
        String.valueOf(first.getFileName()),
        String.valueOf(second.getFileName()));
  }

  /** Returns the exit status. */
  public static int print(Output output, Comparison comparison, String first, String second) {
    output.warn(comparison.caveats());
    output.result(() -> json(comparison), () -> text(comparison, first, second));
    return comparison.same() ? Exit.DONE : Exit.FOUND;
  }

  private static JsonObject json(Comparison comparison) {
    JsonArray differences = Json.changes(comparison.changes(), "a", "b");
    differences.addAll(
        Json.array(
            comparison.otherValues(),
            one -> Json.object("setting", one.parameter().id(), "a", one.inA(), "b", one.inB())));
    return Json.object("same", comparison.same(), "differences", differences);
  }

  private static String text(Comparison comparison, String first, String second) {
    List<String> tables = new ArrayList<>();
    if (!comparison.changes().isEmpty()) {
      tables.add(Text.changes(comparison.changes(), first, second));
    }
    if (!comparison.otherValues().isEmpty()) {
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of("Not in the chip", first, second, ""));
      comparison
          .otherValues()
          .forEach(
              one ->
                  rows.add(
                      List.of(
                          one.parameter().id(), one.inA(), one.inB(), one.parameter().title())));
      tables.add(Text.table(rows));
    }
    return tables.isEmpty() ? "The settings are the same." : String.join("\n\n", tables);
  }
}
