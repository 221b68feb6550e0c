package org.cellbench.cli.setup;

import java.util.List;
import org.cellbench.chip.Chips;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import picocli.CommandLine.Command;

@Command(name = "chips", description = "List the supported chips.")
public final class ChipsCommand extends BaseCommand {
  @Override
  protected int run() {
    output()
        .result(
            () ->
                Json.object(
                    "chips",
                    Json.array(
                        Chips.all(),
                        chip ->
                            Json.object(
                                "id",
                                chip.id(),
                                "name",
                                chip.title(),
                                "description",
                                chip.summary()))),
            () ->
                Text.table(
                    Chips.all().stream().map(chip -> List.of(chip.id(), chip.summary())).toList()));
    return Exit.DONE;
  }
}
