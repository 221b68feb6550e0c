package org.cellbench.ui.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.cellbench.profile.Profile;
import org.cellbench.service.log.ColumnChoice;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.logimport.LogImport;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Numbers;

/** Reads a recording, and shows it in place of the pack. Its columns and notes stay at hand. */
final class OpenRecordingButton extends HBox {
  private final LiveSource source;
  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Dialogs dialogs;
  private final LogImport logImport;
  private final Button open;
  private final Button columns = Views.button("Columns...", () -> {});
  private final Button notes = Views.button("", () -> {});

  OpenRecordingButton(
      LiveSource source,
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      LogImport logImport) {
    super(8);
    this.source = source;
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.background = background;
    this.dialogs = dialogs;
    this.logImport = logImport;
    open =
        Views.button(
            "Open a recording...",
            () -> dialogs.pickToOpen("Open a recording", Optional.empty()).ifPresent(this::open));
    open.setId("openRecording");
    columns.setId("recordingColumns");
    columns.setTooltip(Views.tip("See and change what each column of this recording is read as."));
    notes.setId("recordingNotes");
    notes.setTooltip(Views.tip("What was assumed or left out in reading it."));
    getChildren().addAll(notes, columns, open);
    setMinWidth(USE_PREF_SIZE);
    source
        .opened()
        .subscribe(opened -> List.of(notes, columns).forEach(one -> Views.show(one, false)));
  }

  void open(Path file) {
    open(file, false);
  }

  private void open(Path file, boolean ask) {
    LogOptions ofChip = LogOptions.of(chipLink.chip().get());
    Profile profile = document.profile().get();
    LogOptions known =
        profile.chip().equals(ofChip.chip()) ? ofChip.withBoard(profile.board()) : ofChip;
    logImport.settle(
        file, () -> known, ask, chosen -> read(file, known.withColumns(chosen)), this::refuse);
  }

  private void read(Path file, LogOptions options) {
    open.setDisable(true);
    statusLine.say("Reading " + file + "...");
    background.inBackground(
        () -> Recording.open(file, options),
        opened -> {
          open.setDisable(false);
          source.show(opened, "From the file " + file.getFileName());
          List<String> said = new ArrayList<>();
          opened.notes().forEach(note -> said.add(ColumnChoice.withoutOptions(note)));
          if (!options.columns().isEmpty()) {
            said.add(LogImport.AS_CHOSEN);
          }
          statusLine.say(
              "Opened "
                  + Numbers.count(opened.samples(), "sample")
                  + ". "
                  + String.join(" ", said));
          notes.setText(Numbers.count(said.size(), "note"));
          notes.setOnAction(
              event -> dialogs.tell("How the recording was read", String.join("\n\n", said)));
          columns.setOnAction(event -> open(file, true));
          Views.show(notes, !said.isEmpty());
          Views.show(columns, true);
        },
        problem -> {
          open.setDisable(false);
          statusLine.complain(ColumnChoice.withoutOptions(problem));
          if (!problem.contains("--column")) {
            refuse(problem);
          } else if (dialogs
              .choose(
                  "The recording cannot be opened",
                  ColumnChoice.withoutOptions(problem),
                  "Choose the columns...")
              .isPresent()) {
            open(file, true);
          }
        });
  }

  private void refuse(String problem) {
    statusLine.complain(problem);
    dialogs.tell("The recording cannot be opened", problem);
  }
}
