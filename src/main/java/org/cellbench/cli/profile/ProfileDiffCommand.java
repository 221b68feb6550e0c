package org.cellbench.cli.profile;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.Chip;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Output;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Comparison;
import org.cellbench.service.comparison.ComparisonSide;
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
    ComparisonSide a = side(first, chipOption.chip());
    ComparisonSide b = side(second, a.profile().chip());
    return print(output(), a.against(b), a.name(), b.name());
  }

  private ComparisonSide side(Path file, Chip chip) throws InputException {
    ComparisonSide side = ComparisonSide.of(file, open(file, chip));
    output().warn(side.content().remarks());
    return side;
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
