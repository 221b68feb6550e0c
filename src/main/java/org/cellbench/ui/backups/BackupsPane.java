package org.cellbench.ui.backups;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.cellbench.chip.EepromContents;
import org.cellbench.profile.format.Backup;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.service.programming.Backups;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Numbers;

/** Every earlier state of an EEPROM, and what going back to it would change. */
public final class BackupsPane extends VBox {
  private static final int CHANGES_SHOWN = 3;

  private final ChipLink chipLink;
  private final TableView<Backups.Saved> backups = new TableView<>();
  private final VBox damaged = new VBox(4);
  private final Label preview = Views.paragraph("", Styles.TEXT_MUTED);
  private final Button restoreBackup;
  private final Button openBackup;

  /** {@code others} are the ways to restore that need no row of the table. */
  public BackupsPane(
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Consumer<Path> restore,
      Consumer<Path> open,
      List<Button> others) {
    super(8);
    this.chipLink = chipLink;
    restoreBackup =
        onSelected(
            "Restore...",
            restore,
            "You review the changes first, and the present state is backed up too.");
    openBackup =
        onSelected(
            "Open as a profile",
            open,
            "Opens its settings for editing. The backup itself is never changed.");
    backups.setId("backups");
    damaged.setId("damaged");
    preview.setId("preview");
    restoreBackup.setId("restoreBackup");
    openBackup.setId("openBackup");

    Label title = Views.grow(Views.label("Backups", Styles.TITLE_4));
    title.setTooltip(Views.tip("Kept in " + chipLink.home().backups()));
    HBox heading = new HBox(8, title);
    heading.getChildren().addAll(others);
    heading.setAlignment(Pos.CENTER_LEFT);
    HBox chosen = new HBox(8, Views.grow(preview), openBackup, restoreBackup);
    chosen.setAlignment(Pos.CENTER_LEFT);
    BackupTable.setUp(backups);
    backups.setMinHeight(96);
    backups.setPrefHeight(96);
    setVgrow(backups, Priority.ALWAYS);
    Views.show(damaged, false);
    getChildren().addAll(heading, damaged, backups, chosen);

    Views.whileShown(
        this,
        () ->
            background.inBackground(
                () -> Backups.in(chipLink.home()), this::show, statusLine::complain),
        chipLink.writing());
    Views.whileShown(
        this,
        this::showSelected,
        backups.getSelectionModel().selectedItemProperty(),
        chipLink.live().eeprom(),
        chipLink.status(),
        chipLink.writing());
  }

  private Button onSelected(String text, Consumer<Path> action, String tip) {
    Button button = Views.button(text, () -> selected().map(Backups.Saved::file).ifPresent(action));
    button.setTooltip(Views.tip(tip));
    return button;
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
    preview.setText(
        backup
            .map(
                one ->
                    restorable
                        ? chipLink.live().eeprom().get().map(now -> effect(now, one)).orElse("")
                        : "Connect to the %s to restore it.".formatted(one.chip().title()))
            .orElse(""));
    restoreBackup.setDisable(!restorable || chipLink.writing().get());
    openBackup.setDisable(backup.isEmpty());
  }

  private static String effect(EepromContents now, Backup backup) {
    List<Change> changes =
        Change.between(
            backup.chip().map(),
            new Context(backup.board(), now.settings()),
            new Context(backup.board(), backup.eeprom()));
    return changes.isEmpty()
        ? "The EEPROM holds these settings now."
        : "Restoring it would change %s: %s%s."
            .formatted(
                Numbers.count(changes.size(), "setting"),
                changes.stream()
                    .limit(CHANGES_SHOWN)
                    .map(
                        one ->
                            "%s from %s to %s"
                                .formatted(one.field().name(), one.before(), one.after()))
                    .collect(joining(", ")),
                changes.size() > CHANGES_SHOWN ? ", and more" : "");
  }
}
