package org.cellbench.ui.settings;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.geometry.Bounds;
import javafx.scene.Cursor;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Ladder;
import org.cellbench.profile.Profile;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.rehearsal.Rehearsal;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.files.ProfileActions;
import org.cellbench.ui.rehearsal.RehearsalDialog;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.Navigation;
import org.cellbench.ui.state.ProgramRequest;
import org.cellbench.ui.state.StatusLine;
import org.jspecify.annotations.Nullable;

/** The profile beside the chip's registers and EEPROM, with the ladder and the findings. */
public final class SettingsController {
  /** What the list can use. The rest of a wide window goes to the picture beside it. */
  private static final double LIST_WIDTH = 910;

  @FXML private BorderPane root;
  @FXML private VBox side;
  @FXML private Label title;
  @FXML private HBox filters;
  @FXML private CheckBox onlyDifferences;
  @FXML private MenuButton fromChip;
  @FXML private MenuItem fromEeprom;
  @FXML private ScrollPane findingsScroll;
  @FXML private Button rehearse;
  @FXML private Button write;
  @FXML private Button program;
  @FXML private HBox header;
  @FXML private ScrollPane scroll;

  @FXML private Label tally;
  @FXML private VBox findings;
  @FXML private HBox ladderChoice;
  @FXML private StackPane ladderHolder;
  @FXML private Label helpTitle;
  @FXML private Label help;

  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Navigation navigation;
  private final ProfileActions profileActions;
  private final Document document;
  private final SettingsViewModel model;
  private final TextField search = Views.searchField("Search settings");

  private final Label eepromHeading = SettingsRow.chipCell(Views.label("EEPROM"));
  private final VBox list = new VBox();
  private final RowList rows;
  private final Supplier<RehearsalDialog> newRehearsal;
  private @Nullable RehearsalDialog rehearsal;
  private Optional<DesignPane> design = Optional.empty();
  private Optional<Chip> builtFor = Optional.empty();
  private List<Finding> shownFindings = List.of(Finding.note("", ""));

  public SettingsController(
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Dialogs dialogs,
      Navigation navigation,
      ProfileActions profileActions,
      Supplier<RehearsalDialog> newRehearsal) {
    this.newRehearsal = newRehearsal;
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.navigation = navigation;
    this.profileActions = profileActions;
    model = new SettingsViewModel(document, chipLink, statusLine, dialogs);
    rows = new RowList(list, model, this::point);
    list.setId("list");
  }

  @FXML
  void initialize() {
    filters.getChildren().addAll(0, List.of(new DeviceScopeBox(model.scope()), search));
    header
        .getChildren()
        .setAll(
            Views.width(new Region(), SettingsRow.ICON_WIDTH),
            SettingsRow.nameCell(Views.label("Setting")),
            Views.width(Views.label("Profile"), SettingsRow.EDITOR_WIDTH),
            SettingsRow.holdsCell(Views.label("The chip will hold")),
            SettingsRow.chipCell(Views.label("Registers")),
            eepromHeading);
    scroll.setContent(list);
    side.prefWidthProperty()
        .bind(
            root.widthProperty()
                .subtract(LIST_WIDTH)
                .map(rest -> Math.max(side.getMinWidth(), rest.doubleValue())));
    // Later, since a size that is set during a layout is not laid out.
    Views.whileShown(
        root,
        () -> Platform.runLater(this::fitFindings),
        findings.heightProperty(),
        root.heightProperty());
    document.setTypingCheck(rows::finishTyping);
    navigation.scenarioRequest().subscribe(request -> request.ifPresent(this::rehearse));
    LiveData live = chipLink.live();
    Views.whileShown(
        root,
        this::refresh,
        document.profile(),
        document.findings(),
        document.title(),
        model.registers(),
        model.scope().device(),
        model.scope().devices(),
        live.eeprom(),
        chipLink.status(),
        chipLink.writing(),
        chipLink.capabilities(),
        search.textProperty(),
        onlyDifferences.selectedProperty());
  }

  /** The findings take the room that they need, up to a share of the screen. */
  private void fitFindings() {
    findingsScroll.setPrefHeight(Math.min(findings.getHeight() + 4, root.getHeight() * 0.15));
  }

  private void refresh() {
    Profile profile = document.profile().get();
    if (!builtFor.equals(Optional.of(profile.chip()))) {
      build(profile);
    }
    title.setText(document.title().get());
    boolean usable =
        chipLink.status().get().connected() && model.sameChip() && !chipLink.writing().get();
    boolean eeprom = chipLink.capabilities().get().eeprom();
    write.setDisable(!usable);
    OptionalInt only = model.scope().device().get();
    write.setText(
        only.isPresent()
            ? "Write to device " + (only.getAsInt() + 1)
            : model.scope().devices().get() > 1 ? "Write to all devices" : "Write to registers");
    // With no EEPROM to program, this is the screen's main action.
    write.getStyleClass().remove(Styles.ACCENT);
    if (!eeprom) {
      write.getStyleClass().add(Styles.ACCENT);
    }
    fromEeprom.setVisible(eeprom);
    fromChip.setDisable(!usable);
    fromEeprom.setDisable(model.eeprom().isEmpty());
    Views.show(program, eeprom);
    Views.show(eepromHeading, eeprom);
    rows.refresh(search.getText(), onlyDifferences.isSelected());
    showFindings(model.findings());
  }

