package org.cellbench.ui.rehearsal;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.cellbench.register.Finding;
import org.cellbench.service.log.ColumnChoice;
import org.cellbench.service.rehearsal.Rehearsal;
import org.cellbench.service.rehearsal.Timeline;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.live.Thresholds;
import org.cellbench.ui.logimport.LogImport;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.UserPreferences;

/** A rehearsal's verdicts and chart, beside its timeline. */
final class RehearsalView extends StackPane {
  /** Picking an event shows this share of the run on each side of it. */
  private static final double AROUND_EVENT = 0.05;

  private final Document document;
  private final RehearsalViewModel model;
  private final VBox verdicts = new VBox(4);
  private final VBox notes = new VBox(4);
  private final HistoryChart chart;
  private final ListView<Rehearsal.Entry> timeline = Views.width(new ListView<>(), 360);
  private final Label message = Views.paragraph("", "empty");
  private final HBox content;
  private int charted;

  RehearsalView(
      Document document,
      Background background,
      Dialogs dialogs,
      UserPreferences preferences,
      RehearsalViewModel model) {
    chart = HistoryChart.ofFinishedRuns(dialogs);
    this.document = document;
    this.model = model;
    verdicts.setId("verdicts");
    verdicts.setMinHeight(USE_PREF_SIZE);
    notes.setId("rehearsal-notes");
    chart.setMinSize(0, 0);
    chart.setPrefSize(100, 100);
    chart.setOnSave(background::save);
    preferences.dark().subscribe(dark -> chart.setDark(dark));
    timeline.setId("timeline");
    timeline.setPrefHeight(100);
    timeline.setPlaceholder(Views.paragraph("No protection acted in this run.", "empty"));
    timeline.setCellFactory(
        list ->
            new EntryCell(
                () -> model.result.get().filter(run -> run.timelines().size() > 1).isPresent(),
                () -> model.source.get().written().isPresent()));
    timeline
        .getSelectionModel()
        .selectedItemProperty()
        .subscribe((before, entry) -> Optional.ofNullable(entry).ifPresent(this::zoomTo));
    message.setId("rehearsal-message");
    message.setMaxWidth(620);
    VBox left = Views.grow(new VBox(6, verdicts, chart));
    // However many notes a log has, the timeline keeps half of the height.
    ScrollPane scroll = new ScrollPane(notes);
    scroll.setFitToWidth(true);
    scroll.setMinHeight(0);
    scroll
        .prefHeightProperty()
        .bind(Bindings.min(notes.heightProperty().add(4), heightProperty().divide(2)));
    VBox right = Views.width(new VBox(6, timeline, scroll), 360);
    VBox.setVgrow(chart, Priority.ALWAYS);
    VBox.setVgrow(timeline, Priority.ALWAYS);
    content = new HBox(12, left, right);
    // What is on show is out of date while the next run is under way.
    content.opacityProperty().bind(model.running.map(running -> running ? 0.5 : 1));
    message
        .textProperty()
        .bind(Bindings.when(model.running).then("Rehearsing...").otherwise(model.problem));
    getChildren().addAll(content, message);
    model.result.subscribe(this::show);
  }

  private void show(Optional<Rehearsal> result) {
    content.setVisible(result.isPresent());
    message.setVisible(result.isEmpty());
    result.ifPresent(
        rehearsal -> {
          timeline.getSelectionModel().clearSelection();
          timeline.getItems().setAll(rehearsal.entries());
          // Later, since the list knows the heights of its rows only after a layout.
          Platform.runLater(this::showFirstFailure);
          notes
              .getChildren()
              .setAll(
                  Stream.concat(
                          rehearsal.notes().stream().map(ColumnChoice::withoutOptions),
                          Stream.of(LogImport.AS_CHOSEN)
                              .filter(any -> !model.source.get().columns().isEmpty()))
                      .map(note -> Views.finding(Finding.note(note, "")))
                      .toList());
          notes.getChildren().forEach(note -> note.getStyleClass().add(Styles.TEXT_SMALL));
          chart(rehearsal, Math.min(charted, rehearsal.timelines().size() - 1));
          showVerdicts(rehearsal);
        });
  }

  private void showFirstFailure() {
    timeline.applyCss();
    timeline.layout();
    timeline.getItems().stream()
        .filter(entry -> entry.verdict().filter(verdict -> !verdict.passed()).isPresent())
        .findFirst()
        .ifPresent(
            failed -> timeline.scrollTo(Math.max(0, timeline.getItems().indexOf(failed) - 1)));
  }

  private void showVerdicts(Rehearsal rehearsal) {
    verdicts.getChildren().clear();
    ToggleGroup choice = new ToggleGroup();
    List<String> names =
        List.of(document.name(), model.rival.get().map(RehearsalViewModel.Rival::name).orElse(""));
    for (int i = 0; i < rehearsal.timelines().size(); i++) {
      int index = i;
      Timeline one = rehearsal.timelines().get(i);
      String verdict =
          names.get(i)
              + ": "
              + one.summary()
              + (Finding.anyError(one.profile().check()) ? " This profile fails its checks." : "");
      if (rehearsal.timelines().size() == 1) {
        verdicts.getChildren().add(Views.paragraph(verdict, Styles.TEXT_BOLD));
      } else {
        RadioButton button = new RadioButton(Rehearsal.letter(i) + ", " + verdict);
        button.setMnemonicParsing(false);
        button.setWrapText(true);
        button.setTooltip(Views.tip("Chart this profile's run."));
        button.setToggleGroup(choice);
        button.setSelected(i == charted);
        button
            .selectedProperty()
            .subscribe(
                (before, selected) -> {
                  if (selected) {
                    chart(rehearsal, index);
                  }
                });
        verdicts.getChildren().add(button);
      }
    }
  }

  private void chart(Rehearsal rehearsal, int index) {
    charted = index;
    Timeline one = rehearsal.timelines().get(index);
    chart.setHistory(one.history());
    chart.setThresholds(Thresholds.of(one.profile().chip(), one.profile().context()));
  }

  private void zoomTo(Rehearsal.Entry entry) {
    if ((entry.event().isPresent() || entry.verdict().isPresent())
        && verdicts.getChildren().get(entry.profile()) instanceof RadioButton button) {
      button.setSelected(true);
    }
    model
        .result
        .get()
        .ifPresent(
            rehearsal -> {
              double margin = AROUND_EVENT * (rehearsal.end() - rehearsal.start());
              chart.showTime(entry.time() - margin, entry.time() + margin);
            });
  }
}
