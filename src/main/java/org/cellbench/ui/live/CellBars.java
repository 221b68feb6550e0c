package org.cellbench.ui.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.ui.chart.ChartThreshold;
import org.cellbench.ui.chart.Panel;
import org.cellbench.ui.controls.VerticalScale;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Numbers;

/** A bar for each cell against the thresholds, with the lowest and the highest marked. */
final class CellBars extends Pane {
  private static final double LEFT = 8;
  private static final double LABELS_WIDTH = 112;
  private static final double FOOT = 34;

  private final Group bars = new Group();
  private final Group limits = new Group();
  private final Label empty = Views.label("", "empty");
  private final List<Bar> pool = new ArrayList<>();
  private Optional<DeviceSample> device = Optional.empty();
  private List<ChartThreshold> thresholds = List.of();
  private List<Object> limitsDrawnFor = List.of();

  private record Bar(Rectangle shape, Text value, Text name) {}

  CellBars() {
    setId("cell-bars");
    getStyleClass().addAll("card", "cell-bars");
    setMinHeight(120);
    bars.setManaged(false);
    limits.setManaged(false);
    getChildren().addAll(bars, limits, empty);
    widthProperty().addListener((property, before, after) -> draw());
    heightProperty().addListener((property, before, after) -> draw());
  }

  void show(Optional<DeviceSample> readings, List<ChartThreshold> all) {
    device = readings;
    thresholds =
        all.stream()
            .filter(line -> line.panel() == Panel.CELLS)
            .sorted(Comparator.comparingDouble(line -> -line.value()))
            .toList();
    draw();
  }

  private void draw() {
    List<Reading> cells = device.map(DeviceSample::cells).orElse(List.of());
    empty.setText(
        !cells.isEmpty()
            ? ""
            : device.isEmpty()
                ? "A bar for each cell appears here."
                : "This connection measures no cells.");
    DoubleSummaryStatistics good =
        cells.stream().filter(Reading::good).mapToDouble(Reading::value).summaryStatistics();
    // Rounded, so that the scale does not creep with every sample.
    DoubleStream ends =
        good.getCount() == 0
            ? DoubleStream.empty()
            : DoubleStream.of(
                Math.floor(good.getMin() * 10 - 0.5) / 10, Math.ceil(good.getMax() * 10) / 10);
    VerticalScale axis =
        VerticalScale.around(
            DoubleStream.concat(ends, thresholds.stream().mapToDouble(ChartThreshold::value))
                .summaryStatistics(),
            0.4,
            10,
            Math.max(11, getHeight() - FOOT));
    double right = getWidth() - (thresholds.isEmpty() ? LEFT : LABELS_WIDTH);
    resizePool(cells.size());
    double slot = (right - LEFT) / Math.max(1, cells.size());
    boolean spread = good.getMax() > good.getMin();
    List<Double> volts = cells.stream().map(Reading::value).toList();
    int lowest = spread ? volts.indexOf(good.getMin()) : -1;
    int highest = spread ? volts.indexOf(good.getMax()) : -1;
    for (int i = 0; i < cells.size(); i++) {
      Reading cell = cells.get(i);
      Bar bar = pool.get(i);
      boolean balancing = device.orElseThrow().balancing().contains(i + 1);
      double top = cell.good() ? axis.y(cell.value()) : axis.bottom();
      bar.shape.setX(LEFT + slot * (i + 0.2));
      bar.shape.setWidth(slot * 0.6);
      bar.shape.setY(top);
      bar.shape.setHeight(axis.bottom() - top);
      Views.state(bar.shape, "extreme", i == lowest || i == highest);
      Views.state(bar.shape, "balancing", balancing);
      String value = cell.text(3, slot > 60 ? "V" : "").strip();
      // A reason in place of a number has no bar above it, and so has room for two lines.
      boolean twoLines = !cell.good() && slot < 80 && value.contains(" ");
      bar.value.setText(twoLines ? value.replace(' ', '\n') : value);
      boolean wide = slot > 64;
      String low = wide ? " ▼low" : "▼";
      String high = wide ? " ▲high" : "▲";
      bar.name.setText(
          (i + 1) + (i == lowest ? low : i == highest ? high : "") + (balancing ? " bal" : ""));
      centre(bar.value, LEFT + slot * i, slot, axis.bottom() + (twoLines ? 0 : 15));
      centre(bar.name, LEFT + slot * i, slot, axis.bottom() + 29);
    }
    drawLimits(axis, right);
  }

  private void resizePool(int count) {
    if (pool.size() == count) {
      return;
    }
    pool.clear();
    bars.getChildren().clear();
    for (int i = 0; i < count; i++) {
      Bar bar = new Bar(new Rectangle(), new Text(), new Text());
      bar.shape.getStyleClass().add("cell-bar");
      bar.value.getStyleClass().add("cell-value");
      bar.name.getStyleClass().add("tick");
      pool.add(bar);
      bars.getChildren().addAll(bar.shape, bar.value, bar.name);
    }
  }

  private static void centre(Text text, double left, double width, double baseline) {
    double room = 60;
    text.setTextAlignment(TextAlignment.CENTER);
    text.setWrappingWidth(width + room);
    text.setX(left - room / 2);
    text.setY(baseline);
  }

  private void drawLimits(VerticalScale axis, double right) {
    List<Object> key = List.of(axis, right, thresholds);
    if (key.equals(limitsDrawnFor)) {
      return;
    }
    limitsDrawnFor = key;
    limits.getChildren().clear();
    double[] labelY =
        axis.spread(thresholds.stream().mapToDouble(line -> axis.y(line.value())).toArray(), 13);
    for (int i = 0; i < labelY.length; i++) {
      ChartThreshold threshold = thresholds.get(i);
      String kind = threshold.recovery() ? "recovery" : "limit";
      Line line = new Line(LEFT, axis.y(threshold.value()), right, axis.y(threshold.value()));
      line.getStyleClass().addAll("threshold", kind);
      Text label =
          new Text(
              right + 6, labelY[i] + 4, threshold.label() + " " + Numbers.volts(threshold.value()));
      label.getStyleClass().addAll("threshold-name", kind);
      limits.getChildren().addAll(line, label);
    }
  }
}
