package org.cellbench.ui.backups;

import java.util.List;
import java.util.Optional;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.cellbench.chip.EepromContents;
import org.cellbench.profile.format.Backup;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.service.programming.Backups;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.files.ProfileActions;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Navigation;
import org.cellbench.ui.state.RestoreRequest;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Numbers;

/** Every earlier state of an EEPROM, and what going back to it would change. */
public final class BackupsController {
  @FXML private BorderPane root;
  @FXML private Label backupFolder;
  @FXML private VBox damaged;
  @FXML private TableView<Backups.Saved> backups;
  @FXML private Label previewTitle;
  @FXML private TableView<Change> preview;
  @FXML private Label noPreview;
  @FXML private Button restoreBackup;
  @FXML private Button openBackup;

  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Navigation navigation;
  private final ProfileActions profileActions;

  public BackupsController(
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Navigation navigation,
      ProfileActions profileActions) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.background = background;
    this.navigation = navigation;
    this.profileActions = profileActions;
  }

  @FXML
  void initialize() {
    BackupTable.setUp(backups);
    Views.columns(
        preview,
        List.of(
            Views.column("Setting", 110, change -> change.field().name(), "mono"),
            Views.column("EEPROM now", 120, Change::before),
            Views.column("In the backup", 0, Change::after, "strong")));
    backupFolder.setText("Kept in " + chipLink.home().backups());
    Views.whileShown(root, this::list, chipLink.writing());
    Views.whileShown(
        root,
        this::showSelected,
        backups.getSelectionModel().selectedItemProperty(),
        chipLink.live().eeprom(),
        chipLink.status(),
        chipLink.writing());
  }

  private void list() {
    background.inBackground(() -> Backups.in(chipLink.home()), this::show, statusLine::complain);
  }

  private void show(Backups found) {
    if (!found.newestFirst().equals(backups.getItems())) {
      backups.getItems().setAll(found.newestFirst());
      backups.getSelectionModel().clearAndSelect(0);
    }
    damaged.getChildren().setAll(found.damaged().stream().limit(3).map(Views::finding).toList());
    Views.show(damaged, !found.damaged().isEmpty());
  }

  private Optional<Backups.Saved> selected() {
    return Optional.ofNullable(backups.getSelectionModel().getSelectedItem());
  }

  private void showSelected() {
    Optional<Backup> backup = selected().map(Backups.Saved::backup);
    boolean restorable =
        chipLink.status().get().connected()
            && backup.filter(one -> one.chip().equals(chipLink.chip().get())).isPresent();
    Optional<EepromContents> now = chipLink.live().eeprom().get().filter(unused -> restorable);
    List<Change> changes =
        now.map(eeprom -> changes(eeprom, backup.orElseThrow())).orElse(List.of());
    preview.getItems().setAll(changes);
    previewTitle.setText(
        changes.isEmpty()
            ? "What restoring would change"
            : "Restoring would change " + Numbers.count(changes.size(), "setting"));
    noPreview.setText(
        backup.isEmpty()
            ? "A selected backup is compared with the EEPROM here."
            : now.isPresent()
                ? "Nothing: the EEPROM holds these settings now."
                : "Connect to the %s to see that, and to restore."
                    .formatted(backup.get().chip().title()));
    restoreBackup.setDisable(!restorable || chipLink.writing().get());
    openBackup.setDisable(backup.isEmpty());
  }

  private static List<Change> changes(EepromContents now, Backup backup) {
    return Change.between(
        backup.chip().map(),
        new Context(backup.board(), now.settings()),
        new Context(backup.board(), backup.eeprom()));
  }

  @FXML
  void restore() {
    selected().ifPresent(saved -> navigation.restore(RestoreRequest.of(saved.file())));
  }

  @FXML
  void open() {
    selected().ifPresent(saved -> profileActions.open(saved.file()));
  }
}
