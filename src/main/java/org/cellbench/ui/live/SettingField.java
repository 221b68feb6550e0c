package org.cellbench.ui.live;

import javafx.scene.control.TextField;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;

/** Writes any one setting from the keyboard, also one that has no line, such as a delay. */
final class SettingField extends TextField {
  SettingField(Tuning tuning, LiveSource source, ChipLink chipLink) {
    setId("set-one");
    setAccessibleText("Write one setting");
    setPromptText("Write NAME=VALUE");
    setTooltip(
        Views.tip(
            "Type a setting's name and its new value. Enter writes it to the registers at once,"
                + " with the usual checks, and the profile follows."));
    Views.width(this, 150);
    textProperty().addListener((property, before, now) -> Views.state(this, "danger", false));
    setOnAction(
        event -> {
          if (getText().isBlank() || tuning.type(getText())) {
            clear();
          } else {
            Views.state(this, "danger", true);
          }
        });
    Views.whileShown(
        this,
        () -> {
          Views.show(this, source.isLive());
          setDisable(!tuning.possible());
        },
        source.opened(),
        chipLink.status(),
        chipLink.writing(),
        chipLink.live().snapshot());
  }
}
