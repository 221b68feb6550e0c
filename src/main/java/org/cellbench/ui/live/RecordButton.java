package org.cellbench.ui.live;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Button;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.StatusLine;

/** Starts and stops a recording. */
final class RecordButton extends Button {
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Dialogs dialogs;
  private final LiveData live;

  RecordButton(ChipLink chipLink, StatusLine statusLine, Background background, Dialogs dialogs) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.background = background;
    this.dialogs = dialogs;
    live = chipLink.live();
    setId("record");
    setMinWidth(USE_PREF_SIZE);
    setTooltip(Views.tip("Writes every sample to a CSV file as it comes."));
    setOnAction(event -> live.recording().get().ifPresentOrElse(this::stop, this::start));
    Views.whileShown(this, this::refresh, live.recording(), chipLink.status());
  }

  private void refresh() {
    setText(live.recording().get().isPresent() ? "Stop recording" : "Record...");
    setDisable(live.recording().get().isEmpty() && !chipLink.status().get().connected());
  }

  private void start() {
    String name =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("'pack-'yyyyMMdd-HHmmss'.csv'", Locale.ROOT));
    dialogs
        .pickToSave("Record to", name, Map.of("csv", "Log"))
        .ifPresent(
            file ->
                Background.whenDone(
                    chipLink.session().startRecording(file, background.files()),
                    done -> live.recording().set(Optional.of(file)),
                    problem -> dialogs.tell("Recording did not start", problem)));
  }

  private void stop(Path file) {
    Background.whenDone(
        chipLink.session().stopRecording(),
        done -> {
          live.recording().set(Optional.empty());
          statusLine.say("Recorded to " + file + ".");
        },
        statusLine::complain);
  }
}
