package org.cellbench.ui.settings;

import java.util.List;
import java.util.stream.DoubleStream;
import javafx.scene.Group;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import org.cellbench.chip.TripWindow;
import org.cellbench.ui.controls.Tips;
import org.cellbench.ui.controls.VerticalScale;

/** Upright bars on a ladder, each over the span in which a protection may act. */
final class WindowBars extends Group {
  private static final double CAP = 4;

  WindowBars() {
    setManaged(false);
  }

  /** The ends that a scale can hold. */
  static DoubleStream ends(List<TripWindow> windows) {
    return windows.stream()
        .flatMapToDouble(window -> DoubleStream.of(window.low(), window.high()))
        .filter(Double::isFinite);
  }

  /** Each bar has a lane of its own between left and right, since windows overlap. */
  void draw(List<TripWindow> windows, VerticalScale axis, double left, double right) {
    getChildren().clear();
    for (TripWindow window : windows) {
      double x = Math.round(left + (right - left) * (getChildren().size() + 0.5) / windows.size());
      Path bar =
          new Path(new MoveTo(x, axis.y(window.low())), new LineTo(x, axis.y(window.high())));
      // An end that is off the scale stays open.
      ends(List.of(window))
          .map(axis::y)
          .forEach(y -> bar.getElements().addAll(new MoveTo(x - CAP, y), new LineTo(x + CAP, y)));
      bar.setId("window-" + window.field().name());
      bar.getStyleClass().add("window-bar");
      bar.setPickOnBounds(true);
      bar.setAccessibleText(window.sentence());
      Tips.setText(bar, window.sentence());
      getChildren().add(bar);
    }
  }
}