  private void build(Profile profile) {
    builtFor = Optional.of(profile.chip());
    scroll.setVvalue(0);
    Views.show(rehearse, Rehearsal.offered(profile.chip()));
    rows.build(profile);
    helpTitle.setText("Tuning");
    help.setText(
        "Type a value with its unit, or drag a threshold above. Nothing reaches the chip until you"
            + " write it."
            + (profile.chip().map().settings().stream()
                    .anyMatch(field -> profile.chip().window(field, profile.context()).isPresent())
                ? " A bar or a band spans where a protection may act in the worst case."
                : ""));
    buildLadders(profile.chip());
    buildDesign(profile);
  }

  /** The chips that have calculations have no ladder to show, so they take its place. */
  private void buildDesign(Profile profile) {
    design =
        profile.chip().calculations(profile.context()).isEmpty()
            ? Optional.empty()
            : Optional.of(new DesignPane(document, statusLine));
    design.ifPresent(
        pane -> {
          ladderHolder.getChildren().setAll(pane);
          helpTitle.setText("Design");
          help.setText(
              "Above, size the parts around the chip. An input that you leave empty takes its grey"
                  + " value. Settings wait until you write them, but a running supervisor follows"
                  + " its limits at once.");
        });
  }

  private void buildLadders(Chip chip) {
    ToggleGroup choice = new ToggleGroup();
    ladderChoice.getChildren().clear();
    ladderHolder
        .getChildren()
        .setAll(
            Views.paragraph(
                "This chip has no voltage or temperature thresholds of its own.", "empty"));
    Consumer<Field> onTouched = field -> rows.named(field.name()).ifPresent(this::point);
    for (Ladder ladder : chip.ladders()) {
      if (LadderView.canShow(ladder)) {
        offer(
            choice,
            ladder.title(),
            () -> new LadderView(document, chipLink.live(), model.scope(), ladder, onTouched));
      }
    }
    if (!chip.currentLimits().isEmpty()) {
      offer(choice, "Current", () -> new CurrentPlot(document, onTouched));
    }
    choice.getToggles().stream().findFirst().ifPresent(first -> ((ToggleButton) first).fire());
  }

  /** The view is built when it is first chosen. */
  private void offer(ToggleGroup choice, String name, Supplier<Region> view) {
    ToggleButton button = Views.grow(new ToggleButton(name));
    button.setToggleGroup(choice);
    button.setOnAction(
        event -> {
          button.setSelected(true);
          if (button.getUserData() == null) {
            button.setUserData(view.get());
          }
          ladderHolder.getChildren().setAll((Region) button.getUserData());
        });
    ladderChoice.getChildren().add(button);
  }

  private void showFindings(List<Finding> now) {
    if (now.equals(shownFindings)) {
      return;
    }
    shownFindings = now;
    tally.setText(Finding.tally(now));
    tally.setGraphic(Views.verdictIcon(!Finding.anyError(now)));
    findings.getChildren().clear();
    for (Finding finding : now) {
      HBox line = Views.finding(finding);
      finding.settings().stream()
          .findFirst()
          .ifPresent(
              name -> {
                line.setCursor(Cursor.HAND);
                line.setOnMouseClicked(event -> rows.named(name).ifPresent(this::reveal));
              });
      findings.getChildren().add(line);
    }
  }

  private void reveal(SettingsRow row) {
    if (!row.isVisible()) {
      search.clear();
      onlyDifferences.setSelected(false);
      scroll.layout();
    }
    row.focusEditor();
  }

  private void point(SettingsRow row) {
    describe(row);
    scrollTo(row);
  }

  private void describe(SettingsRow row) {
    helpTitle.setText(row.heading());
    help.setText(row.help());
    rows.groupOf(row).ifPresent(group -> design.ifPresent(pane -> pane.follow(group)));
  }

  private void scrollTo(SettingsRow row) {
    double view = scroll.getViewportBounds().getHeight();
    double travel = list.getHeight() - view;
    Bounds place = row.getBoundsInParent();
    double top = scroll.getVvalue() * travel;
    if (row.isVisible() && travel > 0 && (place.getMinY() < top || place.getMaxY() > top + view)) {
      scroll.setVvalue(Math.max(0, Math.min(1, (place.getCenterY() - view / 2) / travel)));
    }
  }

  @FXML
  void assist() {
    profileActions.startNew();
  }

  @FXML
  void rehearse() {
    document.withProfile(profile -> rehearsal().show());
  }

  private void rehearse(Path scenario) {
    navigation.scenarioRequest().set(Optional.empty());
    document.withProfile(profile -> rehearsal().show(scenario));
  }

  private RehearsalDialog rehearsal() {
    if (rehearsal == null) {
      rehearsal = newRehearsal.get();
    }
    return rehearsal;
  }

  @FXML
  void open() {
    profileActions.open();
  }

  @FXML
  void save() {
    profileActions.save();
  }

  @FXML
  void readAgain() {
    chipLink.inspectChip();
    chipLink.onChip(
        Connection::readRegisters,
        read -> statusLine.say("Read the chip again. The profile is unchanged."));
  }

  @FXML
  void takeRegisters() {
    model.takeRegisters();
  }

  @FXML
  void takeEeprom() {
    model.takeEeprom();
  }

  @FXML
  void writeRegisters() {
    model.writeRegisters();
  }

  @FXML
  void program() {
    document.withProfile(profile -> navigation.review(ProgramRequest.PROFILE));
  }
}
