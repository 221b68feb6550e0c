package org.cellbench.ui.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

/** Shares a row out among its children, and begins another sooner than cut one short. */
final class TileRows extends Pane {
  private static final int GAP = 3;

  // Each keeps the most room that it has needed, so that changing values do not shuffle them.
  private final Map<Node, Double> needed = new HashMap<>();

  private double neededAtHeight;

  @Override
  public Orientation getContentBias() {
    return Orientation.HORIZONTAL;
  }

  @Override
  protected double computeMinWidth(double height) {
    return 0;
  }

  @Override
  protected double computePrefWidth(double height) {
    return 0;
  }

  @Override
  protected double computeMinHeight(double width) {
    return computePrefHeight(width);
  }

  @Override
  protected double computePrefHeight(double width) {
    return Math.max(0, rows(width < 0 ? getWidth() : width).size() * (rowHeight() + GAP) - GAP);
  }

  @Override
  protected void layoutChildren() {
    double y = 0;
    for (List<Node> row : rows(getWidth())) {
      double used = row.stream().mapToDouble(this::need).sum() + GAP * (row.size() - 1);
      double extra = Math.max(0, getWidth() - used) / row.size();
      double x = 0;
      for (Node tile : row) {
        tile.resizeRelocate(Math.rint(x), y, Math.floor(need(tile) + extra), rowHeight());
        x += need(tile) + extra + GAP;
      }
      y += rowHeight() + GAP;
    }
  }

  private List<List<Node>> rows(double width) {
    // Another height means another type size, in which the old needs say nothing.
    if (rowHeight() != neededAtHeight) {
      neededAtHeight = rowHeight();
      needed.clear();
    }
    needed.keySet().retainAll(getChildren());
    List<List<Node>> rows = new ArrayList<>();
    double x = Double.POSITIVE_INFINITY;
    for (Node tile : getChildren()) {
      if (x + need(tile) > width) {
        rows.add(new ArrayList<>());
        x = 0;
      }
      rows.get(rows.size() - 1).add(tile);
      x += need(tile) + GAP;
    }
    return rows;
  }

  private double need(Node tile) {
    return needed.merge(tile, Math.ceil(tile.prefWidth(-1)), Math::max);
  }

  private double rowHeight() {
    return Math.ceil(
        getChildren().stream().mapToDouble(tile -> tile.prefHeight(-1)).max().orElse(0));
  }
}
