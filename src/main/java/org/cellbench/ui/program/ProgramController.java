package org.cellbench.ui.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javafx.fxml.FXML;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.service.programming.Plan;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.backups.BackupsPane;
import org.cellbench.ui.batch.UserEepromDialog;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.files.ProfileActions;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.Navigation;
import org.cellbench.ui.state.ProgramRequest;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Numbers;

/** The programming wizard. */
public final class ProgramController {
  private static final List<String> STAGES =
      List.of("Check", "Review", "Back up", "Write", "Verify", "Report", "Prove");

  @FXML private BorderPane root;
  @FXML private HBox stages;
  @FXML private Node startPage;
  @FXML private VBox startContent;
  @FXML private Label startTitle;
  @FXML private VBox startFacts;
  @FXML private Pane startActions;
  @FXML private Button check;
  @FXML private Node progressPage;
  @FXML private VBox progressSteps;
  @FXML private Button cancel;
  @FXML private Node tablePage;
  @FXML private Label headline;
  @FXML private VBox details;
  @FXML private TableView<Change> changes;
  @FXML private Node reviewActions;
  @FXML private Node reportActions;
  @FXML private CheckBox confirm;
  @FXML private CheckBox override;
  @FXML private Button run;
  @FXML private Button done;
  @FXML private Button proveOnly;
  @FXML private Button proveHeld;
  @FXML private Button proveNext;
  @FXML private Pane proofPage;

  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Dialogs dialogs;
  private final Navigation navigation;
  private final ProfileActions profileActions;
  private final ProgramViewModel model;
  private final ProofController proof;

  public ProgramController(
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      Navigation navigation,
      ProfileActions profileActions) {
    this.profileActions = profileActions;
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.background = background;
    this.dialogs = dialogs;
    this.navigation = navigation;
    model = new ProgramViewModel(document, chipLink, statusLine);
    proof =
        new ProofController(
            new ProofViewModel(document, chipLink, statusLine),
            chipLink,
            background,
            dialogs,
            model::back);
  }

  @FXML
  void initialize() {
    for (String stage : STAGES) {
      stages
          .getChildren()
          .add(Views.grow(Views.label((STAGES.indexOf(stage) + 1) + "  " + stage, "stage")));
    }
    addBackups();
    proofPage.getChildren().add(Views.load("proof", proof));
    confirm.selectedProperty().bindBidirectional(model.confirmed);
    override.selectedProperty().bindBidirectional(model.overridden);
    Views.whileShown(
        root,
        this::showPage,
        model.page,
        chipLink.status(),
        document.profile(),
        chipLink.writing());
    Views.whileShown(root, this::focusNextStep, model.page);
    Views.whileShown(root, this::showProgress, model.steps);
    Views.whileShown(
        root, () -> run.setDisable(!model.canRun()), model.confirmed, model.overridden, model.page);
    Views.whileShown(root, this::takeRequest, navigation.programRequest());
  }

  private void addBackups() {
    Button undo =
        Views.button("Undo the last programming...", () -> model.checkRestore(Optional.empty()));
    undo.setId("restoreLast");
    undo.setTooltip(
        Views.tip(
            "Restores the backup from before it, if this is the same chip. You review it first."));
    List<Button> others = List.of(undo, Views.button("Restore a file...", this::restoreFile));
    others.forEach(button -> button.disableProperty().bind(startActions.disableProperty()));
    BackupsPane backups =
        new BackupsPane(
            chipLink,
            statusLine,
            background,
            file -> model.checkRestore(Optional.of(file)),
            profileActions::open,
            others);
    VBox.setVgrow(backups, Priority.ALWAYS);
    startContent.getChildren().add(backups);
  }

