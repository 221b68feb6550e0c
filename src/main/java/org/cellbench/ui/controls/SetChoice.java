package org.cellbench.ui.controls;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.profile.format.SettingsFile;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Asks which of a file's sets of settings is meant, and shows how they differ. */
public final class SetChoice {
  private static final ButtonType USE =
      new ButtonType("Use this one", ButtonBar.ButtonData.OK_DONE);
  private static final int MOST_CHANGES = 4;

  /**
   * The set that was chosen.
   *
   * @param index from 0
   */
  public record Chosen(int index, Opened opened) {}

  private final SettingsFile file;
  private final ListView<String> list = new ListView<>();
  private final VBox detail = new VBox(6);
  private Optional<Chosen> chosen = Optional.empty();

  private SetChoice(SettingsFile file) {
    this.file = file;
  }

  /** Nothing is selected at first, so that Enter takes none by chance. Empty for Cancel. */
  public static Optional<Chosen> ask(Dialogs dialogs, Path path, SettingsFile file) {
    return ask(dialogs, String.valueOf(path.getFileName()), file);
  }

  public static Optional<Chosen> ask(Dialogs dialogs, String source, SettingsFile file) {
    return new SetChoice(file).show(dialogs, source);
  }

  private Optional<Chosen> show(Dialogs dialogs, String source) {
    list.setId("sets");
    for (int index = 0; index < file.sets().size(); index++) {
      list.getItems().add((index + 1) + ".  " + file.sets().get(index).title());
    }
    list.setPrefHeight(170);
    // On Linux a dialog may open at its least size.
    list.setMinHeight(170);
    detail.setId("set-detail");
    detail.setMinHeight(110);
    detail.getChildren().add(Views.paragraph("Select one to see what it holds.", "empty"));
    String intro = "%s holds %s sets of settings.".formatted(source, file.sets().size());
    Dialog<ButtonType> dialog =
        dialogs.create(
            "Which settings?",
            Views.width(new VBox(10, Views.paragraph(intro), list, detail), 600),
            USE,
            ButtonType.CANCEL);
    Button use = (Button) dialog.getDialogPane().lookupButton(USE);
    use.setDisable(true);
    list.getSelectionModel()
        .selectedIndexProperty()
        .addListener(
            (property, before, now) -> {
              select(now.intValue());
              use.setDisable(chosen.isEmpty());
            });
    list.setOnMouseClicked(
        click -> {
          if (click.getClickCount() == 2) {
            use.fire();
          }
        });
    // A list keeps Escape for itself.
    list.addEventFilter(
        KeyEvent.KEY_PRESSED,
        key -> {
          if (key.getCode() == KeyCode.ESCAPE) {
            dialog.close();
          }
        });
    Platform.runLater(list::requestFocus);
    return dialog.showAndWait().filter(USE::equals).flatMap(button -> chosen);
  }

  private void select(int index) {
    chosen = Optional.empty();
    detail.getChildren().clear();
    if (index < 0) {
      return;
    }
    try {
      Opened opened = file.open(index);
      Profile profile = opened.profile();
      chosen = Optional.of(new Chosen(index, opened));
      String summary =
          "CRC-32 %s. %s."
              .formatted(Image.crc32(profile.image()), Finding.tally(opened.content().check()));
      detail.getChildren().add(Views.paragraph(summary));
      difference(index == 0 ? 1 : 0, profile)
          .ifPresent(text -> detail.getChildren().add(Views.paragraph(text)));
    } catch (InputException e) {
      detail
          .getChildren()
          .add(Views.line(Views.verdictIcon(false), String.valueOf(e.getMessage())));
    }
  }

  private Optional<String> difference(int otherIndex, Profile profile) {
    Profile other;
    try {
      other = file.open(otherIndex).profile();
    } catch (InputException unreadable) {
      return Optional.empty();
    }
    if (!other.chip().equals(profile.chip())) {
      return Optional.of("It is for the " + profile.chip().title() + ".");
    }
    List<Change> changes = other.changesTo(profile);
    if (changes.isEmpty()) {
      return Optional.of("Its settings are those of number %s.".formatted(otherIndex + 1));
    }
    List<String> shown = new ArrayList<>();
    changes.stream()
        .limit(MOST_CHANGES)
        .forEach(
            one ->
                shown.add(
                    "%s is %s, not %s".formatted(one.field().name(), one.after(), one.before())));
    return Optional.of(
        "It differs from number %s in %s: %s%s"
            .formatted(
                otherIndex + 1,
                Numbers.count(changes.size(), "setting"),
                String.join("; ", shown),
                changes.size() > MOST_CHANGES ? "; and more." : "."));
  }
}
