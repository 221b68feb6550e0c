package org.cellbench.cli.watch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "log",
    description = "Summarise a recording: its span, its last sample and its events.")
public final class LogCommand extends BaseCommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A CSV log, also after a spreadsheet has saved it.")
  private Path file;

  @Mixin private ChipOption chipOption;

  @Override
  protected int run() throws InputException {
    Recording recording = Recording.open(file, chipOption.chip());
    output().note(recording.notes());
    double start = recording.history().start();
    double end = recording.history().end();
    output()
        .result(
            () ->
                Json.object(
                    "samples",
                    recording.samples(),
                    "start",
                    start,
                    "end",
                    end,
                    "last",
                    recording.last().map(sample -> Json.sample(sample, List.of())),
                    "events",
                    Json.array(recording.events(), Json::event)),
            () -> {
              List<String> lines = new ArrayList<>();
              lines.add(
                  "%s, from %s s to %s s."
                      .formatted(
                          Numbers.count(recording.samples(), "sample"),
                          Numbers.fixed(start, 2),
                          Numbers.fixed(end, 2)));
              recording.events().forEach(event -> lines.add(Text.event(event)));
              recording.last().ifPresent(sample -> lines.add(Text.sample(sample)));
              return String.join("\n", lines);
            });
    return Exit.DONE;
  }
}
