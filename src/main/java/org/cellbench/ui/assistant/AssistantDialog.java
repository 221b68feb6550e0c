package org.cellbench.ui.assistant;

import java.util.List;
import java.util.function.BiConsumer;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.assistant.Draft;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.StatusLine;

/** New profile: a pack's description on the left, and the profile that it gives on the right. */
public final class AssistantDialog {
  private static final ButtonType CREATE =
      new ButtonType("Create the profile", ButtonBar.ButtonData.OK_DONE);

  private AssistantDialog() {}

  /**
   * For a chip that has an assistant. {@code start} gets the new profile, and what to do once it
   * has been taken.
   */
  public static void show(
      StatusLine statusLine,
      Dialogs dialogs,
      Chip chip,
      BiConsumer<ProfileWithRemarks, Runnable> start) {
    AssistantViewModel model = new AssistantViewModel(chip);
    PackForm form = new PackForm(model);
    ScrollPane questions = new ScrollPane(form);
    questions.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    questions.setPrefHeight(100);
    questions.minWidthProperty().bind(form.widthProperty().add(Views.SCROLL_BAR));
    HBox body = new HBox(8, questions, Views.grow(new DraftView(model)));
    body.setId("assistant");
    Dialog<ButtonType> dialog =
        dialogs.createLarge("New " + chip.title() + " profile", body, CREATE, ButtonType.CANCEL);
    Node create = dialog.getDialogPane().lookupButton(CREATE);
    model.outcome().subscribe(outcome -> create.setDisable(outcome.usable().isEmpty()));
    // The answers stay on show until the profile is open: the user may cancel the question of
    // saving.
    create.addEventFilter(
        ActionEvent.ACTION,
        event -> {
          event.consume();
          model
              .outcome()
              .getValue()
              .usable()
              .ifPresent(draft -> open(statusLine, draft, dialog, start));
        });
    dialog.show();
    form.focusFirst();
  }

  private static void open(
      StatusLine statusLine,
      Draft draft,
      Dialog<ButtonType> dialog,
      BiConsumer<ProfileWithRemarks, Runnable> start) {
    Profile profile = draft.profile();
    start.accept(
        new ProfileWithRemarks(profile, List.of()),
        () -> {
          dialog.close();
          statusLine.say("Created \"" + profile.name() + "\". Rehearse it, then save it.");
        });
  }
}