  /** Work that is under way keeps its page. With no chip, the first page says what is missing. */
  private void takeRequest() {
    Optional<ProgramRequest> request = navigation.programRequest().get();
    navigation.programRequest().set(Optional.empty());
    if (request.isEmpty()
        || chipLink.writing().get()
        || model.page.get() == ProgramViewModel.Page.CHECKING) {
      return;
    }
    if (!chipLink.status().get().connected()) {
      model.back();
    } else if (request.get() == ProgramRequest.PROFILE) {
      model.check();
    } else {
      model.checkRestore(Optional.empty());
    }
  }

  private void showPage() {
    ProgramViewModel.Page page = model.page.get();
    Views.show(startPage, page == ProgramViewModel.Page.START);
    Views.show(
        progressPage,
        page == ProgramViewModel.Page.CHECKING || page == ProgramViewModel.Page.WRITING);
    Views.show(
        tablePage, page == ProgramViewModel.Page.REVIEW || page == ProgramViewModel.Page.REPORT);
    Views.show(reviewActions, page == ProgramViewModel.Page.REVIEW);
    Views.show(override, page == ProgramViewModel.Page.REVIEW && model.hasErrors());
    Views.show(reportActions, page == ProgramViewModel.Page.REPORT);
    Views.show(cancel, page == ProgramViewModel.Page.WRITING);
    Views.show(proofPage, page == ProgramViewModel.Page.PROVE);
    boolean provable = chipLink.capabilities().get().proof();
    Views.show(proveOnly, provable);
    Views.show(
        proveNext,
        provable && model.outcome.get().filter(ProgramViewModel.Outcome::good).isPresent());
    cancel.setDisable(false);
    switch (page) {
      case START -> showStart();
      case REVIEW -> showReview(model.plan.get().orElseThrow());
      case REPORT -> showReport(model.outcome.get().orElseThrow());
      case CHECKING, WRITING, PROVE -> {}
    }
    showProgress();
  }

  /** Never on a button that writes or cancels, which a stray key would press. */
  private void focusNextStep() {
    Node next =
        switch (model.page.get()) {
          case START -> check;
          case REVIEW -> confirm;
          case REPORT -> done;
          case PROVE -> proof.firstFocus();
          case CHECKING, WRITING -> root;
        };
    (next.isDisabled() ? root : next).requestFocus();
  }

  private void showStart() {
    LinkStatus link = chipLink.status().get();
    List<Finding> findings = document.findings().get();
    startTitle.setText("Program \"" + document.name() + "\" into the EEPROM");
    startFacts
        .getChildren()
        .setAll(
            Views.line(
                Views.verdictIcon(link.connected()),
                link.connected()
                    ? link.text() + "."
                    : "No chip is connected. Choose an adapter above, and connect."),
            Views.line(
                Views.verdictIcon(!Finding.anyError(findings)),
                "The profile: " + Finding.tally(findings).toLowerCase(Locale.ROOT) + "."));
    startActions.setDisable(!link.connected() || chipLink.writing().get());
  }

  private void showReview(Plan plan) {
    boolean registersOnly = plan.changes().isEmpty() && !plan.registerChanges().isEmpty();
    String what =
        plan.nothingToDo()
            ? "The chip already holds these settings"
            : registersOnly
                ? "The EEPROM is right; "
                    + Numbers.count(plan.registerChanges().size(), "setting")
                    + " will change in the registers"
                : Numbers.count(plan.changes().size(), "setting")
                    + " will change, in "
                    + Numbers.count(plan.pages().size(), "page");
    headline.setText(model.hasErrors() ? "A check found an error" : what);
    headline.setGraphic(Views.verdictIcon(!model.hasErrors()));
    showDetails(
        plan.restores()
            .map(file -> "From the backup " + file)
            .orElse(
                "Checked by itself and against the live pack: "
                    + Finding.tally(plan.findings()).toLowerCase(Locale.ROOT)
                    + "."),
        plan.findings(),
        List.of(chipLink.naming()));
    showChanges(registersOnly ? plan.registerChanges() : plan.changes(), "Now", "After");
    Views.show(
        proveHeld,
        plan.nothingToDo() && !model.hasErrors() && chipLink.capabilities().get().proof());
    confirm.setDisable(plan.nothingToDo());
    run.setText(plan.restores().isPresent() ? "Restore" : "Program");
  }

