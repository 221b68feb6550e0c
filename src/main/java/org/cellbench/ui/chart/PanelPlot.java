package org.cellbench.ui.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.cellbench.service.log.Channel;
import org.cellbench.ui.controls.VerticalScale;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** One panel of one frame: its lines, its value axis, its title and its thresholds. */
@SuppressWarnings("serial")
final class PanelPlot extends XYPlot {
  private static final Stroke HAIRLINE = new BasicStroke(1);
  private static final Stroke LIMIT = dashed(6, 3);
  private static final Stroke RECOVERY = dashed(2, 3);
  private static final float WIDTH = 1.4f;
  private static final float PICKED_WIDTH = 2.2f;
  private static final int UNPICKED_ALPHA = 45;

  private final Panel panel;
  private final Palette palette;
  private final ChartFrame frame;
  private final boolean hasReadings;

  PanelPlot(Panel panel, ChartFrame frame, double height) {
    this.panel = panel;
    this.frame = frame;
    palette = frame.palette();
    List<ChartThreshold> thresholds =
        Stream.concat(
                frame.thresholds().stream(), frame.spans().stream().map(ThresholdSpan::threshold))
            .filter(one -> one.panel() == panel)
            .toList();

    var readings = new DoubleSummaryStatistics();
    List<Channel> channels = panel.select(frame.slice().channels());
    boolean anyPicked = frame.picked() != null && channels.contains(frame.picked());
    for (int i = 0; i < channels.size(); i++) {
      boolean picked = channels.get(i).equals(frame.picked());
      Color own = palette.line(panel, i);
      Color color = anyPicked && !picked ? Palette.faded(own, UNPICKED_ALPHA) : own;
      var trace =
          new ChartLine(frame.slice(), channels.get(i), color, picked ? PICKED_WIDTH : WIDTH);
      trace.forEachValue(readings);
      addAnnotation(trace);
    }
    // The traces draw themselves, but without a renderer there is no grid.
    setRenderer(new XYLineAndShapeRenderer());

    hasReadings = readings.getCount() > 0;
    NumberAxis axis = Scales.bareAxis();
    if (hasReadings) {
      axis.setRange(
          Scales.valueRange(panel, new Range(readings.getMin(), readings.getMax()), thresholds));
    }
    axis.setTickUnit(Scales.valueTicks(panel, axis.getRange(), height));
    axis.setTickLabelsVisible(hasReadings);
    axis.setTickLabelPaint(palette.text());
    setRangeAxis(axis);

    setAxisOffset(RectangleInsets.ZERO_INSETS);
    setBackgroundPaint(palette.panel());
    setOutlinePaint(palette.border());
    setOutlineStroke(HAIRLINE);
    setDomainGridlinePaint(palette.grid());
    setDomainGridlineStroke(HAIRLINE);
    setRangeGridlinesVisible(hasReadings);
    setRangeGridlinePaint(palette.grid());
    setRangeGridlineStroke(HAIRLINE);
  }

  private void paint(Graphics2D g, Rectangle2D data, ThresholdSpan span) {
    ChartThreshold threshold = span.threshold();
    if (threshold.panel() == panel && getRangeAxis().getRange().contains(threshold.value())) {
      double y =
          Math.floor(getRangeAxis().valueToJava2D(threshold.value(), data, RectangleEdge.LEFT))
              + 0.5;
      DoubleUnaryOperator x =
          time ->
              getDomainAxis()
                  .valueToJava2D(frame.time().constrain(time), data, RectangleEdge.BOTTOM);
      // One that has only just been set still shows, as a stub at its label.
      double stub = span.to() > frame.time().getUpperBound() ? 4 : 0;
      g.setPaint(threshold.recovery() ? palette.recovery() : palette.fault());
      g.setStroke(threshold.recovery() ? RECOVERY : LIMIT);
      g.draw(
          new Line2D.Double(x.applyAsDouble(span.from()), y, x.applyAsDouble(span.to()) + stub, y));
      if (Double.isFinite(span.to())) {
        nameOldValue(
            g,
            threshold,
            x.applyAsDouble(span.from()),
            x.applyAsDouble(span.to()),
            y < data.getMinY() + 13 ? y + 11 : y - 3);
      }
    }
  }

  /** The labels in the margin give the present values, so a line that has ended carries its own. */
  private void nameOldValue(
      Graphics2D g, ChartThreshold old, double from, double to, double baseline) {
    String text = old.label() + " was " + panel.brief(old.value());
    g.setFont(Palette.FONT);
    int width = g.getFontMetrics().stringWidth(text) + 4;
    if (width <= to - from) {
      g.drawString(text, (int) to - width, (int) baseline);
    }
  }

  static Stroke dashed(float on, float off) {
    return new BasicStroke(
        1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {on, off}, 0);
  }

  /** Where its values lie in an area; empty if it has none. */
  Optional<VerticalScale> scaleIn(Rectangle2D area) {
    Range range = getRangeAxis().getRange();
    return Optional.of(
            new VerticalScale(
                range.getLowerBound(), range.getUpperBound(), area.getMinY(), area.getMaxY()))
        .filter(unused -> hasReadings);
  }

  @Override
  public void draw(
      Graphics2D g, Rectangle2D area, Point2D anchor, PlotState parent, PlotRenderingInfo info) {
    super.draw(g, area, anchor, parent, info);
    Rectangle2D data = info.getDataArea();
    g.setPaint(palette.text());
    g.setFont(Palette.BOLD);
    String title =
        Stream.of(panel.title, panel.shortTitle)
            .filter(one -> g.getFontMetrics().stringWidth(one) <= data.getHeight() + 2)
            .findFirst()
            .orElse("");
    float middle = (float) data.getCenterY();
    TextUtils.drawRotatedString(
        title, g, 8, middle, TextAnchor.CENTER, -Math.PI / 2, TextAnchor.CENTER);
    if (hasReadings) {
      frame.spans().forEach(span -> paint(g, data, span));
    } else {
      g.setFont(Palette.FONT);
      TextUtils.drawAlignedString(
          "No readings in this stretch", g, (float) data.getCenterX(), middle, TextAnchor.CENTER);
    }
  }
}
