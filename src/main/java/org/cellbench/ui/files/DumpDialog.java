package org.cellbench.ui.files;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Sample;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.service.monitoring.ExplainedDump;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.ExplanationParts;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** Explains a dump that has the status registers. It needs no chip, and changes nothing. */
final class DumpDialog {
  private static final ButtonType OPEN_SETTINGS =
      new ButtonType("Open its settings", ButtonBar.ButtonData.OK_DONE);

  private DumpDialog() {}

  /** Returns whether the user wants its settings as the profile. */
  static boolean show(Dialogs dialogs, String source, Opened dump, Profile edited) {
    // A dump states no board, and the profile at hand is as likely as not for another.
    Board assumed = dump.profile().board();
    Optional<Board> other =
        Optional.of(edited)
            .filter(profile -> profile.chip().equals(dump.profile().chip()))
            .map(Profile::board)
            .filter(board -> !board.convertsLike(assumed));
    VBox body = new VBox(8);
    body.setId("dump");
    body.getStyleClass().add("side-content");
    fill(body, dump, assumed);
    ScrollPane scroll = new ScrollPane(body);
    scroll.setFitToWidth(true);
    scroll.setPrefViewportHeight(380);
    scroll.setMinViewportHeight(380);
    VBox content = new VBox(8, scroll);
    other.ifPresent(
        board -> {
          var own = Views.toggle("Use the shunt and thermistor of the profile being edited");
          own.setId("dump-board");
          own.selectedProperty()
              .addListener((property, before, on) -> fill(body, dump, on ? board : assumed));
          content.getChildren().add(own);
        });
    return dialogs
        .create(
            "What the chip was doing: " + source,
            Views.width(content, 760),
            OPEN_SETTINGS,
            ButtonType.CLOSE)
        .showAndWait()
        .filter(OPEN_SETTINGS::equals)
        .isPresent();
  }

  private static void fill(VBox body, Opened dump, Board board) {
    try {
      ExplainedDump explained = ExplainedDump.of(dump, board);
      body.getChildren().setAll(readings(explained.sample()));
      board
          .assumption()
          .ifPresent(text -> body.getChildren().add(Views.paragraph(text, Styles.TEXT_MUTED)));
      body.getChildren().addAll(ExplanationParts.of(explained.explanation()));
      dump.content().remarks().forEach(remark -> body.getChildren().add(Views.finding(remark)));
    } catch (InputException e) {
      body.getChildren()
          .setAll(Views.line(Views.verdictIcon(false), String.valueOf(e.getMessage())));
    }
  }

  private static Node readings(Sample sample) {
    DeviceSample device = sample.devices().get(0);
    List<List<String>> rows =
        List.of(
            List.of("Pack", sample.pack().text(2, "V")),
            List.of("Current", sample.current().text(2, "A")),
            List.of(
                "Cells",
                device.cells().stream().map(cell -> cell.text(3, "V")).collect(joining(", "))),
            List.of(
                "Temperatures",
                device.temperatures().entrySet().stream()
                    .map(sensor -> sensor.getKey() + " " + sensor.getValue().text(1, "°C"))
                    .collect(joining(", "))),
            List.of(
                "Faults", device.faults().isEmpty() ? "none" : String.join(", ", device.faults())));
    GridPane grid = new GridPane();
    grid.setHgap(16);
    grid.setVgap(2);
    for (List<String> row : rows) {
      grid.addRow(
          grid.getRowCount(),
          Views.label(row.get(0), Styles.TEXT_MUTED),
          Views.paragraph(row.get(1)));
    }
    return grid;
  }
}
