package org.cellbench.ui.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.HistorySlice;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/**
 * One channel's line. Where pixel columns hold several samples it widens into a band between their
 * extremes, which is far cheaper to fill than a zigzag through them is to stroke.
 */
@SuppressWarnings("serial")
final class ChartLine extends AbstractXYAnnotation {
  /** Columns further apart than this many pixels are joined by the line alone. */
  private static final double BAND_REACH = 2.5;

  private final HistorySlice slice;
  private final double[] lows;
  private final double[] highs;
  private final Color color;
  private final float width;

  ChartLine(HistorySlice slice, Channel channel, Color color, float width) {
    this.slice = slice;
    this.color = color;
    this.width = width;
    lows = new double[slice.size()];
    highs = new double[slice.size()];
    Arrays.setAll(lows, i -> slice.low(channel, i).value());
    Arrays.setAll(highs, i -> slice.high(channel, i).value());
  }

  void forEachValue(DoubleConsumer action) {
    for (int i = 0; i < lows.length; i++) {
      if (!Double.isNaN(lows[i])) {
        action.accept(lows[i]);
        action.accept(highs[i]);
      }
    }
  }

  @Override
  public void draw(
      Graphics2D g,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis timeAxis,
      ValueAxis valueAxis,
      int rendererIndex,
      PlotRenderingInfo info) {
    var columns = new Columns(lows.length);
    Arrays.setAll(
        columns.x, i -> timeAxis.valueToJava2D(slice.time(i), area, RectangleEdge.BOTTOM));
    Arrays.setAll(columns.top, i -> valueAxis.valueToJava2D(highs[i], area, RectangleEdge.LEFT));
    Arrays.setAll(columns.bottom, i -> valueAxis.valueToJava2D(lows[i], area, RectangleEdge.LEFT));
    g.setPaint(color);
    g.fill(columns.band());
    g.setStroke(new BasicStroke(width, BasicStroke.CAP_SQUARE, BasicStroke.JOIN_BEVEL));
    g.draw(columns.line());
  }

  /** The points in pixels; top and bottom are NaN where there is no reading. */
  private final class Columns {
    final double[] x;
    final double[] top;
    final double[] bottom;

    Columns(int size) {
      x = new double[size];
      top = new double[size];
      bottom = new double[size];
    }

    /** Through the middle of each column, except where the band covers it anyway. */
    Path2D line() {
      var line = new Path2D.Float();
      for (int i = 0; i < x.length; i++) {
        if (Double.isNaN(top[i]) || (covered(i) && covered(i + 1))) {
          continue;
        }
        double middle = (top[i] + bottom[i]) / 2;
        if (!joined(i) || covered(i)) {
          line.moveTo(x[i], middle);
        }
        // A lone reading is a line of no length, which its square ends show as a dot.
        line.lineTo(x[i], middle);
      }
      return line;
    }

    Path2D band() {
      var band = new Path2D.Float();
      int first = 0;
      boolean anyThick = false;
      for (int i = 0; i < x.length; i++) {
        anyThick |= thick(i);
        if (!adjacent(i + 1)) {
          if (anyThick) {
            band.moveTo(x[first] - width / 2, bottom[first]);
            addEdge(band, top, first, i, 1);
            addEdge(band, bottom, i, first, -1);
            band.closePath();
          }
          first = i + 1;
          anyThick = false;
        }
      }
      return band;
    }

    /** Steps as wide as the line, so that a spike does not thin out to nothing. */
    private void addEdge(Path2D band, double[] y, int from, int to, int direction) {
      double half = direction * width / 2;
      int i = from;
      while (i != to + direction) {
        double level = Math.rint(y[i]);
        band.lineTo(x[i] - half, level);
        while (i != to && Math.rint(y[i + direction]) == level) {
          i += direction;
        }
        band.lineTo(x[i] + half, level);
        i += direction;
      }
    }

    private boolean thick(int i) {
      return bottom[i] - top[i] > width;
    }

    // Each of these asks about the step from column i - 1 to column i.

    private boolean joined(int i) {
      return i > 0 && i < x.length && !slice.afterPause(i) && !Double.isNaN(top[i] + top[i - 1]);
    }

    private boolean adjacent(int i) {
      return joined(i) && x[i] - x[i - 1] <= BAND_REACH;
    }

    private boolean covered(int i) {
      return adjacent(i)
          && Math.min(bottom[i], bottom[i - 1]) - Math.max(top[i], top[i - 1]) > width;
    }
  }
}
