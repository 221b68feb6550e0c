package org.cellbench.cli.watch;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.base.ColumnOptions;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Profile;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.monitoring.Description;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "log",
    description =
        "Summarise a recording: its span, its chip and board, its writes and events, and its last"
            + " sample.")
public final class LogCommand extends BaseCommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A log from cellbench or another program, or rows of raw registers.")
  private Path file;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "A profile, whose shunt and thermistor decode rows of raw registers.")
  private @Nullable Path profileFile;

  @Mixin private ColumnOptions columns;
  @Mixin private ChipOption chipOption;

  @Override
  protected int run() throws InputException {
    LogOptions options = LogOptions.of(chipOption.chip());
    if (profileFile != null) {
      Profile profile = load(profileFile, options.chip());
      options = LogOptions.of(profile.chip()).withBoard(profile.board());
    }
    Recording recording = Recording.open(file, options.withColumns(columns.choices()));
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
                    Json.array(recording.events(), Json::event),
                    "notes",
                    recording.notes(),
                    "about",
                    recording.description().map(LogCommand::json)),
            () -> {
              List<String> lines = new ArrayList<>();
              lines.add(
                  "%s, from %s s to %s s."
                      .formatted(
                          Numbers.count(recording.samples(), "sample"),
                          Numbers.fixed(start, 2),
                          Numbers.fixed(end, 2)));
              recording.description().ifPresent(about -> lines.addAll(about.lines()));
              lines.addAll(timeline(recording));
              recording.last().ifPresent(sample -> lines.add(Text.sample(sample)));
              return String.join("\n", lines);
            });
    return Exit.DONE;
  }

  /** The events and what was done, in order of time. */
  private static List<String> timeline(Recording recording) {
    return Stream.concat(
            recording.description().stream()
                .flatMap(about -> about.notes().stream())
                .map(
                    note ->
                        Map.entry(
                            note.time(),
                            String.format(Locale.ROOT, "%9.2f s  %s", note.time(), note.text()))),
            recording.events().stream().map(event -> Map.entry(event.time(), Text.event(event))))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  private static JsonObject json(Description about) {
    return Json.object(
        "chip", about.chip().id(),
        "started", about.started(),
        "link", about.link(),
        "profile", about.profile(),
        "board", json(about.boardParts()),
        "settings", json(about.settings()),
        "changes",
            Json.array(
                about.notes(), note -> Json.object("time", note.time(), "text", note.text())));
  }

  private static JsonObject json(Map<String, String> texts) {
    JsonObject object = new JsonObject();
    texts.forEach(object::addProperty);
    return object;
  }
}
