package org.cellbench.ui.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;

/** Draws a panel's threshold lines, and their labels in the margin to its right. */
record ThresholdPainter(Graphics2D g, Rectangle2D data, ValueAxis axis, Palette palette) {
  private static final int LABEL_HEIGHT = 11;
  private static final Stroke LIMIT = dashed(6, 3);
  private static final Stroke RECOVERY = dashed(2, 3);
  private static final Comparator<ChartThreshold> BY_VALUE =
      Comparator.comparingDouble(ChartThreshold::value);

  static Stroke dashed(float on, float off) {
    return new BasicStroke(
        1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {on, off}, 0);
  }

  void paint(List<ChartThreshold> thresholds) {
    Range range = axis.getRange();
    List<ChartThreshold> inView =
        thresholds.stream().filter(t -> range.contains(t.value())).toList();
    for (ChartThreshold threshold : inView) {
      double y = Math.floor(y(threshold)) + 0.5;
      g.setPaint(threshold.recovery() ? palette.recovery() : palette.fault());
      g.setStroke(threshold.recovery() ? RECOVERY : LIMIT);
      g.draw(new Line2D.Double(data.getMinX(), y, data.getMaxX() + 3, y));
    }
    List<ChartThreshold> limits = thresholds.stream().filter(t -> !t.recovery()).toList();
    Optional<ChartThreshold> above =
        limits.stream().filter(t -> t.value() > range.getUpperBound()).min(BY_VALUE);
    Optional<ChartThreshold> below =
        limits.stream().filter(t -> t.value() < range.getLowerBound()).max(BY_VALUE);
    // When room is short, limits come before recovery levels, and those before the ones out of
    // view.
    paintLabels(
        Stream.concat(
                inView.stream().sorted(Comparator.comparing(ChartThreshold::recovery)),
                Stream.concat(above.stream(), below.stream()))
            .limit(Math.max(0, (int) data.getHeight() / LABEL_HEIGHT))
            .sorted(BY_VALUE.reversed())
            .toList());
  }

  /** Labels come top first, and are pushed apart until none overlap. */
  private void paintLabels(List<ChartThreshold> labelled) {
    List<Double> tops = new ArrayList<>();
    double free = data.getMinY();
    for (ChartThreshold threshold : labelled) {
      double top = Math.max(free, y(threshold) - LABEL_HEIGHT / 2.0);
      tops.add(top);
      free = top + LABEL_HEIGHT;
    }
    g.setFont(Palette.FONT);
    free = data.getMaxY();
    for (int i = labelled.size() - 1; i >= 0; i--) {
      free = Math.min(tops.get(i), free - LABEL_HEIGHT);
      ChartThreshold threshold = labelled.get(i);
      double value = threshold.value();
      String text = threshold.label() + " " + threshold.panel().number(value);
      if (axis.getRange().contains(value)) {
        g.setPaint(threshold.recovery() ? palette.recovery() : palette.fault());
      } else {
        g.setPaint(palette.text());
        text = (value > axis.getUpperBound() ? "↑" : "↓") + text;
      }
      g.drawString(text, (int) data.getMaxX() + 6, (int) free + LABEL_HEIGHT - 2);
    }
  }

  private double y(ChartThreshold threshold) {
    return axis.valueToJava2D(threshold.value(), data, RectangleEdge.LEFT);
  }
}