  private void showReport(ProgramViewModel.Outcome outcome) {
    headline.setText(outcome.headline());
    headline.setGraphic(Views.verdictIcon(outcome.good()));
    showDetails(outcome.summary(), outcome.findings(), outcome.facts());
    showChanges(
        outcome.changes(),
        outcome.comparison() ? "EEPROM" : "Was",
        outcome.comparison() ? "Profile" : "Is now");
  }

  private void showDetails(String summary, List<Finding> findings, List<String> facts) {
    details.getChildren().setAll(Views.paragraph(summary));
    findings.stream().map(Views::finding).forEach(details.getChildren()::add);
    facts.stream()
        .map(fact -> Views.paragraph(fact, Styles.TEXT_MUTED))
        .forEach(details.getChildren()::add);
  }

  private void showChanges(List<Change> list, String before, String after) {
    Views.columns(
        changes,
        List.of(
            Views.column("Setting", 104, change -> change.field().name(), "mono"),
            Views.column(before, 96, Change::before),
            Views.column(after, 96, Change::after, "strong"),
            Views.column(
                "Meaning",
                0,
                change ->
                    change.field().group()
                        + ": "
                        + change.field().title().toLowerCase(Locale.ROOT))));
    changes.getItems().setAll(list);
    Views.show(changes, !list.isEmpty());
  }

  private void showProgress() {
    List<ProgramViewModel.Step> steps = model.steps.get();
    progressSteps.getChildren().clear();
    for (int i = 0; i < steps.size(); i++) {
      ProgramViewModel.Step step = steps.get(i);
      ProgressBar bar = Views.grow(new ProgressBar(step.fraction()));
      HBox line =
          new HBox(
              12,
              Views.width(Views.label(step.name()), 260),
              bar,
              Views.width(Views.label(Math.round(100 * step.fraction()) + " %"), 48));
      line.setAlignment(Pos.CENTER_LEFT);
      progressSteps.getChildren().add(line);
    }
    int current = stage(steps);
    for (int i = 0; i < STAGES.size(); i++) {
      Views.state(stages.getChildren().get(i), "current", i == current);
    }
  }

  private int stage(List<ProgramViewModel.Step> steps) {
    Predicate<String> reached =
        start -> steps.stream().anyMatch(step -> step.name().startsWith(start));
    return switch (model.page.get()) {
      case START, CHECKING -> 0;
      case REVIEW -> 1;
      case WRITING -> reached.test("Verif") ? 4 : reached.test("Writing") ? 3 : 2;
      case REPORT -> 5;
      case PROVE -> 6;
    };
  }

  @FXML
  void check() {
    model.check();
  }

  @FXML
  void verify() {
    model.verify();
  }

  @FXML
  void prove() {
    model.page.set(ProgramViewModel.Page.PROVE);
  }

  private void restoreFile() {
    dialogs
        .pickToOpen("Choose a backup", Optional.of(chipLink.home().backups()))
        .ifPresent(file -> model.checkRestore(Optional.of(file)));
  }

  @FXML
  void editUserEeprom() {
    UserEepromDialog.show(chipLink, statusLine, dialogs);
  }

  @FXML
  void run() {
    model.run();
  }

  @FXML
  void cancel() {
    cancel.setDisable(true);
    model.cancel();
  }

  @FXML
  void back() {
    model.back();
  }

  @FXML
  void saveReport() {
    byte[] text = model.reportText().getBytes(UTF_8);
    dialogs
        .pickToSave("Save the report", "report.txt", Map.of("txt", "Text"))
        .ifPresent(file -> background.save(file, text, () -> {}));
  }
}
