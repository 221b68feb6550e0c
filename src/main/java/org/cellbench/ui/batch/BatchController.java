package org.cellbench.ui.batch;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Reading;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Target;
import org.cellbench.service.production.Batch;
import org.cellbench.service.production.BoardResult;
import org.cellbench.service.programming.SerialNumber;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.controls.WindowWording;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.WallTime;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Batch mode: the order on the left, and a verdict that can be read from across the bench. */
public final class BatchController {
  @FXML private BorderPane root;
  @FXML private VBox orderFacts;
  @FXML private VBox orderForm;
  @FXML private TextField firstSerial;
  @FXML private CheckBox overwrite;
  @FXML private TextField recordFile;
  @FXML private CheckBox proveEach;
  @FXML private CheckBox unloaded;
  @FXML private Label orderProblem;
  @FXML private Button startBatch;
  @FXML private Button stopBatch;
  @FXML private Button userEeprom;
  @FXML private VBox verdictPane;
  @FXML private Label verdict;
  @FXML private Label verdictDetail;
  @FXML private ProgressBar boardProgress;
  @FXML private Button nextBoard;
  @FXML private Label batchTally;
  @FXML private TableView<BoardResult> boards;

  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Dialogs dialogs;
  private final BatchViewModel model;

  public BatchController(
      Document document, ChipLink chipLink, StatusLine statusLine, Dialogs dialogs) {
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.dialogs = dialogs;
    model = new BatchViewModel(chipLink, statusLine);
  }

  @FXML
  void initialize() {
    Views.columns(
        boards,
        List.of(
            Views.column("Time", 156, result -> WallTime.text(result.time())),
            Views.column("Result", 64, result -> result.word().toUpperCase(Locale.ROOT), "strong"),
            Views.column(
                "Serial",
                90,
                result -> result.serial().map(SerialNumber::toString).orElse(""),
                "mono"),
            Views.column("Cells", 140, BatchController::cells),
            Views.column("Message", 0, BoardResult::message)));
    boards.setItems(model.results);
    overwrite.disableProperty().bind(firstSerial.textProperty().isEmpty());
    Views.whileShown(
        root,
        this::showOrder,
        model.running,
        model.target,
        chipLink.status(),
        chipLink.writing(),
        document.profile(),
        firstSerial.textProperty(),
        recordFile.textProperty(),
        unloaded.selectedProperty());
    Views.whileShown(root, this::showVerdict, model.display);
  }

  private static String cells(BoardResult result) {
    DoubleSummaryStatistics volts =
        result.cells().stream()
            .filter(Reading::good)
            .mapToDouble(Reading::value)
            .summaryStatistics();
    return volts.getCount() == 0
        ? ""
        : Numbers.fixed(volts.getMin(), 3) + " to " + Numbers.volts(volts.getMax());
  }

  private boolean virtual() {
    return model.target.get().filter(Target::isVirtual).isPresent();
  }

  /** Rehearsals get a record of their own, so that they use up no real number. */
  private Path defaultRecord() {
    return chipLink.home().folder().resolve(virtual() ? "batch-virtual.csv" : "batch.csv");
  }

  private Batch.Order order(Profile profile) throws InputException {
    String serial = firstSerial.getText();
    String record = recordFile.getText().strip();
    try {
      return new Batch.Order(
          profile,
          serial.isBlank() ? Optional.empty() : Optional.of(SerialNumber.parse(serial)),
          overwrite.isSelected() && !serial.isBlank(),
          record.isEmpty() ? defaultRecord() : chipLink.home().folder().resolve(record),
          OptionalInt.empty(),
          proveEach.isSelected() && chipLink.capabilities().get().proof());
    } catch (InvalidPathException e) {
      throw new InputException("The record's name is not a path. Choose a file.", e);
    }
  }

  private void showOrder() {
    boolean running = model.running.get().isPresent();
    Profile profile =
        model.running.get().map(Batch.Order::profile).orElse(document.profile().get());
    List<Finding> findings = profile.check();
    boolean sound = !Finding.anyError(findings);
    Optional<Target> target = model.target.get();
    orderFacts
        .getChildren()
        .setAll(
            Views.line(
                Views.verdictIcon(sound),
                "%s, CRC-32 %s: %s.%s"
                    .formatted(
                        profile.name().isBlank() ? "The profile" : profile.name(),
                        Image.crc32(profile.image()),
                        Finding.tally(findings).toLowerCase(Locale.ROOT),
                        sound ? "" : " Mend it in Settings.")),
            Views.line(
                target.isPresent() && chipLink.status().get().state() == LinkStatus.State.FAILED
                    ? Views.icon(Finding.Level.WARNING)
                    : Views.verdictIcon(target.isPresent()),
                target
                    .map(one -> "Boards come through " + one.title() + ".")
                    .orElse(
                        "Choose an adapter above and press Connect. The fixture may be empty.")));
    String problem = "";
    try {
      order(profile);
    } catch (InputException e) {
      problem = String.valueOf(e.getMessage());
    }
    orderProblem.setText(WindowWording.of(problem));
    Views.show(orderProblem, !problem.isEmpty());
    recordFile.setPromptText(String.valueOf(defaultRecord().getFileName()));
    Views.show(proveEach, chipLink.capabilities().get().proof());
    orderForm.setDisable(running);
    Views.show(startBatch, !running);
    Views.show(stopBatch, running);
    startBatch.setDisable(
        !sound
            || target.isEmpty()
            || !problem.isEmpty()
            || !unloaded.isSelected()
            || chipLink.writing().get());
    userEeprom.setDisable(!chipLink.status().get().connected() || chipLink.writing().get());
  }

  private void showVerdict() {
    BatchViewModel.Display display = model.display.get();
    boolean passed = display.stage() == BatchViewModel.Stage.PASSED;
    boolean judged = passed || display.stage() == BatchViewModel.Stage.FAILED;
    verdict.setText(display.headline());
    verdict.setGraphic(
        judged ? new FontIcon(passed ? Feather.CHECK_CIRCLE : Feather.X_OCTAGON) : null);
    verdictDetail.setText(WindowWording.of(display.detail()));
    Views.state(verdictPane, "passed", passed);
    Views.state(
        verdictPane,
        "failed",
        (judged && !passed) || display.stage() == BatchViewModel.Stage.HALTED);
    boardProgress.setProgress(display.fraction());
    Views.show(boardProgress, display.stage() == BatchViewModel.Stage.WORKING);
    Views.show(nextBoard, judged && virtual());
    if (nextBoard.isVisible()) {
      nextBoard.requestFocus();
    }
    batchTally.setText(model.tally());
  }

  @FXML
  void chooseRecord() {
    dialogs
        .pickToSave(
            "The batch's record: one that exists is continued, never replaced",
            "batch.csv",
            Map.of("csv", "Batch record"))
        .ifPresent(file -> recordFile.setText(file.toString()));
  }

  @FXML
  void start() {
    document.withProfile(
        profile -> {
          try {
            model.start(order(profile));
            // Otherwise Stop inherits the focus, and a stray key would press it.
            boards.requestFocus();
          } catch (InputException e) {
            statusLine.complain(String.valueOf(e.getMessage()));
          }
        });
  }

  @FXML
  void stop() {
    model.stop();
  }

  @FXML
  void nextBoard() {
    boards.requestFocus();
    model.nextVirtualBoard();
  }

  @FXML
  void editUserEeprom() {
    UserEepromDialog.show(chipLink, statusLine, dialogs);
  }
}
