package org.cellbench.ui.chart;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.shape.Rectangle;
import org.cellbench.ui.controls.Views;

/** The two cursors over a plot: a line and a flag each, and the time between them. */
final class CursorLayer extends Group {
  private static final int FLAG_WIDTH = 15;

  private final Rectangle between = new Rectangle();
  private final List<Rectangle> lines = List.of(new Rectangle(1, 0), new Rectangle(1, 0));
  private final List<Label> flags =
      List.of(Views.label("A", "cursor-flag"), Views.label("B", "cursor-flag"));
  private final Label span = Views.label("", "cursor-span");

  CursorLayer() {
    between.getStyleClass().add("cursor-band");
    lines.forEach(line -> line.getStyleClass().add("cursor-line"));
    span.setId("cursor-span");
    getChildren().add(between);
    getChildren().addAll(lines);
    getChildren().addAll(flags);
    getChildren().add(span);
  }

  /** {@code x} gives a time's place, which may lie outside the area. */
  void show(Cursors.Places places, Rectangle2D area, DoubleUnaryOperator x) {
    double[] at =
        Stream.of(places.a(), places.b())
            .mapToDouble(
                one -> one.map(edge -> Math.floor(x.applyAsDouble(edge.time()))).orElse(Double.NaN))
            .toArray();
    for (int i = 0; i < 2; i++) {
      boolean inView = at[i] >= area.getMinX() && at[i] <= area.getMaxX();
      lines.get(i).setVisible(inView);
      flags.get(i).setVisible(inView);
      if (inView) {
        lines.get(i).relocate(at[i], area.getY());
        lines.get(i).setHeight(area.getHeight());
        // The flags point away from each other, so that neither hides the other.
        boolean leftward = at[i] < at[1 - i] || (i == 0 && at[0] == at[1]);
        flags.get(i).relocate(leftward ? at[i] + 1 - FLAG_WIDTH : at[i], area.getY());
        Views.state(flags.get(i), "active", places.onB() == (i == 1));
      }
    }
    double left = Math.max(area.getMinX(), Math.min(at[0], at[1]));
    double right = Math.min(area.getMaxX(), Math.max(at[0], at[1]));
    between.setVisible(right >= left);
    span.setVisible(right >= left);
    if (right >= left) {
      between.relocate(left, area.getY());
      between.setWidth(right - left);
      between.setHeight(area.getHeight());
      span.setText(
          TimeText.exact(
              Math.abs(places.b().orElseThrow().time() - places.a().orElseThrow().time())));
      span.autosize();
      double width = span.getWidth();
      double outside =
          right + FLAG_WIDTH + width < area.getMaxX()
              ? right + FLAG_WIDTH + 2
              : left - FLAG_WIDTH - width - 1;
      span.relocate(
          Math.rint(right - left > width + 4 ? (left + right - width) / 2 : outside), area.getY());
    }
  }
}
