package org.cellbench.cli.watch;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.base.ColumnOptions;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.MarginsText;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Profile;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.Flow;
import org.cellbench.service.log.History;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.margins.Margins;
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
        "Summarise a recording: its span, its chip and board, its writes and events, its Ah and Wh,"
            + " and how close it came to each protection.")
public final class LogCommand extends BaseCommand {
  private static final String NO_MARGINS =
      "The %s does not protect a pack on its own, so its profile gives no margins.";

  @Parameters(
      paramLabel = "FILE",
      description = "A log from cellbench or another program, or rows of raw registers.")
  private Path file;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description =
          "A profile to take the margins against, in place of the recorded settings. Its board"
              + " decodes rows of raw registers.")
  private @Nullable Path profileFile;

  @Mixin private ColumnOptions columns;
  @Mixin private ChipOption chipOption;

  @Override
  protected int run() throws InputException {
    LogOptions options = LogOptions.of(chipOption.chip());
    Optional<Profile> profile = Optional.empty();
    if (profileFile != null) {
      profile = Optional.of(load(profileFile, options.chip()));
      options = LogOptions.of(profile.get().chip()).withBoard(profile.get().board());
      if (Margins.offered(options.chip())) {
        output().assume(options.board());
      } else {
        output().note(List.of(NO_MARGINS.formatted(options.chip().title())));
      }
    }
    Margins.OfLog read = Margins.ofLog(file, options.withColumns(columns.choices()), profile);
    output().note(read.recording().notes());
    output().result(() -> json(read), () -> text(read));
    return Exit.DONE;
  }

  private static JsonObject json(Margins.OfLog read) {
    Recording recording = read.recording();
    Optional<Flow> flow = flow(recording.history());
    JsonObject json =
        Json.object(
            "samples", recording.samples(),
            "start", recording.history().start(),
            "end", recording.history().end(),
            "last", recording.last().map(sample -> Json.sample(sample, List.of())),
            "events", Json.array(recording.events(), Json::event),
            "notes", recording.notes(),
            "about", recording.description().map(LogCommand::json),
            "chargeAh", flow.map(Flow::ahIn),
            "dischargeAh", flow.map(Flow::ahOut),
            "chargeWh", flow.map(Flow::whIn),
            "dischargeWh", flow.map(Flow::whOut),
            "uncountedSeconds", flow.map(Flow::blindSeconds));
    read.margins().ifPresent(margins -> MarginsText.json(margins).asMap().forEach(json::add));
    return json;
  }

  private static String text(Margins.OfLog read) {
    Recording recording = read.recording();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s, from %s s to %s s."
            .formatted(
                Numbers.count(recording.samples(), "sample"),
                Numbers.fixed(recording.history().start(), 2),
                Numbers.fixed(recording.history().end(), 2)));
    recording.description().ifPresent(about -> lines.addAll(about.lines()));
    lines.addAll(timeline(recording));
    recording.last().ifPresent(sample -> lines.add(Text.sample(sample)));
    flow(recording.history()).ifPresent(flow -> lines.add("\n" + MarginsText.of(flow)));
    read.margins().ifPresent(margins -> lines.add("\n" + MarginsText.of(margins)));
    return String.join("\n", lines);
  }

  /** Empty for a log with no current. */
  private static Optional<Flow> flow(History history) {
    return Optional.of(history.flow())
        .filter(
            any -> history.channels().stream().anyMatch(one -> one.kind() == Channel.Kind.CURRENT));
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
