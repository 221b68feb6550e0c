package org.cellbench.ui.rehearsal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ChangeListener;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.profile.UserScenario;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.profile.format.ScenarioFiles;
import org.cellbench.profile.format.SettingsFile;
import org.cellbench.service.log.ColumnChoice;
import org.cellbench.service.process.Threads;
import org.cellbench.service.rehearsal.Rehearsal;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.SetChoice;
import org.cellbench.ui.logimport.LogImport;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.Document;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** What is to be rehearsed, and how that went. Each change starts a new run and drops the last. */
final class RehearsalViewModel {
  /** A built-in scenario, unless there is a log or a scenario from a file. */
  record Source(
      String id,
      String title,
      Optional<Path> log,
      List<ColumnChoice> columns,
      Optional<UserScenario> written) {
    static Source ofLog(Path file, List<ColumnChoice> columns) {
      return new Source(
          "", String.valueOf(file.getFileName()), Optional.of(file), columns, Optional.empty());
    }

    static Source of(UserScenario scenario, String title) {
      return new Source(
          scenario.source(), title, Optional.empty(), List.of(), Optional.of(scenario));
    }

    Rehearsal run(List<Profile> profiles, boolean invertCurrent) throws InputException {
      if (log.isPresent()) {
        return Rehearsal.ofLog(profiles, log.get(), columns, invertCurrent);
      }
      return written.isPresent()
          ? Rehearsal.ofScenario(profiles, written.get())
          : Rehearsal.ofScenario(profiles, id);
    }
  }

  /** The second profile of a comparison. */
  record Rival(String name, Profile profile) {}

  final ObservableList<Source> sources = FXCollections.observableArrayList();
  final ObjectProperty<Source> source;
  final BooleanProperty invertCurrent = new SimpleBooleanProperty();
  final ObjectProperty<Optional<Rival>> rival = new SimpleObjectProperty<>(Optional.empty());
  final BooleanProperty running = new SimpleBooleanProperty();
  final ObjectProperty<Optional<Rehearsal>> result = new SimpleObjectProperty<>(Optional.empty());
  final StringProperty problem = new SimpleStringProperty("");

  private final Document document;
  private final Background background;
  private final Dialogs dialogs;
  private final LogImport logImport;
  private @Nullable Thread worker;
  private long latestRun;
  private boolean active;

  RehearsalViewModel(
      Document document, Background background, Dialogs dialogs, LogImport logImport) {
    this.logImport = logImport;
    this.document = document;
    this.background = background;
    this.dialogs = dialogs;
    Rehearsal.scenarios()
        .forEach(
            (id, title) ->
                sources.add(new Source(id, title, Optional.empty(), List.of(), Optional.empty())));
    background.onDisk(RehearsalViewModel::shipped, sources::addAll);
    source = new SimpleObjectProperty<>(sources.get(0));
    ChangeListener<Object> again = (property, before, after) -> run();
    Stream.of(source, invertCurrent, rival, document.profile())
        .forEach(input -> input.addListener(again));
  }

  /** Nothing is computed while no one is looking. */
  void setActive(boolean shown) {
    active = shown;
    run();
  }

  private static List<Source> shipped() throws InputException {
    List<Source> all = new ArrayList<>();
    for (String id : ScenarioFiles.SHIPPED) {
      UserScenario scenario = ScenarioFiles.shipped(id);
      all.add(Source.of(scenario, "Test: " + scenario.name()));
    }
    return all;
  }

  /** Opened again, a file takes the place of its older self. */
  void openScenario(Path file) {
    background.onDisk(
        () -> ScenarioFiles.open(file),
        scenario -> {
          Source opened = Source.of(scenario, String.valueOf(file.getFileName()));
          choose(opened);
          sources.removeIf(old -> old.id().equals(opened.id()) && !old.equals(opened));
        },
        text -> dialogs.tell("The scenario cannot be opened", text));
  }

  /** With {@code ask}, its columns are shown first even if nothing is in doubt. */
  void replay(Path file, boolean ask) {
    Profile profile = profile();
    logImport.settle(
        file,
        () -> Rehearsal.logOptions(profile),
        ask,
        columns -> replay(Source.ofLog(file, columns)),
        text -> dialogs.tell("The log cannot be replayed", text));
  }

  private void replay(Source log) {
    choose(log);
    sources.removeIf(old -> old.log().equals(log.log()) && !old.equals(log));
  }

  private void choose(Source next) {
    if (!sources.contains(next)) {
      sources.add(next);
    }
    if (next.equals(source.get())) {
      run();
    } else {
      source.set(next);
    }
  }

  void compareWith(Path file) {
    Chip chip = profile().chip();
    background.onDisk(
        () -> {
          SettingsFile sets = ProfileFiles.read(file, chip);
          return Map.entry(
              sets, sets.needsChoice() ? Optional.<Opened>empty() : Optional.of(sets.settings()));
        },
        read ->
            read.getValue()
                .or(() -> SetChoice.ask(dialogs, file, read.getKey()).map(SetChoice.Chosen::opened))
                .ifPresent(
                    other -> compareWith(String.valueOf(file.getFileName()), other.profile())),
        text -> dialogs.tell("The file cannot be opened", text));
  }

  void compareWith(String name, Profile other) {
    rival.set(Optional.of(new Rival(name, other)));
  }

  Profile profile() {
    return document.profile().get();
  }

  private void run() {
    long run = ++latestRun;
    if (worker != null) {
      worker.interrupt();
    }
    running.set(active);
    if (!active) {
      return;
    }
    List<Profile> profiles =
        Stream.concat(Stream.of(profile()), rival.get().stream().map(Rival::profile)).toList();
    Source chosen = source.get();
    boolean invert = invertCurrent.get();
    Background.whenDone(
        Threads.call(this::startWorker, () -> chosen.run(profiles, invert)),
        rehearsal -> finish(run, Optional.of(rehearsal), ""),
        text -> finish(run, Optional.empty(), text));
  }

  private void startWorker(Runnable work) {
    worker = Threads.daemon("cellbench-rehearsal").newThread(work);
    worker.start();
  }

  private void finish(long run, Optional<Rehearsal> rehearsal, String text) {
    if (run == latestRun) {
      problem.set(
          ColumnChoice.withoutOptions(text)
              + (text.contains("--column") ? " Columns... shows how the log is read." : ""));
      result.set(rehearsal);
      running.set(false);
    }
  }
}
