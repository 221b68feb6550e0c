package org.cellbench.cli.watch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.base.ColumnOptions;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.cli.print.TextChart;
import org.cellbench.profile.Profile;
import org.cellbench.service.rehearsal.Rehearsal;
import org.cellbench.service.rehearsal.Timeline;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Rehearse a profile on a virtual pack, and list every trip and recovery.")
public final class SimulateCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The profile, in any input format.")
  private Path file;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      completionCandidates = ScenarioIds.class,
      description = "One of: ${COMPLETION-CANDIDATES}.")
  private @Nullable String scenario;

  @Option(
      names = "--replay",
      paramLabel = "LOG.csv",
      description = "A log with a time column and a column for each cell.")
  private @Nullable Path log;

  @Option(names = "--invert-current", description = "The log counts discharge as positive.")
  private boolean invertCurrent;

  @Option(
      names = "--compare",
      paramLabel = "FILE",
      description = "A second profile to put through the same run.")
  private @Nullable Path other;

  @Mixin private ColumnOptions columns;
  @Mixin private ChipOption chipOption;

  static final class ScenarioIds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Rehearsal.scenarios().keySet().iterator();
    }
  }

  @Override
  protected int run() throws InputException {
    if ((scenario == null) == (log == null)) {
      throw new InputException(
          "Give either --replay LOG.csv or --scenario NAME. The scenarios are: %s."
              .formatted(String.join(", ", new ScenarioIds())));
    }
    if (log == null && (invertCurrent || !columns.choices().isEmpty())) {
      throw new InputException(
          (invertCurrent ? "--invert-current" : "--column")
              + " is for a log. Leave it out with --scenario.");
    }
    List<Path> files = other == null ? List.of(file) : List.of(file, other);
    List<Profile> profiles = new ArrayList<>();
    for (Path one : files) {
      Profile profile = load(one, chipOption.chip());
      output().assume(profile.board());
      output().warnOfErrorsIn(profile);
      profiles.add(profile);
    }
    Rehearsal rehearsal =
        log == null
            ? Rehearsal.ofScenario(profiles, requireNonNull(scenario))
            : Rehearsal.ofLog(profiles, log, columns.choices(), invertCurrent);
    output().note(rehearsal.notes());
    output().result(() -> json(rehearsal), () -> text(rehearsal, files));
    return Exit.DONE;
  }

  private JsonObject json(Rehearsal rehearsal) {
    JsonObject json = json(file, rehearsal.timelines().get(0));
    Json.object(
            "start", rehearsal.start(),
            "end", rehearsal.end(),
            "steps",
                Json.array(
                    rehearsal.steps(),
                    step -> Json.object("time", step.time(), "description", step.description())),
            "notes", rehearsal.notes(),
            "compare",
                Optional.ofNullable(other).map(path -> json(path, rehearsal.timelines().get(1))))
        .asMap()
        .forEach(json::add);
    return json;
  }

  private static JsonObject json(Path profile, Timeline timeline) {
    return Json.object(
        "file", profile,
        "events", Json.array(timeline.events(), Json::event),
        "omitted", timeline.omitted(),
        "stillSet", timeline.stillSet(),
        "notTried",
            Json.array(
                timeline.untried(),
                one -> Json.object("settings", one.settings(), "reason", one.reason())));
  }

  private static String text(Rehearsal rehearsal, List<Path> files) {
    List<String> parts = new ArrayList<>();
    parts.add(rehearsal.title());
    boolean comparing = files.size() > 1;
    parts.add(
        rehearsal.entries().stream().map(entry -> line(entry, comparing)).collect(joining("\n")));
    for (int i = 0; i < files.size(); i++) {
      Timeline timeline = rehearsal.timelines().get(i);
      parts.add(TextChart.of(timeline));
      parts.add(
          (comparing ? Rehearsal.letter(i) + ", " : "") + files.get(i) + ": " + timeline.summary());
    }
    parts.removeIf(String::isEmpty);
    return String.join("\n\n", parts);
  }

  private static String line(Rehearsal.Entry entry, boolean comparing) {
    String time = String.format(Locale.ROOT, "%12.4f s  ", entry.time());
    return entry
        .event()
        .map(
            event ->
                Text.wrap(
                    time + (comparing ? Rehearsal.letter(entry.profile()) + "  " : ""),
                    "%s (%s). %s".formatted(event.change(), event.title(), entry.text()).strip()))
        .orElse(time + "-- " + entry.text());
  }
}
