package org.cellbench.ui.logimport;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.cellbench.register.Finding;
import org.cellbench.service.log.ColumnChoice;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.log.LogPreview;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;

/** A log's columns with their roles and units, beside a chart of what that makes of its start. */
final class ImportDialog {
  private static final ButtonType OPEN = new ButtonType("Open the log", ButtonBar.ButtonData.APPLY);

  private final Path file;
  private final LogOptions known;
  private final Background background;
  private final ColumnTable table;
  private final HistoryChart chart;
  private final Label chartCaption =
      Views.label("The start of the log, read this way", Styles.TEXT_MUTED);
  private final VBox remarks = new VBox(4);
  private final TextArea options = Views.grow(new TextArea());
  private final Dialog<ButtonType> dialog;
  private LogPreview preview;
  private long latest;

  ImportDialog(
      Path file,
      LogOptions known,
      LogPreview first,
      Background background,
      Dialogs dialogs,
      ObservableValue<Boolean> dark) {
    this.file = file;
    this.known = known;
    this.background = background;
    preview = first;
    table =
        new ColumnTable(
            (index, role) -> tryOut(preview.withRole(index, role)),
            (index, unit) -> tryOut(preview.withUnit(index, unit)));
    chart = HistoryChart.ofFinishedRuns(dialogs);
    chart.setTop(null);
    chart.setDark(dark.getValue());
    dialog =
        dialogs.createLarge("Columns of " + file.getFileName(), body(), OPEN, ButtonType.CANCEL);
    dialog.getDialogPane().lookupButton(OPEN).getStyleClass().add(Styles.ACCENT);
    display(first);
  }

  void show(Consumer<List<ColumnChoice>> accepted, Runnable closed) {
    dialog.setOnHidden(
        event -> {
          // Later, since a closing dialog hands the focus to the main window.
          Platform.runLater(closed);
          if (OPEN.equals(dialog.getResult())) {
            accepted.accept(preview.choices());
          }
        });
    dialog.show();
  }

  private Node body() {
    remarks.setId("import-notes");
    ScrollPane scroll = new ScrollPane(remarks);
    scroll.setFitToWidth(true);
    scroll.setMinHeight(120);
    scroll
        .prefHeightProperty()
        .bind(Bindings.when(chart.visibleProperty()).then(120).otherwise(400));
    chart.setMinSize(0, 0);
    chart.setPrefSize(100, 100);
    VBox right = Views.grow(new VBox(6, chartCaption, chart, scroll));
    right.setPrefWidth(100);
    VBox.setVgrow(chart, Priority.ALWAYS);
    HBox middle = new HBox(12, table, right);
    table
        .prefWidthProperty()
        .bind(Bindings.max(table.leastWidth(), middle.widthProperty().multiply(0.57)));
    VBox.setVgrow(middle, Priority.ALWAYS);
    options.setId("import-options");
    options.setEditable(false);
    options.setWrapText(true);
    options.setMinHeight(52);
    options.setPrefHeight(52);
    options.getStyleClass().add("mono");
    var caption = Views.label("On the command line");
    caption.setMinWidth(Region.USE_PREF_SIZE);
    HBox bottom =
        new HBox(
            8,
            caption,
            options,
            Views.button(
                "Copy",
                () ->
                    Clipboard.getSystemClipboard()
                        .setContent(Map.of(DataFormat.PLAIN_TEXT, options.getText()))),
            Views.button("Guess again", () -> tryOut(List.of())));
    bottom.setAlignment(Pos.CENTER_LEFT);
    VBox body =
        new VBox(
            8,
            Views.paragraph(
                "Check what each column of %s holds. Your answer is kept for every log with this header."
                    .formatted(file.getFileName())),
            middle,
            bottom);
    body.setId("import");
    return body;
  }

  private void tryOut(List<ColumnChoice> choices) {
    long attempt = ++latest;
    dialog.getDialogPane().lookupButton(OPEN).setDisable(true);
    background.onDisk(
        () -> LogPreview.of(file, known.withColumns(choices)),
        next -> {
          if (attempt == latest) {
            display(next);
          }
        },
        problem -> remarks.getChildren().setAll(remark(Finding.Level.ERROR, problem)));
  }

  private void display(LogPreview next) {
    preview = next;
    table.show(next.columns());
    chart.setHistory(next.history());
    Views.show(chart, next.problem().isEmpty());
    Views.show(chartCaption, next.problem().isEmpty());
    options.setText(ColumnChoice.options(next.choices()));
    remarks.getChildren().clear();
    next.problem().ifPresent(text -> remarks.getChildren().add(remark(Finding.Level.ERROR, text)));
    // A note that offers an option is about something that the user may want otherwise.
    next.notes().stream()
        .sorted(Comparator.comparing(text -> !text.contains("--column")))
        .map(
            text ->
                remark(
                    text.contains("--column") ? Finding.Level.WARNING : Finding.Level.NOTE, text))
        .forEach(remarks.getChildren()::add);
    dialog.getDialogPane().lookupButton(OPEN).setDisable(next.problem().isPresent());
  }

  private static Node remark(Finding.Level level, String text) {
    String said = ColumnChoice.withoutOptions(text);
    return Views.line(Views.icon(level), Character.toUpperCase(said.charAt(0)) + said.substring(1));
  }
}
