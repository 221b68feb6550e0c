package org.cellbench.ui.program;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.value.ChangeListener;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.service.proving.MeterCheck;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;

/** Takes a meter's readings of the cells and of a current, and shows where they put the limits. */
final class MeterDialog {
  private static final double FORM_WIDTH = 330;

  private final ProofViewModel model;
  private final List<TextField> cells = new ArrayList<>();
  private final Label problem = Views.paragraph("", Styles.DANGER);
  private final VBox results = new VBox(10);

  private MeterDialog(ProofViewModel model) {
    this.model = model;
  }

  static void show(ProofViewModel model, Dialogs dialogs) {
    model.countCells(count -> new MeterDialog(model).show(count, dialogs));
  }

  private void show(int count, Dialogs dialogs) {
    problem.setId("meter-problem");
    results.setId("meter-results");
    ScrollPane scroll = new ScrollPane(results);
    scroll.setFitToWidth(true);
    scroll.setPrefSize(460, 370);
    Dialog<ButtonType> dialog =
        dialogs.create("Compare with a meter", new HBox(24, form(count), scroll), ButtonType.CLOSE);
    dialog.getDialogPane().getStyleClass().add("large");
    ChangeListener<MeterCheck> refresh = (source, before, after) -> showResults();
    model.cells.addListener(refresh);
    model.current.addListener(refresh);
    dialog.setOnHidden(
        event -> {
          model.cells.removeListener(refresh);
          model.current.removeListener(refresh);
        });
    showResults();
    dialog.show();
    cells.stream().findFirst().ifPresent(TextField::requestFocus);
  }

  private VBox form(int count) {
    GridPane grid = new GridPane(10, 6);
    Button compareCells =
        Views.button(
            "Compare the cells",
            () -> {
              problem.setText("");
              model.compareCells(cells.stream().map(TextField::getText).toList(), problem::setText);
            });
    int rows = (count + 1) / 2;
    for (int cell = 0; cell < count; cell++) {
      TextField field = field("meter-cell" + (cell + 1), "V", compareCells);
      cells.add(field);
      grid.add(Views.width(Views.label("Cell " + (cell + 1)), 48), 2 * (cell / rows), cell % rows);
      grid.add(field, 2 * (cell / rows) + 1, cell % rows);
    }
    Button compareCurrent = new Button("Compare the current");
    TextField current = field("meter-current", "A", compareCurrent);
    compareCurrent.setOnAction(
        event -> {
          problem.setText("");
          model.compareCurrent(current.getText(), problem::setText);
        });
    HBox currentRow = new HBox(10, current, compareCurrent);
    currentRow.setAlignment(Pos.CENTER_LEFT);
    return Views.width(
        new VBox(
            10,
            Views.paragraph(
                "With the pack at rest, measure the cells, bottom first. Any may be left empty."),
            grid,
            compareCells,
            Views.paragraph(
                "Let a steady current flow, and compare while it does. Take it off before a"
                    + " proof."),
            currentRow,
            problem),
        FORM_WIDTH);
  }

  private static TextField field(String id, String unit, Button onEnter) {
    TextField field = Views.width(new TextField(), 96);
    field.setId(id);
    field.setPromptText(unit);
    field.setOnAction(event -> onEnter.fire());
    return field;
  }

  private void showResults() {
    MeterCheck meter = model.meter();
    results.getChildren().clear();
    if (meter.isEmpty()) {
      results
          .getChildren()
          .add(
              Views.paragraph(
                  "The chip's errors, the true shunt and where each limit lies on this board will"
                      + " show here, and in the proof's report. Nothing is written to the chip.",
                  Styles.TEXT_MUTED));
      return;
    }
    meter.findings().stream().map(Views::finding).forEach(results.getChildren()::add);
    meter
        .shuntText()
        .map(text -> Views.paragraph(text, Styles.TEXT_BOLD))
        .ifPresent(results.getChildren()::add);
    results
        .getChildren()
        .addAll(
            grid(
                MeterCheck.READING_HEADINGS,
                meter.readings().stream().map(MeterCheck.Pair::row).toList()),
            grid(
                MeterCheck.LIMIT_HEADINGS,
                meter.limits().stream().map(MeterCheck.Limit::row).toList()),
            Views.paragraph(MeterCheck.ASSUMPTION, Styles.TEXT_MUTED));
  }

  private static GridPane grid(List<String> headings, List<List<String>> rows) {
    GridPane grid = new GridPane(28, 1);
    headings.forEach(heading -> grid.addRow(0, Views.label(heading, Styles.TEXT_BOLD)));
    for (int row = 0; row < rows.size(); row++) {
      grid.addRow(row + 1, rows.get(row).stream().map(Views::label).toArray(Label[]::new));
    }
    return grid;
  }
}
