package org.cellbench.ui.host;

import atlantafx.base.theme.Styles;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.cellbench.service.host.HostDuties;
import org.cellbench.service.host.LatchedFlags;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;

/** Clearing latched flags and calibrating, for the chips that have a use for them. */
public final class HostButtons extends HBox {
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Button clear =
      Views.button("Clear flags", this::clear, Styles.DANGER, Styles.BUTTON_OUTLINED);
  private final Button calibrate;
  private final ObservableValue<Boolean> packShown;

  /** They act on the chip, so they hide unless {@code packShown}: a recording is not theirs. */
  public HostButtons(
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Dialogs dialogs,
      ObservableValue<Boolean> packShown) {
    super(8);
    this.packShown = packShown;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    setMinWidth(USE_PREF_SIZE);
    clear.setId("clear-flags");
    clear.setTooltip(
        Views.tip(
            "The chip shows a fault only once, so cellbench keeps it until you press this. One"
                + " whose cause remains comes back."));
    calibrate =
        Views.button(
            "Calibrate...", () -> CalibrationWizard.show(document, chipLink, statusLine, dialogs));
    calibrate.setId("calibrate");
    calibrate.setTooltip(
        Views.tip("Compare each cell with a meter, and keep the offsets in the profile."));
    getChildren().addAll(clear, calibrate);
    Views.whileShown(
        this,
        this::refresh,
        chipLink.live().snapshot(),
        chipLink.status(),
        chipLink.capabilities(),
        packShown);
  }

  private void refresh() {
    HostDuties duties = chipLink.capabilities().get().host();
    boolean anyFault =
        chipLink.live().readings().filter(now -> !now.faults().isEmpty()).isPresent();
    Views.show(clear, duties.latchesFlags() && anyFault);
    Views.show(calibrate, duties.calibrates());
    Views.show(this, packShown.getValue() && (clear.isVisible() || calibrate.isVisible()));
    setDisable(!chipLink.status().get().connected());
  }

  private void clear() {
    chipLink.onChip(
        connection -> {
          LatchedFlags.clear(connection);
          return true;
        },
        done -> statusLine.say("The flags are cleared. One whose cause remains comes back."));
  }
}
