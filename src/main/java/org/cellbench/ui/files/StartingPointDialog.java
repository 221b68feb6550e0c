package org.cellbench.ui.files;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;

/** New profile, for a chip with no assistant: one of the shipped profiles, to edit from there. */
final class StartingPointDialog {
  private static final ButtonType START =
      new ButtonType("Start from this", ButtonBar.ButtonData.OK_DONE);

  private StartingPointDialog() {}

  static void show(Background background, Dialogs dialogs, Chip chip, ProfileActions actions) {
    background.onDisk(
        () -> {
          List<Profile> shipped = new ArrayList<>();
          for (String name : chip.startingPoints()) {
            shipped.add(ProfileFiles.shipped(chip, name));
          }
          return shipped;
        },
        shipped -> ask(dialogs, chip, shipped, actions));
  }

  private static void ask(
      Dialogs dialogs, Chip chip, List<Profile> shipped, ProfileActions actions) {
    ToggleGroup choice = new ToggleGroup();
    VBox body = Views.width(new VBox(6), 560);
    for (Profile profile : shipped) {
      RadioButton button = new RadioButton(profile.name());
      button.setUserData(profile);
      button.setToggleGroup(choice);
      Label notes = Views.paragraph(profile.notes(), Styles.TEXT_MUTED);
      notes.setPadding(new Insets(0, 0, 6, 24));
      body.getChildren().addAll(button, notes);
    }
    choice.selectToggle(choice.getToggles().get(0));
    Platform.runLater(body.getChildren().get(0)::requestFocus);
    Dialog<ButtonType> dialog =
        dialogs.create("New " + chip.title() + " profile", body, START, ButtonType.CANCEL);
    // A radio button would keep Enter to itself.
    body.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            event.consume();
            dialog.setResult(START);
          }
        });
    dialog
        .showAndWait()
        .filter(START::equals)
        .map(start -> (Profile) choice.getSelectedToggle().getUserData())
        .ifPresent(profile -> actions.start(new ProfileWithRemarks(profile, List.of()), false));
  }
}
