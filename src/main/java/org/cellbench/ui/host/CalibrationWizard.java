package org.cellbench.ui.host;

import atlantafx.base.theme.Styles;
import javafx.event.ActionEvent;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.service.host.Calibration;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.InputException;

/** Two steps: measure the cells with the ADC, then take a meter's readings and keep the offsets. */
final class CalibrationWizard {
  private static final ButtonType MEASURE =
      new ButtonType("Measure", ButtonBar.ButtonData.NEXT_FORWARD);
  private static final ButtonType STORE =
      new ButtonType("Put in the profile", ButtonBar.ButtonData.FINISH);

  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Label step = Views.label("Step 1 of 2: prepare the pack", Styles.TEXT_BOLD);
  private final Label advice =
      Views.paragraph(
          "Take the load and the charger off, turn balancing off, and let the cells rest. cellbench"
              + " then measures each cell, and asks what your meter reads on it.\n\n"
              + "The offsets hold for this board with this ADC and reference. Nothing is stored in"
              + " the chip.");
  private final Label problem = Views.paragraph("");
  private final MeterTable table = new MeterTable(this::showProblem);
  private final Dialog<ButtonType> dialog;
  private final Button measure;
  private final Button store;

  private CalibrationWizard(
      Document document, ChipLink chipLink, StatusLine statusLine, Dialogs dialogs) {
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    problem.setId("calibration-problem");
    problem.setGraphic(Views.icon(Finding.Level.ERROR));
    problem.setVisible(false);
    problem.setMinHeight(56);
    Views.show(table, false);
    dialog =
        dialogs.create(
            "Calibrate the cell readings",
            Views.width(new VBox(10, step, advice, table, problem), 700),
            MEASURE,
            STORE,
            ButtonType.CANCEL);
    measure = button(MEASURE, this::measure);
    store = button(STORE, this::store);
    measure.setDefaultButton(true);
    store.setDefaultButton(false);
    store.disableProperty().bind(table.complete().not());
  }

  static void show(Document document, ChipLink chipLink, StatusLine statusLine, Dialogs dialogs) {
    document.withProfile(
        profile -> new CalibrationWizard(document, chipLink, statusLine, dialogs).dialog.show());
  }

  private Button button(ButtonType type, Runnable action) {
    Button button = (Button) dialog.getDialogPane().lookupButton(type);
    button.addEventFilter(
        ActionEvent.ACTION,
        event -> {
          event.consume();
          action.run();
        });
    return button;
  }

  private void measure() {
    Profile profile = document.profile().get();
    measure.setDisable(true);
    chipLink.onChip(
        connection -> Calibration.measure(connection, profile),
        this::askForReadings,
        failure -> {
          measure.setDisable(false);
          showProblem(failure);
        });
  }

  private void askForReadings(Calibration calibration) {
    measure.setDisable(false);
    measure.setText("Measure again");
    measure.setDefaultButton(false);
    step.setText("Step 2 of 2: enter the meter's readings");
    advice.setText(
        "Measure each cell at the chip's own pins; cell 1 is at the bottom. A cell that you leave"
            + " empty keeps its offset.");
    Views.show(table, true);
    table.show(calibration);
    Window window = table.getScene().getWindow();
    if (window != null) {
      window.sizeToScene();
      window.centerOnScreen();
    }
  }

  private void showProblem(String text) {
    problem.setText(text);
    problem.setVisible(!text.isEmpty());
  }

  private void store() {
    Profile profile = document.profile().get();
    try {
      document.edit(profile.withBoard(table.applyTo(profile.board())));
      statusLine.say(
          "The offsets are in the profile, and correct the readings from now on. Save it to keep"
              + " them.");
      dialog.close();
    } catch (InputException e) {
      showProblem(String.valueOf(e.getMessage()));
    }
  }
}
