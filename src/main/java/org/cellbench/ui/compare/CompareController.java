package org.cellbench.ui.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Comparison;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.profile.format.SettingsFile;
import org.cellbench.register.Finding;
import org.cellbench.ui.backups.BackupTable;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.SetChoice;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.controls.WindowWording;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.Capabilities;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Any two of the profile, a file, the registers, the EEPROM, a backup and the factory defaults. */
public final class CompareController {
  @FXML private BorderPane root;
  @FXML private MenuButton leftSource;
  @FXML private MenuButton rightSource;
  @FXML private Label differenceCount;
  @FXML private VBox caveats;
  @FXML private TableView<Difference> differences;
  @FXML private Label noDifferences;
  @FXML private Label copyCaption;
  @FXML private ComboBox<SideModel> copyFrom;
  @FXML private Button copySelected;
  @FXML private Button copyAll;

  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Dialogs dialogs;
  private final CompareViewModel model;

  public CompareController(
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs) {
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.background = background;
    this.dialogs = dialogs;
    model = new CompareViewModel(document, chipLink, statusLine, background, dialogs);
  }

  @FXML
  void initialize() {
    setUp(leftSource, model.left);
    setUp(rightSource, model.right);
    Views.captions(copyFrom, side -> side.source.get().title());
    differences.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    copySelected
        .disableProperty()
        .bind(Bindings.isEmpty(differences.getSelectionModel().getSelectedItems()));
    copyAll.disableProperty().bind(Bindings.isEmpty(differences.getItems()));
    Views.whileShown(root, model::reload, chipLink.status());
    Views.whileShown(root, this::show, document.profile());
  }

  private void setUp(MenuButton menu, SideModel side) {
    MenuItem eeprom = Views.menuItem(Source.EEPROM.title(), () -> side.choose(Source.EEPROM));
    MenuItem backup =
        Views.menuItem(
            "A backup...",
            () ->
                BackupTable.pick(
                    chipLink,
                    statusLine,
                    background,
                    dialogs,
                    saved -> side.choose(Source.of(saved))));
    eeprom.visibleProperty().bind(chipLink.capabilities().map(Capabilities::eeprom));
    backup.visibleProperty().bind(eeprom.visibleProperty());
    menu.getItems()
        .setAll(
            Views.menuItem("This profile (as in Settings)", () -> side.choose(Source.PROFILE)),
            Views.menuItem(Source.REGISTERS.title(), () -> side.choose(Source.REGISTERS)),
            eeprom,
            Views.menuItem(Source.FACTORY.title(), () -> side.choose(Source.FACTORY)),
            Views.menuItem(
                "A file...",
                () ->
                    dialogs
                        .pickToOpen("Compare a file", Optional.empty())
                        .ifPresent(file -> chooseFile(side, file))),
            backup);
    menu.textProperty().bind(side.source.map(Source::title));
    Views.whileShown(root, this::show, side.source, side.read, side.problem);
  }

  /** A file that cannot be read is chosen all the same, and its side says why. */
  private void chooseFile(SideModel side, Path file) {
    Chip chip = side.chipOfBareBytes();
    background.onDisk(
        () -> Optional.of(ProfileFiles.read(file, chip)).filter(SettingsFile::needsChoice),
        several ->
            several.ifPresentOrElse(
                sets ->
                    SetChoice.ask(dialogs, file, sets)
                        .ifPresent(chosen -> side.choose(Source.of(file, chosen.index()))),
                () -> side.choose(Source.of(file))),
        problem -> side.choose(Source.of(file)));
  }

  private void show() {
    List<Difference> rows = List.of();
    List<Finding> findings = List.of();
    try {
      Optional<Comparison> comparison = model.comparison();
      rows = comparison.map(Difference::in).orElse(List.of());
      findings =
          Finding.merge(comparison.map(Comparison::caveats).orElse(List.of()), model.remarks());
      noDifferences.setText(
          comparison.isEmpty()
              ? "Reading..."
              : "The settings are the same. Choose other sides above.");
      noDifferences.setGraphic(comparison.isEmpty() ? null : Views.verdictIcon(true));
    } catch (InputException e) {
      noDifferences.setText(WindowWording.of(String.valueOf(e.getMessage())));
      noDifferences.setGraphic(Views.verdictIcon(false));
    }
    Views.columns(
        differences,
        List.of(
            Views.column("Setting", 170, Difference::name, "mono"),
            Views.column(model.left.source.get().title(), 220, Difference::left),
            Views.column(model.right.source.get().title(), 220, Difference::right),
            Views.column("Meaning", 0, Difference::meaning)));
    differences.getSelectionModel().clearSelection();
    differences.getItems().setAll(rows);
    differenceCount.setText(rows.isEmpty() ? "" : Numbers.count(rows.size(), "difference"));
    caveats.getChildren().setAll(findings.stream().limit(4).map(Views::finding).toList());
    Views.show(caveats, !findings.isEmpty());
    showCopying();
  }

  private void showCopying() {
    List<SideModel> givers =
        Stream.of(model.left, model.right)
            .filter(side -> !side.source.get().equals(Source.PROFILE))
            .toList();
    SideModel before = copyFrom.getValue();
    // Emptied first, since a side's caption changes with its source.
    copyFrom.setValue(null);
    copyFrom.getItems().setAll(givers);
    givers.stream()
        .filter(side -> side == before)
        .findFirst()
        .or(() -> givers.stream().findFirst())
        .ifPresent(copyFrom::setValue);
    copyCaption.setText("Copy into \"" + document.name() + "\" from");
  }

  @FXML
  void swap() {
    model.swap();
  }

  @FXML
  void reload() {
    model.reload();
  }

  @FXML
  void copySelected() {
    model.copy(
        copyFrom.getValue(), List.copyOf(differences.getSelectionModel().getSelectedItems()));
  }

  @FXML
  void copyAll() {
    model.copy(copyFrom.getValue(), List.copyOf(differences.getItems()));
  }
}
