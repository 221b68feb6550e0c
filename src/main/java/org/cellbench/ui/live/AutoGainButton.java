package org.cellbench.ui.live;

import javafx.scene.control.ToggleButton;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;

/** One click, at the current's tile, to keep the current in range. */
final class AutoGainButton extends ToggleButton {
  AutoGainButton(LiveSource source, ChipLink chipLink) {
    super("Auto gain");
    setId("auto-gain");
    setMinWidth(USE_PREF_SIZE);
    getStyleClass().add("tile-button");
    setTooltip(
        Views.tip(
            "Changes the gain of the current's amplifier as needed, so that a large current is"
                + " read too. Protection goes on as before. The old gain comes back when you turn"
                + " this off or disconnect."));
    var state = chipLink.live().autoGain();
    setOnAction(
        event -> {
          boolean wanted = isSelected();
          // It shows what the driver does, which follows if the chip agrees.
          setSelected(!wanted);
          chipLink.useAutoGain(wanted);
        });
    Runnable refresh =
        () -> {
          Views.show(this, source.isLive() && state.get().isPresent());
          setSelected(state.get().orElse(false));
        };
    state.subscribe(refresh);
    source.opened().subscribe(refresh);
    refresh.run();
  }
}
