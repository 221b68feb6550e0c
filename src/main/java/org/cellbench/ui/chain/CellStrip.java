package org.cellbench.ui.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.units.Numbers;

/** One device's cells, side by side. It paints only those that have changed. */
final class CellStrip extends Region {
  private static final Font SMALL = Font.font(11);
  private static final Font LARGE = Font.font(13);
  private static final Color UNREADABLE = Color.web("#cf222e");

  private final Canvas canvas = new Canvas();
  private final List<Look> painted = new ArrayList<>();
  private List<Look> wanted = List.of();
  private int columns = 1;

  private record Look(String text, Color fill, Color ink, boolean balancing, boolean picked) {}

  CellStrip() {
    canvas.setManaged(false);
    getChildren().add(canvas);
  }

  /** {@code picked} is asked about each cell's number, from 1. */
  void show(DeviceSample device, int newColumns, HeatScale scale, IntPredicate picked) {
    List<Look> looks = new ArrayList<>();
    for (Reading cell : device.cells()) {
      int number = looks.size() + 1;
      looks.add(
          new Look(
              cell.good() ? Numbers.fixed(cell.value(), 3) : cell.quality().label(),
              cell.good() ? scale.fill(cell.value()) : UNREADABLE,
              cell.good() ? scale.ink() : Color.WHITE,
              device.balancing().contains(number),
              picked.test(number)));
    }
    if (columns != newColumns || looks.size() != wanted.size()) {
      painted.clear();
    }
    columns = newColumns;
    wanted = looks;
    paint();
  }

  /** The number, from 1, of the cell at this distance from the left. */
  OptionalInt cellAt(double x) {
    int index = (int) (x * columns / getWidth());
    return index < wanted.size() ? OptionalInt.of(index + 1) : OptionalInt.empty();
  }

  @Override
  protected void layoutChildren() {
    if (canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
      canvas.setWidth(getWidth());
      canvas.setHeight(getHeight());
      painted.clear();
      paint();
    }
  }

  private void paint() {
    GraphicsContext g = canvas.getGraphicsContext2D();
    if (painted.isEmpty()) {
      g.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
      g.setFont(canvas.getHeight() > 24 && canvas.getWidth() > 52 * columns ? LARGE : SMALL);
      g.setTextAlign(TextAlignment.CENTER);
      g.setTextBaseline(VPos.CENTER);
    }
    for (int i = 0; i < wanted.size(); i++) {
      if (painted.isEmpty() || !painted.get(i).equals(wanted.get(i))) {
        paint(g, i, wanted.get(i));
      }
    }
    painted.clear();
    painted.addAll(wanted);
  }

  private void paint(GraphicsContext g, int index, Look look) {
    double left = Math.floor(canvas.getWidth() * index / columns);
    double width = Math.floor(canvas.getWidth() * (index + 1) / columns) - left - 1;
    double height = canvas.getHeight() - 1;
    g.setFill(look.fill);
    g.fillRect(left, 0, width, height);
    g.setFill(look.ink);
    g.fillText(look.text, left + width / 2, height / 2, width - 2);
    if (look.balancing || look.picked) {
      g.setStroke(look.ink);
      g.setLineWidth(2);
      g.setLineCap(StrokeLineCap.BUTT);
      g.setLineDashes(look.balancing ? 0 : 3);
      g.strokeRect(left + 1, 1, width - 2, height - 2);
    }
  }
}
