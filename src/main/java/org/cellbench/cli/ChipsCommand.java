package org.cellbench.cli;

import java.util.List;
import org.cellbench.chip.Chips;
import picocli.CommandLine.Command;

@Command(name = "chips", description = "List the supported chips.")
final class ChipsCommand extends BaseCommand {
  @Override
  int run() {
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
