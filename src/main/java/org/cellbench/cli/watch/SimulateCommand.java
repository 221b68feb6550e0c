package org.cellbench.cli.watch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.base.ColumnOptions;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.cli.print.TextChart;
import org.cellbench.profile.Profile;
import org.cellbench.profile.UserScenario;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.profile.format.ScenarioFiles;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.rehearsal.JunitReport;
import org.cellbench.service.rehearsal.Rehearsal;
import org.cellbench.service.rehearsal.Timeline;
import org.cellbench.service.rehearsal.Verdict;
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
      paramLabel = "NAME|FILE",
      completionCandidates = ScenarioIds.class,
      description =
          "A scenario file, whose expectations set the exit status, or one of:"
              + " ${COMPLETION-CANDIDATES}.")
  private @Nullable String scenario;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Write the verdicts on a scenario file's expectations as JUnit XML.")
  private @Nullable Path junit;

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
      return Stream.concat(Rehearsal.scenarios().keySet().stream(), ScenarioFiles.SHIPPED.stream())
          .iterator();
    }
  }

  @Override
  protected int run() throws InputException {
    if ((scenario == null) == (log == null)) {
      throw new InputException(
          "Give either --replay LOG.csv or --scenario, with a file or a name. The scenarios are: %s."
              .formatted(String.join(", ", new ScenarioIds())));
    }
    if (log == null && (invertCurrent || !columns.choices().isEmpty())) {
      throw new InputException(
          (invertCurrent ? "--invert-current" : "--column")
              + " is for a log. Leave it out with --scenario.");
    }
    Optional<UserScenario> written = scenario == null ? Optional.empty() : written(scenario);
    if (junit != null) {
      checkReport(junit, written.isPresent());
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
        written.isPresent()
            ? Rehearsal.ofScenario(profiles, written.get())
            : log == null
                ? Rehearsal.ofScenario(profiles, requireNonNull(scenario))
                : Rehearsal.ofLog(profiles, log, columns.choices(), invertCurrent);
    output().note(rehearsal.notes());
    output().result(() -> json(rehearsal), () -> text(rehearsal, files));
    if (junit != null) {
      List<String> names = files.stream().map(Path::toString).toList();
      output().files().write(junit, JunitReport.of(rehearsal, names));
    }
    return rehearsal.passed() ? Exit.DONE : Exit.FOUND;
  }

  /** Empty for a built-in scenario, whose name outranks a file's. */
  private static Optional<UserScenario> written(String given) throws InputException {
    String id = given.strip().toLowerCase(Locale.ROOT);
    if (Rehearsal.scenarios().containsKey(id)) {
      return Optional.empty();
    }
    if (!id.matches("[\\w -]*") || new File(given).isFile()) {
      try {
        return Optional.of(ScenarioFiles.open(Path.of(given)));
      } catch (InvalidPathException e) {
        throw new InputException("--scenario: " + e.getMessage() + ". Check the path.", e);
      }
    }
    if (ScenarioFiles.SHIPPED.contains(id)) {
      return Optional.of(ScenarioFiles.shipped(id));
    }
    throw new InputException(
        "The scenario cannot be '%s'. Choose from: %s. Or give the path of a scenario file."
            .formatted(given, String.join(", ", new ScenarioIds())));
  }

  private static void checkReport(Path report, boolean judged) throws InputException {
    if (!judged) {
      throw new InputException(
          "--junit reports on expectations, which only a scenario file has. Give --scenario a file,"
              + " or leave --junit out.");
    }
    OutputFiles.check(report);
    ProfileFiles.requireNoSettingsIn(report);
    if (ScenarioFiles.resembles(report)) {
      throw new InputException(
          report + " holds a scenario, which would be lost. Choose another name.");
    }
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
        "notTried", Json.untried(timeline.untried()),
        "passed", timeline.passed(),
        "expectations", Json.array(timeline.verdicts(), SimulateCommand::json));
  }

  private static JsonObject json(Verdict verdict) {
    return Json.object(
        "step", verdict.step().number(),
        "line", verdict.expected().line(),
        "time", verdict.time(),
        "flag", verdict.expected().flag(),
        "expected", verdict.expected().set(),
        "actual", verdict.actual(),
        "verdict", verdict.passed() ? "pass" : "fail",
        "message", verdict.message());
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
      timeline.verdicts().stream()
          .filter(verdict -> !verdict.passed())
          .forEach(verdict -> parts.add(Text.wrap("FAIL  ", verdict.message())));
    }
    parts.removeIf(String::isEmpty);
    return String.join("\n\n", parts);
  }

  private static String line(Rehearsal.Entry entry, boolean comparing) {
    String time = String.format(Locale.ROOT, "%12.4f s  ", entry.time());
    String start = time + (comparing ? Rehearsal.letter(entry.profile()) + "  " : "");
    if (entry.verdict().isPresent()) {
      Verdict verdict = entry.verdict().get();
      return start + (verdict.passed() ? "pass  " : "FAIL  ") + verdict.outcome();
    }
    return entry
        .event()
        .map(
            event ->
                Text.wrap(
                    start,
                    "%s (%s). %s".formatted(event.change(), event.title(), entry.text()).strip()))
        .orElse(time + "-- " + entry.text());
  }
}
