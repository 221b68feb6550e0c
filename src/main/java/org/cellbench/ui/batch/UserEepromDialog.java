package org.cellbench.ui.batch;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.event.ActionEvent;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.register.Image;
import org.cellbench.service.programming.Programmer;
import org.cellbench.service.programming.UserBytes;
import org.cellbench.service.registers.Waiver;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.InputException;

/** Reads and writes the bytes that the chip leaves to its owner, as text or in hex. */
public final class UserEepromDialog {
  private static final ButtonType WRITE = new ButtonType("Write", ButtonBar.ButtonData.APPLY);

  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final int size;
  private final TextField text = new TextField();
  private final TextField hex = new TextField();
  private final CheckBox unloaded =
      new CheckBox("No load, charger or running microcontroller is connected");
  private final VBox outcome = new VBox();
  private final Dialog<ButtonType> dialog;
  private final ObjectProperty<Optional<Image>> typed =
      new SimpleObjectProperty<>(Optional.empty());
  private boolean mirroring;

  /** Reads the chip afresh, since another board may have been connected. */
  public static void show(ChipLink chipLink, StatusLine statusLine, Dialogs dialogs) {
    chipLink.onChip(
        connection -> {
          EepromContents contents = connection.readEeprom(Progress.NONE);
          return new Found(contents.user(), UserBytes.readable(connection, contents));
        },
        found -> new UserEepromDialog(chipLink, statusLine, dialogs, found).dialog.show());
  }

  private record Found(Image bytes, boolean readable) {}

  private UserEepromDialog(ChipLink chipLink, StatusLine statusLine, Dialogs dialogs, Found found) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    size = found.bytes.size();
    text.setId("user-text");
    text.setPromptText("Up to " + size + " ASCII characters");
    hex.setId("user-hex");
    unloaded.setId("user-unloaded");
    outcome.setId("user-outcome");
    outcome.setMinHeight(72);
    Stream.of(text, hex).forEach(field -> field.getStyleClass().add("mono"));
    VBox content =
        new VBox(
            10,
            Views.paragraph(
                "The chip leaves these %s bytes to you, for a serial number or a date. Writing them changes no setting, and a backup is made first."
                    .formatted(size)),
            row("As text", text),
            row("In hex", hex),
            unloaded,
            outcome);
    dialog = dialogs.create("User EEPROM", Views.width(content, 540), WRITE, ButtonType.CLOSE);
    text.textProperty()
        .addListener(
            (property, before, now) -> edited(UserBytes.ofText(now), hex, Image::toString));
    hex.textProperty()
        .addListener(
            (property, before, now) ->
                edited(UserBytes.ofHex(now), text, bytes -> UserBytes.text(bytes).orElse("")));
    if (found.readable) {
      hex.setText(found.bytes.toString());
    } else {
      tell(false, "The bytes in the chip have errors beyond correction. Write new ones.");
    }
    Node write = dialog.getDialogPane().lookupButton(WRITE);
    write.getStyleClass().add(Styles.ACCENT);
    write
        .disableProperty()
        .bind(
            typed
                .isEqualTo(Optional.empty())
                .or(unloaded.selectedProperty().not())
                .or(chipLink.writing()));
    write.addEventFilter(
        ActionEvent.ACTION,
        event -> {
          event.consume();
          write(typed.get().orElseThrow(), Waiver.NONE);
        });
    Platform.runLater(text::requestFocus);
  }

  private static HBox row(String caption, TextField field) {
    Label label = Views.width(Views.label(caption), 60);
    label.setLabelFor(field);
    HBox row = new HBox(8, label, Views.grow(field));
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  private void edited(UserBytes.Edit edit, TextField other, Function<Image, String> mirror) {
    if (mirroring) {
      return;
    }
    try {
      Image bytes = edit.bytes(size);
      mirroring = true;
      other.setText(mirror.apply(bytes));
      mirroring = false;
      typed.set(Optional.of(bytes));
      outcome.getChildren().clear();
    } catch (InputException e) {
      typed.set(Optional.empty());
      tell(false, String.valueOf(e.getMessage()));
    }
  }

  private void write(Image bytes, Waiver waiver) {
    chipLink.writing().set(true);
    outcome.getChildren().setAll(Views.paragraph("Writing. Leave the board connected."));
    chipLink.onChip(
        connection -> {
          Programmer programmer = new Programmer(connection);
          return programmer.run(
              programmer.planUser(unused -> bytes, Progress.NONE), waiver, Progress.NONE);
        },
        report -> {
          end(report.outcome().good(), chipLink.named(report.summary()));
          chipLink.writer().askToOverride(report, waiver).ifPresent(wider -> write(bytes, wider));
        },
        problem -> end(false, problem));
  }

  /** Also in the status line, since the dialog may have been closed meanwhile. */
  private void end(boolean good, String summary) {
    chipLink.writing().set(false);
    chipLink.inspectChip();
    tell(good, summary);
    if (good) {
      statusLine.say(summary);
    } else {
      statusLine.complain(summary);
    }
  }

  private void tell(boolean good, String message) {
    outcome.getChildren().setAll(Views.line(Views.verdictIcon(good), message));
  }
}
