package org.cellbench.ui.live;

import java.util.List;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.cellbench.service.log.Stretch;
import org.cellbench.ui.controls.Views;

/** The margins of the stretch between the cursors. */
final class StretchMargins implements CursorReadout.Section {
  private final MarginLimits limits;
  private final VBox view = new VBox(4);
  private Optional<Stretch> stretch = Optional.empty();

  StretchMargins(MarginLimits limits) {
    this.limits = limits;
    view.setId("stretch-margins");
    view.setPadding(new Insets(6, 0, 0, 0));
    // The readout takes its sections out and puts them back at each move, which refreshes this.
    limits.whileShown(view, this::refresh);
  }

  @Override
  public Optional<Node> of(Stretch between) {
    stretch = Optional.of(between);
    return Optional.of(view);
  }

  private void refresh() {
    view.getChildren().clear();
    if (limits.offered()) {
      view.getChildren().add(limits.heading());
      view.getChildren()
          .addAll(
              stretch
                  .flatMap(limits::of)
                  .map(margins -> MarginsView.of(margins, Optional.empty()))
                  .orElseGet(
                      () -> List.of(Views.paragraph("The limits of that time are not known."))));
    }
  }
}
