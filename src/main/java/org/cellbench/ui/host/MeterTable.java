package org.cellbench.ui.host;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import org.cellbench.service.host.Calibration;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** A field for the meter's reading of each cell, with the offset that follows from it. */
final class MeterTable extends GridPane {
  /** More cells than this go in two columns, so that the dialog fits a small screen. */
  private static final int MOST_ROWS = 6;

  private static final List<String> HEADINGS = List.of("Cell", "ADC", "Meter", "Offset");

  private final Consumer<String> onProblem;
  private final BooleanProperty complete = new SimpleBooleanProperty();
  private final List<TextField> meters = new ArrayList<>();
  private final List<Label> offsets = new ArrayList<>();
  private Calibration calibration = new Calibration(List.of());

  /** {@code onProblem} hears what is wrong with the readings; empty text if nothing is. */
  MeterTable(Consumer<String> onProblem) {
    super(12, 4);
    this.onProblem = onProblem;
    setId("meter-table");
  }

  /** Whether there is a reading, and every one is good. */
  BooleanExpression complete() {
    return complete;
  }

  /** What was typed stays. */
  void show(Calibration measured) {
    List<String> typed = typed();
    calibration = measured;
    meters.clear();
    offsets.clear();
    getChildren().clear();
    int cells = measured.cells().size();
    int rows = cells > MOST_ROWS ? (cells + 1) / 2 : cells;
    for (int cell = 0; cell < cells; cell++) {
      int column = cell / rows * HEADINGS.size();
      for (int i = 0; cell % rows == 0 && i < HEADINGS.size(); i++) {
        add(Views.label(HEADINGS.get(i), "section"), column + i, 0);
      }
      addCell(cell, cell < typed.size() ? typed.get(cell) : "", column, 1 + cell % rows);
    }
    check();
    Platform.runLater(meters.get(0)::requestFocus);
  }

  private void addCell(int cell, String typed, int column, int row) {
    TextField meter = Views.width(new TextField(typed), 100);
    meter.setId("meter-" + (cell + 1));
    meter.setPromptText("volts");
    meter.setAccessibleText("Meter reading of cell " + (cell + 1));
    meter.textProperty().addListener((property, before, text) -> check());
    meter.setOnAction(event -> meters.get(Math.min(cell + 1, meters.size() - 1)).requestFocus());
    Label offset = Views.width(Views.label(""), 96);
    meters.add(meter);
    offsets.add(offset);
    add(Views.label(String.valueOf(cell + 1)), column, row);
    add(
        Views.label(Numbers.fixed(calibration.cells().get(cell).volts(), 4) + " V"),
        column + 1,
        row);
    add(meter, column + 2, row);
    add(offset, column + 3, row);
  }

  private void check() {
    List<String> problems = new ArrayList<>();
    for (int cell = 0; cell < meters.size(); cell++) {
      String text = meters.get(cell).getText();
      boolean bad = false;
      try {
        offsets
            .get(cell)
            .setText(
                text.isBlank()
                    ? ""
                    : calibration.cells().get(cell).offset().text(calibration.offset(cell, text)));
      } catch (InputException e) {
        bad = true;
        offsets.get(cell).setText("not valid");
        problems.add(String.valueOf(e.getMessage()));
      }
      meters.get(cell).pseudoClassStateChanged(Styles.STATE_DANGER, bad);
    }
    complete.set(problems.isEmpty() && !typed().stream().allMatch(String::isBlank));
    onProblem.accept(problems.isEmpty() ? "" : problems.get(0));
  }

  Board applyTo(Board board) throws InputException {
    return calibration.applyTo(board, typed());
  }

  private List<String> typed() {
    return meters.stream().map(TextField::getText).toList();
  }
}
