package org.cellbench.ui.live;

import java.nio.file.Path;
import java.util.Optional;
import javafx.scene.control.Button;
import org.cellbench.chip.Chip;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Numbers;

/** Reads a recording, and shows it in place of the pack. */
final class OpenRecordingButton extends Button {
  private final LiveSource source;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Dialogs dialogs;

  OpenRecordingButton(
      LiveSource source,
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs) {
    super("Open a recording...");
    this.source = source;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.background = background;
    this.dialogs = dialogs;
    setId("openRecording");
    setMinWidth(USE_PREF_SIZE);
    setOnAction(
        event -> dialogs.pickToOpen("Open a recording", Optional.empty()).ifPresent(this::open));
  }

  void open(Path file) {
    Chip chip = chipLink.chip().get();
    setDisable(true);
    statusLine.say("Reading " + file + "...");
    background.inBackground(
        () -> Recording.open(file, chip),
        opened -> {
          setDisable(false);
          source.show(opened, "Recording " + file.getFileName() + ", with its last sample");
          statusLine.say(
              "Opened "
                  + Numbers.count(opened.samples(), "sample")
                  + ". "
                  + String.join(" ", opened.notes()));
        },
        problem -> {
          setDisable(false);
          statusLine.complain(problem);
          dialogs.tell("The recording cannot be opened", problem);
        });
  }
}
