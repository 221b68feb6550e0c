package org.cellbench.service.rehearsal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.profile.UserScenario;
import org.cellbench.service.log.ColumnChoice;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.log.LogReader;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.units.InputException;
import org.cellbench.virtual.RehearsalChip;
import org.cellbench.virtual.ScenarioRun;

/**
 * Profiles run on their virtual chips through one scenario or log. Interrupting the thread that
 * makes one ends it with a {@link CancellationException}. See docs/rehearsal.md.
 *
 * @param title the scenario's, or the log's file name
 * @param timelines one for each profile
 * @param steps what was done to the pack in a scenario
 * @param notes what a log lacked, and what was assumed for it
 */
public record Rehearsal(
    String title, List<Timeline> timelines, List<Step> steps, List<String> notes) {
  /** Points on the chart for each step of a built-in scenario. */
  private static final int POINTS = 1000;

  /** Something that was done to the pack at a time in seconds. */
  public record Step(double time, String description) {}

  /**
   * One line of the timelines as they are shown together.
   *
   * @param event with {@code verdict}, empty for a step
   * @param profile the index of the timeline that it is from
   */
  public record Entry(
      double time,
      int profile,
      Optional<FlagEvent> event,
      Optional<Verdict> verdict,
      String text) {}

  /** The titles of the scenarios by their ids, in the order to offer them. */
  public static Map<String, String> scenarios() {
    Map<String, String> titles = new LinkedHashMap<>();
    ScenarioRun.scenarios().forEach(one -> titles.put(one.id(), one.title()));
    return titles;
  }

  /** The scenario takes its currents, voltages and times from the first profile. */
  public static Rehearsal ofScenario(List<Profile> profiles, String id) throws InputException {
    List<ScenarioPerformer> performers = cast(profiles);
    ScenarioRun run;
    try {
      run = new ScenarioRun(id.strip(), performers.stream().map(ScenarioPerformer::chip).toList());
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
    List<Step> steps = new ArrayList<>();
    double start = 0;
    for (Optional<ScenarioRun.Act> act = run.next(); act.isPresent(); act = run.next()) {
      steps.add(new Step(start, act.get().description()));
      for (ScenarioPerformer performer : performers) {
        performer.playPack(start, act.get().seconds(), POINTS);
      }
      start += act.get().seconds();
    }
    return new Rehearsal(run.scenario().title(), timelines(performers), steps, List.of());
  }

  /** Runs a scenario file, and judges every profile by its expectations. */
  public static Rehearsal ofScenario(List<Profile> profiles, UserScenario scenario)
      throws InputException {
    List<StepPlayer> players = new ArrayList<>();
    for (ScenarioPerformer performer : cast(profiles)) {
      players.add(new StepPlayer(scenario, performer));
    }
    List<Step> steps = new ArrayList<>();
    double start = 0;
    for (UserScenario.Step step : scenario.steps()) {
      steps.add(new Step(start, step.title() + ": " + step.description() + "."));
      for (StepPlayer player : players) {
        player.play(step, start);
      }
      start += step.seconds();
    }
    List<Timeline> timelines = players.stream().map(StepPlayer::timeline).toList();
    List<String> notes = new ArrayList<>();
    if (!scenario.notes().isEmpty()) {
      notes.add(scenario.notes());
    }
    if (timelines.get(0).verdicts().isEmpty()) {
      notes.add("No step has an \"expect\", so this scenario cannot fail.");
    }
    return new Rehearsal(scenario.name(), timelines, steps, notes);
  }

  /**
   * Streams the log once, in flat memory. {@code invertCurrent} is for one where discharge is
   * positive.
   */
  public static Rehearsal ofLog(List<Profile> profiles, Path log, boolean invertCurrent)
      throws InputException {
    return ofLog(profiles, log, List.of(), invertCurrent);
  }

  /** The same, with the user's word on some columns. */
  public static Rehearsal ofLog(
      List<Profile> profiles, Path log, List<ColumnChoice> columns, boolean invertCurrent)
      throws InputException {
    List<ScenarioPerformer> performers = cast(profiles);
    LogOptions options = logOptions(profiles.get(0)).withColumns(columns);
    Replay replay = new Replay(performers, invertCurrent);
    List<String> notes = new ArrayList<>(LogReader.read(log, options, replay));
    try {
      notes.addAll(replay.finish());
    } catch (InputException e) {
      throw e.at(log.toString());
    }
    List<Timeline> timelines =
        performers.stream().map(one -> one.timeline().without(replay.untried(one.chip()))).toList();
    return new Rehearsal(
        String.valueOf(log.getFileName()), timelines, List.of(), List.copyOf(notes));
  }

  /** How a log is read for a replay on this profile. */
  public static LogOptions logOptions(Profile profile) throws InputException {
    return LogOptions.of(profile.chip())
        .withBoard(profile.board())
        .forPackOf(new ScenarioPerformer(profile).cells());
  }

  /** Whether this chip protects a pack on its own, in a way that its virtual twin can play. */
  public static boolean offered(Chip chip) {
    return RehearsalChip.chips().contains(chip.id());
  }

  /** What tells the profiles of a comparison apart. */
  public static String letter(int profile) {
    return String.valueOf((char) ('A' + profile));
  }

  public double start() {
    return timelines.get(0).history().start();
  }

  public double end() {
    return timelines.get(0).history().end();
  }

  public boolean passed() {
    return timelines.stream().allMatch(Timeline::passed);
  }

  /** The steps and every profile's events and verdicts, in order of time. */
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    // A step's verdicts go before the next step, which starts at the same time.
    for (int profile = 0; profile < timelines.size(); profile++) {
      for (Verdict one : timelines.get(profile).verdicts()) {
        entries.add(
            new Entry(one.time(), profile, Optional.empty(), Optional.of(one), one.reason()));
      }
    }
    for (Step step : steps) {
      entries.add(new Entry(step.time, 0, Optional.empty(), Optional.empty(), step.description));
    }
    for (int profile = 0; profile < timelines.size(); profile++) {
      for (FlagEvent event : timelines.get(profile).events()) {
        entries.add(
            new Entry(
                event.time(), profile, Optional.of(event), Optional.empty(), event.evidence()));
      }
    }
    entries.sort(Comparator.comparingDouble(Entry::time));
    return entries;
  }

  private static List<ScenarioPerformer> cast(List<Profile> profiles) throws InputException {
    List<ScenarioPerformer> performers = new ArrayList<>();
    for (Profile profile : profiles) {
      ScenarioPerformer performer = new ScenarioPerformer(profile);
      performers.add(performer);
      if (performer.cells() != performers.get(0).cells()) {
        throw new InputException(
            "One profile is for %s cells and the other for %s, so they cannot share a pack. Give both the same number of cells."
                .formatted(performers.get(0).cells(), performer.cells()));
      }
    }
    return performers;
  }

  private static List<Timeline> timelines(List<ScenarioPerformer> performers) {
    return performers.stream().map(ScenarioPerformer::timeline).toList();
  }
}
