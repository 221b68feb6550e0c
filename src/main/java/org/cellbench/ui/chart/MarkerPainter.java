package org.cellbench.ui.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.cellbench.service.log.Marker;
import org.jfree.data.Range;

/** Draws fault markers as lines through all the panels, with their labels in a strip above. */
record MarkerPainter(Graphics2D g, Rectangle2D data, Range time, Palette palette) {
  private static final Stroke SET = new BasicStroke(1);
  private static final Stroke CLEARED = ThresholdPainter.dashed(3, 3);
  private static final int LINE_SPACING = 3;
  private static final int SIGN_HALF_WIDTH = 4;

  /** Above this many, lines through the panels would hide the readings, so they become ticks. */
  private static final int CROWD = 40;

  static String text(Marker marker) {
    return (marker.set() ? "▲" : "▽") + marker.label();
  }

  void paint(List<Marker> markers) {
    double bottom = markers.size() > CROWD ? data.getMinY() + 6 : data.getMaxY();
    double drawn = Double.NEGATIVE_INFINITY;
    for (Marker marker : markers) {
      double x = x(marker);
      if (x - drawn >= LINE_SPACING) {
        g.setPaint(Palette.faded(color(marker), 170));
        g.setStroke(marker.set() ? SET : CLEARED);
        g.draw(new Line2D.Double(x, data.getMinY() - 2, x, bottom));
        drawn = x;
      }
    }
    paintLabels(markers);
  }

  /** A label that would cover the next ones counts them instead: "▲OVF +2". */
  private void paintLabels(List<Marker> markers) {
    g.setFont(Palette.FONT);
    int next = 0;
    while (next < markers.size()) {
      int first = next++;
      Marker marker = markers.get(first);
      String label = text(marker);
      double reach = x(marker) + g.getFontMetrics().stringWidth(label) + SIGN_HALF_WIDTH;
      if (next < markers.size() && x(markers.get(next)) < reach) {
        reach += g.getFontMetrics().stringWidth(" +" + markers.size());
        while (next < markers.size() && x(markers.get(next)) < reach) {
          next++;
        }
        label += " +" + (next - first - 1);
      }
      g.setPaint(color(marker));
      g.drawString(label, (int) x(marker) - SIGN_HALF_WIDTH + 1, (int) data.getMinY() - 4);
    }
  }

  private Color color(Marker marker) {
    return marker.set() ? palette.fault() : palette.recovery();
  }

  private double x(Marker marker) {
    double share = (marker.time() - time.getLowerBound()) / time.getLength();
    return Math.floor(data.getMinX() + share * data.getWidth()) + 0.5;
  }
}
