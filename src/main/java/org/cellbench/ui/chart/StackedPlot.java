package org.cellbench.ui.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.ui.RectangleInsets;

/** The panels and lanes of one frame on their time axis. Fixed margins keep them from jumping. */
@SuppressWarnings("serial")
final class StackedPlot extends CombinedDomainXYPlot {
  private static final int LEFT = 66;
  private static final int TOP = 15;
  private static final int BOTTOM = 17;
  private static final int GAP = 6;
  private static final int LOW_LANE = 13;
  private static final int HIGH_LANE = 18;
  private static final int HIGH_PLOT = 480;

  /** The share of the height that lanes may take before they begin to share rows. */
  private static final double LANES_SHARE = 0.28;

  private final ChartFrame frame;
  private final Rectangle2D data;
  private final List<LaneRow> rows;
  private final int lanesHeight;

  private StackedPlot(ChartFrame frame, Rectangle2D data, double right) {
    super(null);
    this.frame = frame;
    this.data = data;
    int pitch = data.getHeight() < HIGH_PLOT ? LOW_LANE : HIGH_LANE;
    rows =
        frame.lanes()
            ? LaneRow.fit(frame.slice().lanes(), (int) (data.getHeight() * LANES_SHARE / pitch))
            : List.of();
    lanesHeight = rows.size() * pitch;
    NumberAxis time = Scales.bareAxis();
    time.setTickLabelInsets(new RectangleInsets(lanesHeight + 3, 4, 2, 4));
    time.setRange(frame.time());
    time.setTickUnit(Scales.timeTicks(frame.time(), data.getWidth()));
    time.setTickLabelPaint(frame.palette().text());
    setDomainAxis(time);
    setGap(GAP);
    setInsets(new RectangleInsets(TOP, 0, 0, right));
    var bottom = new AxisSpace();
    bottom.setBottom(BOTTOM + lanesHeight);
    setFixedDomainAxisSpace(bottom);
    int total = frame.panels().stream().mapToInt(StackedPlot::weight).sum();
    for (Panel panel : frame.panels()) {
      double height =
          (data.getHeight() - lanesHeight - GAP * (frame.panels().size() - 1))
              * weight(panel)
              / total;
      add(new PanelPlot(panel, frame, height), weight(panel));
    }
  }

  /** Where the panels and lanes lie on a canvas of this size, with a margin at the right. */
  static Rectangle2D dataArea(double width, double height, double right) {
    return new Rectangle2D.Double(
        LEFT, TOP, Math.max(1, width - LEFT - right), Math.max(1, height - TOP - BOTTOM));
  }

  static JFreeChart chart(ChartFrame frame, Rectangle2D data, double right) {
    var chart = new JFreeChart(null, null, new StackedPlot(frame, data, right), false);
    chart.setBackgroundPaint(frame.palette().background());
    return chart;
  }

  @Override
  protected AxisSpace calculateAxisSpace(Graphics2D g, Rectangle2D area) {
    AxisSpace space = super.calculateAxisSpace(g, area);
    space.setLeft(LEFT);
    return space;
  }

  @Override
  public void draw(
      Graphics2D g, Rectangle2D area, Point2D anchor, PlotState parent, PlotRenderingInfo info) {
    // The bridge skips a font or stroke that it set last, though the canvas has since been reset.
    g.setFont(Palette.BOLD);
    g.setFont(Palette.FONT);
    g.setStroke(new BasicStroke(0));
    super.draw(g, area, anchor, parent, info);
    var lanes =
        new Rectangle2D.Double(
            data.getX(), data.getMaxY() - lanesHeight, data.getWidth(), lanesHeight);
    new LanePainter(g, lanes, frame).paint(rows);
    new MarkerPainter(
            g, data, frame.time(), frame.palette(), data.getMaxX() + getInsets().getRight())
        .paint(frame.markers());
  }

  private static int weight(Panel panel) {
    return switch (panel) {
      case CELLS -> 10;
      case SPREAD -> 3;
      case CURRENT, TEMPERATURE -> 4;
    };
  }
}
