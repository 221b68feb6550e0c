package org.cellbench.ui.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import atlantafx.base.theme.Styles;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.TextArea;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.profile.format.SettingsFile;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.SetChoice;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.Document;

/** Opens pasted text as a profile, and says as it is typed whether it can be read. */
public final class PasteDialog {
  private static final ButtonType OPEN =
      new ButtonType("Open as a profile", ButtonBar.ButtonData.OK_DONE);

  /** {@code only} is empty if the user has to choose. */
  private record Read(SettingsFile sets, Optional<Opened> only) {}

  private final Document document;
  private final Background background;
  private final Dialogs dialogs;
  private final ProfileActions profileActions;
  private final TextArea text = new TextArea();
  private final ComboBox<Chip> chip =
      new ComboBox<>(FXCollections.observableArrayList(Chips.all()));
  private final VBox verdict = new VBox(4);
  private final ObjectProperty<Optional<Read>> read = new SimpleObjectProperty<>(Optional.empty());

  /** Counts the edits, so that the verdict on an earlier text is dropped. */
  private int generation;

  public PasteDialog(
      Document document, Background background, Dialogs dialogs, ProfileActions profileActions) {
    this.document = document;
    this.background = background;
    this.dialogs = dialogs;
    this.profileActions = profileActions;
  }

  public void show() {
    text.setId("pasted");
    text.getStyleClass().add("mono");
    text.setMinHeight(210);
    text.setWrapText(true);
    text.addEventFilter(KeyEvent.KEY_PRESSED, this::leaveOnTab);
    chip.setId("pasted-chip");
    chip.setValue(document.profile().get().chip());
    Views.captions(chip, Chip::title);
    verdict.setId("pasted-verdict");
    verdict.setMinHeight(96);
    HBox chipRow = new HBox(8, Views.label("Bytes that name no chip are for the"), chip);
    chipRow.setAlignment(Pos.CENTER_LEFT);
    Dialog<ButtonType> dialog =
        dialogs.create(
            "Paste bytes or a dump",
            Views.width(new VBox(10, text, chipRow, verdict), 700),
            OPEN,
            ButtonType.CANCEL);
    dialog
        .getDialogPane()
        .lookupButton(OPEN)
        .disableProperty()
        .bind(read.isEqualTo(Optional.empty()));
    text.setText(Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), ""));
    text.textProperty().addListener((property, before, now) -> parse());
    chip.valueProperty().addListener((property, before, now) -> parse());
    parse();
    Platform.runLater(
        () -> {
          text.requestFocus();
          text.selectAll();
        });
    dialog
        .showAndWait()
        .filter(OPEN::equals)
        .flatMap(open -> read.get())
        .flatMap(
            found ->
                found.only.or(
                    () ->
                        SetChoice.ask(dialogs, "The text", found.sets)
                            .map(SetChoice.Chosen::opened)))
        .filter(opened -> profileActions.wantsSettingsOf("pasted dump", opened))
        .ifPresent(opened -> profileActions.start(opened.content(), true));
  }

  private void leaveOnTab(KeyEvent event) {
    if (event.getCode() == KeyCode.TAB) {
      event.consume();
      chip.requestFocus();
    }
  }

  private void parse() {
    int mine = ++generation;
    read.set(Optional.empty());
    if (text.getText().isBlank()) {
      verdict
          .getChildren()
          .setAll(
              Views.paragraph(
                  "Paste hex bytes from address 0 (2A 1E D4 ...), an array in C or Python, a print"
                      + " of the registers, Intel HEX or a profile.",
                  Styles.TEXT_MUTED));
      return;
    }
    byte[] bytes = text.getText().getBytes(UTF_8);
    Chip assumed = chip.getValue();
    background.onDisk(
        () -> {
          SettingsFile sets = ProfileFiles.read(bytes, assumed);
          return new Read(sets, sets.only());
        },
        content -> {
          if (mine == generation) {
            accept(content);
          }
        },
        problem -> {
          if (mine == generation) {
            verdict
                .getChildren()
                .setAll(Views.line(Views.verdictIcon(false), "This cannot be read: " + problem));
          }
        });
  }

  private void accept(Read found) {
    read.set(Optional.of(found));
    if (found.only.isEmpty()) {
      String several = "It holds %s sets of settings. You will be asked which to open.";
      verdict
          .getChildren()
          .setAll(Views.line(Views.verdictIcon(true), several.formatted(found.sets.sets().size())));
      return;
    }
    ProfileWithRemarks content = found.only.get().content();
    Profile profile = content.profile();
    String summary =
        "Settings for the %s, CRC-32 %s. %s."
                .formatted(
                    profile.chip().title(),
                    Image.crc32(profile.image()),
                    Finding.tally(content.check()))
            + (found.only.get().registers().isPresent() ? " Its status will be explained." : "");
    verdict.getChildren().setAll(Views.line(Views.verdictIcon(true), summary));
    profile
        .board()
        .assumption()
        .ifPresent(
            note ->
                verdict
                    .getChildren()
                    .add(Views.finding(Finding.note(note, "Settings can change that."))));
  }
}
