package org.cellbench.ui.chart;

import java.awt.geom.Rectangle2D;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import org.cellbench.ui.controls.VerticalScale;
import org.jfree.chart.fx.ChartCanvas;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/**
 * The canvas, with the thresholds, the cursors and the selection as nodes above it so that they
 * move without a redraw. It draws during layout, and so at most once a pulse.
 */
final class PlotPane extends Pane {
  private final ChartCanvas canvas = new ChartCanvas(null);
  private final Rectangle cursor = new Rectangle();
  private final Rectangle selection = new Rectangle();
  private final HoverReadout readout = new HoverReadout();
  private final CursorLayer cursorLayer = new CursorLayer();
  private final Map<Panel, ThresholdLayer> levels = new EnumMap<>(Panel.class);
  private final Cursors cursors;
  private final IntFunction<ChartFrame> frames;
  private @Nullable ChartFrame frame;
  private Rectangle2D data = StackedPlot.dataArea(0, 0, 0);
  private double pointerX = Double.NaN;
  private double pointerY;
  private double margin = ThresholdLayer.roomFor(List.of());
  private boolean stale;

  /** {@code frames} gives what to draw for a width in pixels. */
  PlotPane(IntFunction<ChartFrame> frames, Cursors cursors) {
    this.frames = frames;
    this.cursors = cursors;
    getStyleClass().add("plot");
    cursor.getStyleClass().add("cursor");
    selection.getStyleClass().add("selection");
    getChildren().addAll(canvas, selection, cursor, cursorLayer, readout);
    for (var child : getChildren()) {
      child.setManaged(false);
      child.setMouseTransparent(true);
      child.setVisible(child.equals(canvas) || child.equals(cursorLayer));
    }
    for (Panel panel : Panel.values()) {
      var layer = new ThresholdLayer(this::requestLayout);
      levels.put(panel, layer);
      getChildren().add(1, layer);
    }
    cursors.places().addListener((property, before, now) -> showCursors());
    addEventFilter(MouseEvent.MOUSE_MOVED, event -> pointerY = event.getY());
    // The box would lie over a threshold that is being dragged.
    addEventFilter(MouseEvent.MOUSE_DRAGGED, event -> pointAt(Double.NaN));
    setMinSize(0, 0);
    setPrefSize(720, 270);
    setFocusTraversable(true);
    setAccessibleText("Chart of readings over time");
  }

  void redraw() {
    stale = true;
    requestLayout();
  }

  /** The room for the thresholds' labels, from the next drawing on. */
  void setMargin(double pixels) {
    margin = pixels;
  }

  void setTuner(Tuner tuner) {
    levels.values().forEach(layer -> layer.setTuner(tuner));
  }

  /** Whether a point lies across the time axis, and not in a margin. */
  boolean spans(double x) {
    return frame != null && x >= data.getMinX() - 2 && x <= data.getMaxX() + 2;
  }

  double xAt(double time) {
    return frame == null
        ? Double.NaN
        : data.getX() + (time - frame.time().getLowerBound()) / secondsPerPixel();
  }

  /** NaN while the pointer is elsewhere. */
  double pointerX() {
    return pointerX;
  }

  /** The time under a point of the drawing, or at the edge nearest to it. */
  double timeAt(double x) {
    if (frame == null) {
      return 0;
    }
    double share = (inside(x) - data.getX()) / data.getWidth();
    return frame.time().getLowerBound() + share * frame.time().getLength();
  }

  double secondsPerPixel() {
    return frame == null ? 0 : frame.time().getLength() / data.getWidth();
  }

  /** Moves the line under the pointer; NaN hides it. */
  void pointAt(double x) {
    pointerX = x;
    boolean shown = x >= data.getMinX() && x <= data.getMaxX();
    cursor.setVisible(shown && frame != null);
    readout.setVisible(shown && frame != null);
    if (shown && frame != null) {
      double time = readout.show(frame, timeAt(x), secondsPerPixel());
      double at = inside(Math.floor(x + (time - timeAt(x)) / secondsPerPixel()));
      span(cursor, at, at + 1);
      readout.applyCss();
      readout.autosize();
      boolean fitsRight = x + 14 + readout.getWidth() <= getWidth();
      // Away from what is being pointed at.
      double top =
          pointerY < data.getCenterY() ? data.getMaxY() - readout.getHeight() : data.getY() + 18;
      readout.relocate(
          Math.rint(fitsRight ? x + 14 : Math.max(0, x - 14 - readout.getWidth())),
          Math.max(0, Math.min(top, getHeight() - readout.getHeight())));
    }
  }

  /** Shades a stretch; one of no width removes the shade. */
  void select(double fromX, double toX) {
    span(selection, inside(Math.min(fromX, toX)), inside(Math.max(fromX, toX)));
    selection.setVisible(selection.getWidth() > 0);
  }

  @Override
  protected void layoutChildren() {
    double width = Math.floor(getWidth());
    double height = Math.floor(getHeight());
    boolean resized = width != canvas.getWidth() || height != canvas.getHeight();
    if (resized) {
      // The canvas draws its chart again for each change of size.
      canvas.setChart(null);
      canvas.setWidth(width);
      canvas.setHeight(height);
    }
    boolean held = levels.values().stream().anyMatch(ThresholdLayer::held);
    if (((stale && !held) || resized) && isVisible()) {
      stale = false;
      data = StackedPlot.dataArea(width, height, margin);
      frame = frames.apply((int) data.getWidth());
      canvas.setChart(StackedPlot.chart(frame, data, margin));
      showLevels(frame);
      showCursors();
      pointAt(pointerX);
    }
  }

  private void showLevels(ChartFrame drawn) {
    List<XYPlot> plots = ((StackedPlot) canvas.getChart().getPlot()).getSubplots();
    PlotRenderingInfo areas = canvas.getRenderingInfo().getPlotInfo();
    levels.forEach(
        (panel, layer) -> {
          int place = drawn.panels().indexOf(panel);
          Optional<VerticalScale> scale =
              place < 0 || place >= areas.getSubplotCount()
                  ? Optional.empty()
                  : ((PanelPlot) plots.get(place))
                      .scaleIn(areas.getSubplotInfo(place).getDataArea());
          layer.setVisible(scale.isPresent());
          scale.ifPresent(
              on ->
                  layer.show(
                      drawn.thresholds().stream().filter(one -> one.panel() == panel).toList(),
                      on,
                      data.getMinX(),
                      data.getMaxX()));
        });
  }

  private void showCursors() {
    cursorLayer.show(cursors.places().get(), data, this::xAt);
  }

  private void span(Rectangle shape, double left, double right) {
    shape.setX(left);
    shape.setWidth(right - left);
    shape.setY(data.getY());
    shape.setHeight(data.getHeight());
  }

  private double inside(double x) {
    return Math.max(data.getMinX(), Math.min(x, data.getMaxX()));
  }
}
