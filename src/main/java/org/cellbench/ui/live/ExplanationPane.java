package org.cellbench.ui.live;

import java.util.Optional;
import javafx.scene.layout.VBox;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Explanation;
import org.cellbench.ui.controls.ExplanationParts;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.LiveData;

/** Why each FET is on or off, in plain words. */
final class ExplanationPane extends VBox {
  private final LiveData live;
  private Optional<Explanation> shown = Optional.empty();

  ExplanationPane(LiveData live) {
    this.live = live;
    setId("explanation");
    getStyleClass().add("side-content");
    fill();
    Views.whileShown(this, this::refresh, live.snapshot(), live.eeprom());
  }

  private void refresh() {
    Optional<Explanation> now =
        live.snapshot()
            .get()
            .map(snapshot -> snapshot.explain(live.eeprom().get().map(EepromContents::settings)));
    if (!now.equals(shown)) {
      shown = now;
      fill();
    }
  }

  private void fill() {
    getChildren().clear();
    if (shown.isEmpty()) {
      getChildren()
          .add(
              Views.paragraph(
                  "Once a chip is connected, this says why each FET is on or off, and what would"
                      + " clear each fault.",
                  "empty"));
      return;
    }
    getChildren().addAll(ExplanationParts.of(shown.get()));
  }
}
