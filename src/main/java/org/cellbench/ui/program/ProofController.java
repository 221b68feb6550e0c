package org.cellbench.ui.program;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.cellbench.chip.ProofResult.Verdict;
import org.cellbench.register.Finding;
import org.cellbench.service.proving.Proof;
import org.cellbench.service.proving.ProofReport;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;

/** The wizard's last step: asks, proves the protections on the board, and shows the evidence. */
final class ProofController {
  private static final List<Integer> COLUMN_WIDTHS = List.of(66, 78, 76, 76, 82, 92, 72, 96, 90);

  @FXML private Node proofRoot;
  @FXML private Node proofStart;
  @FXML private VBox proofFacts;
  @FXML private CheckBox proofConfirm;
  @FXML private Button startProof;
  @FXML private Button meterFirst;
  @FXML private Node proofProgress;
  @FXML private Label proofStep;
  @FXML private ProgressBar proofBar;
  @FXML private Button cancelProof;
  @FXML private Node proofResult;
  @FXML private Label proofHeadline;
  @FXML private TableView<List<String>> proofTable;
  @FXML private VBox proofDetails;
  @FXML private Button meterAfter;
  @FXML private Button proofDone;

  private final ProofViewModel model;
  private final ChipLink chipLink;
  private final Background background;
  private final Dialogs dialogs;
  private final Runnable back;

  ProofController(
      ProofViewModel model,
      ChipLink chipLink,
      Background background,
      Dialogs dialogs,
      Runnable back) {
    this.model = model;
    this.chipLink = chipLink;
    this.background = background;
    this.dialogs = dialogs;
    this.back = back;
  }

  @FXML
  void initialize() {
    Views.columns(
        proofTable,
        IntStream.range(0, Proof.HEADINGS.size()).mapToObj(ProofController::column).toList());
    Views.whileShown(
        proofRoot,
        this::show,
        model.running,
        model.proof,
        model.problem,
        model.boardLeft,
        model.cells,
        model.current,
        chipLink.status(),
        chipLink.writing(),
        proofConfirm.selectedProperty());
    Views.whileShown(proofRoot, this::showStep, model.step);
  }

  private static TableColumn<List<String>, String> column(int index) {
    String[] styles = index == 1 ? new String[] {"strong"} : new String[0];
    return Views.column(
        Proof.HEADINGS.get(index), COLUMN_WIDTHS.get(index), row -> row.get(index), styles);
  }

  /** Never the button that moves a limit, which a stray key would press. */
  Node firstFocus() {
    return model.running.get()
        ? proofRoot
        : model.proof.get().isPresent() ? proofDone : proofConfirm;
  }

  private void show() {
    boolean running = model.running.get();
    Optional<Proof> proof = model.proof.get().filter(unused -> !running);
    Views.show(proofStart, !running && proof.isEmpty());
    Views.show(proofProgress, running);
    Views.show(proofResult, proof.isPresent());
    LinkStatus link = chipLink.status().get();
    boolean free = link.connected() && !chipLink.writing().get();
    startProof.setDisable(!free || !proofConfirm.isSelected());
    meterFirst.setDisable(!free);
    meterAfter.setDisable(!free || model.boardLeft.get());
    proofFacts
        .getChildren()
        .setAll(
            Views.line(
                Views.verdictIcon(link.connected()),
                link.connected()
                    ? link.text() + "."
                    : "No chip is connected. Choose an adapter above, and connect."));
    meterLine().ifPresent(proofFacts.getChildren()::add);
    if (!model.problem.get().isEmpty()) {
      proofFacts.getChildren().add(Views.line(Views.verdictIcon(false), model.problem.get()));
    }
    proof.ifPresent(this::showResult);
  }

  private Optional<Node> meterLine() {
    return model.meter().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Views.line(
                Views.icon(Finding.Level.NOTE), "The meter's readings will be in the report."));
  }

  private void showStep() {
    proofStep.setText(model.step.get().name());
    proofBar.setProgress(model.step.get().fraction());
  }

  private void showResult(Proof proof) {
    proofHeadline.setText(proof.headline());
    proofHeadline.setGraphic(
        proof.passed() && proof.any(Verdict.SKIPPED)
            ? Views.icon(Finding.Level.WARNING)
            : Views.verdictIcon(proof.passed()));
    proofTable.getItems().setAll(proof.results().stream().map(proof::row).toList());
    Views.show(proofTable, !proof.results().isEmpty());
    List<Node> details = proofDetails.getChildren();
    details.clear();
    proof.remarks().stream().map(Views::finding).forEach(details::add);
    meterLine().ifPresent(details::add);
    if (proof.results().isEmpty()) {
      details.add(Views.paragraph(proof.summary()));
    } else {
      details.add(Views.label("Not proved", Styles.TEXT_BOLD));
      proof.notProved().forEach(text -> details.add(Views.paragraph(text, Styles.TEXT_MUTED)));
    }
  }

  @FXML
  void start() {
    cancelProof.setDisable(false);
    model.start();
    proofConfirm.setSelected(false);
    proofRoot.requestFocus();
  }

  @FXML
  void cancel() {
    cancelProof.setDisable(true);
    model.cancel();
  }

  @FXML
  void again() {
    model.again();
    proofConfirm.requestFocus();
  }

  @FXML
  void compare() {
    // A load may be put on for the meter, so the question is asked again.
    proofConfirm.setSelected(false);
    MeterDialog.show(model, dialogs);
  }

  @FXML
  void save() {
    byte[] page = ProofReport.html(model.proof.get().orElseThrow(), model.meter());
    dialogs
        .pickToSave("Save the proof's report", "proof.html", Map.of("html", "Report to print"))
        .ifPresent(file -> background.save(file, page, () -> {}));
  }

  @FXML
  void leave() {
    proofConfirm.setSelected(false);
    model.reset();
    back.run();
  }
}
