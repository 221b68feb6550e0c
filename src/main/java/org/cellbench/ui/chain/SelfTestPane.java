package org.cellbench.ui.chain;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Progress;
import org.cellbench.chip.TestResult;
import org.cellbench.service.chain.SelfTestReport;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.units.Board;

/** Runs the chip's self-tests, lists their results and saves the report. */
final class SelfTestPane extends VBox {
  private final ChipLink chipLink;
  private final Background background;
  private final Dialogs dialogs;
  private final ObjectProperty<Optional<SelfTestReport>> report =
      new SimpleObjectProperty<>(Optional.empty());
  private final BooleanProperty running = new SimpleBooleanProperty();
  private final Button run = Views.button("Run the self-tests", this::run, Styles.ACCENT);
  private final Button cancel = Views.button("Cancel", () -> this.cancelled = true);
  private final Button save = Views.button("Save the report...", this::save);
  private final CheckBox onlyFailures = new CheckBox("Only failures");
  private final ProgressBar progress = new ProgressBar(0);
  private final Label summary = Views.grow(Views.paragraph(""));
  private final Label placeholder = Views.paragraph("", "empty");
  private final Label advice = Views.paragraph("", "padded");
  private final TableView<TestResult> table = new TableView<>();
  private volatile boolean cancelled;

  SelfTestPane(ChipLink chipLink, Background background, Dialogs dialogs) {
    this.chipLink = chipLink;
    this.background = background;
    this.dialogs = dialogs;
    run.setId("run-tests");
    run.setTooltip(
        Views.tip(
            "Tests every device that answers. Readings pause meanwhile, and the settings are put"
                + " back."));
    save.setId("save-report");
    onlyFailures.setId("only-failures");
    onlyFailures.setMinWidth(USE_PREF_SIZE);
    summary.setId("test-summary");
    advice.setId("test-advice");
    HBox bar = new HBox(run, cancel, progress, summary, onlyFailures, save);
    bar.getStyleClass().add("filter-bar");
    setUpTable();
    getChildren().addAll(bar, table, advice);
    chipLink
        .status()
        .addListener(
            (property, before, link) -> {
              // The results of one pack must not pass for those of the next.
              if (link.state() == LinkStatus.State.CONNECTING) {
                conclude(Optional.empty());
              }
            });
    Views.whileShown(
        this, this::refresh, report, running, onlyFailures.selectedProperty(), chipLink.status());
  }

  private void setUpTable() {
    table.setId("test-results");
    table.setPlaceholder(placeholder);
    table.setPrefHeight(100);
    setVgrow(table, Priority.ALWAYS);
    Views.columns(
        table,
        List.of(
            Views.column("Device", 70, result -> String.valueOf(result.device() + 1)),
            Views.column("Test", 290, TestResult::name),
            Views.column("Verdict", 80, result -> SelfTestReport.word(result.verdict())),
            Views.column("Measured", 300, TestResult::measured),
            Views.column("Limits", 0, TestResult::limits)));
    table.setRowFactory(
        unused -> {
          TableRow<TestResult> row = new TableRow<>();
          row.itemProperty()
              .subscribe(
                  result ->
                      Views.state(
                          row,
                          "failed",
                          result != null && result.verdict() == TestResult.Verdict.FAIL));
          return row;
        });
    table
        .getSelectionModel()
        .selectedItemProperty()
        .subscribe(
            result -> {
              Views.show(advice, result != null);
              advice.setText(
                  result == null
                      ? ""
                      : "Device %s, %s: measured %s; limits %s. %s"
                          .formatted(
                              result.device() + 1,
                              result.name(),
                              result.measured(),
                              result.limits(),
                              result.advice()));
            });
  }

  private void refresh() {
    run.setDisable(running.get() || !chipLink.status().get().connected());
    Views.show(cancel, running.get());
    Views.show(progress, running.get());
    save.setDisable(report.get().isEmpty());
    onlyFailures.setDisable(report.get().isEmpty());
    placeholder.setText(
        report.get().isPresent()
            ? "No test failed."
            : running.get()
                ? ""
                : (run.isDisabled() ? "Connect above, then run" : "Run")
                    + " the self-tests to see each measured value beside its limits.");
    List<TestResult> rows =
        report
            .get()
            .map(
                done ->
                    onlyFailures.isSelected() ? done.with(TestResult.Verdict.FAIL) : done.results())
            .orElse(List.of());
    if (!rows.equals(table.getItems())) {
      table.getItems().setAll(rows);
      if (onlyFailures.isSelected()) {
        table.getSelectionModel().selectFirst();
      }
    }
  }

  private void run() {
    Board board = chipLink.live().snapshot().get().orElseThrow().readout().board();
    conclude(Optional.empty());
    cancelled = false;
    progress.setProgress(0);
    running.set(true);
    chipLink.onChip(
        connection -> SelfTestReport.run(connection, board, new Watcher()),
        done -> conclude(Optional.of(done)),
        problem -> {
          running.set(false);
          summary.setText(problem);
          summary.setGraphic(Views.verdictIcon(false));
        });
  }

  private void conclude(Optional<SelfTestReport> done) {
    running.set(false);
    summary.setText(done.map(SelfTestReport::summary).orElse(""));
    summary.setGraphic(done.map(one -> Views.verdictIcon(one.passed())).orElse(null));
    onlyFailures.setSelected(
        done.filter(one -> !one.with(TestResult.Verdict.FAIL).isEmpty()).isPresent());
    report.set(done);
  }

  private void save() {
    SelfTestReport done = report.get().orElseThrow();
    dialogs
        .pickToSave(
            "Save the report",
            "self-tests.csv",
            new TreeMap<>(Map.of("csv", "Table", "txt", "Text")))
        .ifPresent(file -> background.save(file, done.content(file), () -> {}));
  }

  /** Called on the connection's thread. */
  private final class Watcher implements Progress {
    @Override
    public void report(String test, double fraction) {
      Platform.runLater(
          () -> {
            progress.setProgress(fraction);
            summary.setText(test);
          });
    }

    @Override
    public boolean cancelled() {
      return cancelled || chipLink.session().closing();
    }
  }
}
