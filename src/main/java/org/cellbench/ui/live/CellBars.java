package org.cellbench.ui.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.service.log.Lane;
import org.cellbench.service.log.Moment;
import org.cellbench.ui.chart.ChartThreshold;
import org.cellbench.ui.chart.Panel;
import org.cellbench.ui.chart.ThresholdLayer;
import org.cellbench.ui.chart.Tuner;
import org.cellbench.ui.controls.VerticalScale;
import org.cellbench.ui.controls.Views;

/** A bar for each cell against the thresholds, with the lowest and the highest marked. */
final class CellBars extends Pane {
  /** The least height. At it, the bars show how the cells differ, and name only two limits. */
  static final double STRIP = 50;

  private static final double LEFT = 8;
  private static final double FOOT = 32;

  private final Group bars = new Group();
  private final ThresholdLayer limits = new ThresholdLayer(this::draw);
  private final Label empty = Views.label("", "empty");
  private final List<Bar> pool = new ArrayList<>();
  private List<Reading> cells = List.of();
  private List<Integer> balanced = List.of();
  private double labelsWidth;
  private String whyNone = "";
  private List<ChartThreshold> thresholds = List.of();

  private record Bar(Rectangle shape, Text value, Text name) {}

  CellBars() {
    setId("cell-bars");
    getStyleClass().addAll("card", "cell-bars");
    setMinHeight(STRIP);
    setMinWidth(0);
    bars.setManaged(false);
    getChildren().addAll(bars, limits, empty);
    widthProperty().addListener((property, before, after) -> draw());
    heightProperty().addListener((property, before, after) -> draw());
  }

  void setTuner(Tuner tuner) {
    limits.setTuner(tuner);
  }

  void show(Optional<DeviceSample> device, List<ChartThreshold> all) {
    cells = device.map(DeviceSample::cells).orElse(List.of());
    balanced = device.map(DeviceSample::balancing).orElse(List.of());
    whyNone =
        device.isEmpty()
            ? "A bar for each cell appears here."
            : "This connection measures no cells.";
    showWith(all);
  }

  void show(Moment moment, List<ChartThreshold> all) {
    cells = ReadingTiles.singleCells(moment);
    List<String> on = moment.on(Lane.Kind.BALANCING);
    balanced =
        IntStream.rangeClosed(1, cells.size()).filter(n -> on.contains("" + n)).boxed().toList();
    whyNone = "The chart holds no single cells at the cursor.";
    showWith(all);
  }

  private void showWith(List<ChartThreshold> all) {
    List<ChartThreshold> now = all.stream().filter(line -> line.panel() == Panel.CELLS).toList();
    if (!now.equals(thresholds)) {
      thresholds = now;
      labelsWidth = ThresholdLayer.roomFor(now);
    }
    draw();
  }

  private void draw() {
    if (limits.held()) {
      return;
    }
    empty.setText(cells.isEmpty() ? whyNone : "");
    boolean strip = getHeight() <= STRIP;
    DoubleSummaryStatistics good =
        cells.stream().filter(Reading::good).mapToDouble(Reading::value).summaryStatistics();
    List<ChartThreshold> lines =
        cells.isEmpty() ? List.of() : strip ? limitsAround(good) : thresholds;
    // Rounded, so that the scale does not creep with every sample.
    DoubleStream ends =
        good.getCount() == 0
            ? DoubleStream.empty()
            : DoubleStream.of(
                Math.floor(good.getMin() * 10 - 0.5) / 10, Math.ceil(good.getMax() * 10) / 10);
    VerticalScale axis =
        VerticalScale.around(
            (strip
                    ? ends
                    : DoubleStream.concat(ends, lines.stream().mapToDouble(ChartThreshold::value)))
                .summaryStatistics(),
            strip ? 0.1 : 0.4,
            strip ? 2 : 6,
            Math.max(11, getHeight() - FOOT));
    double right = getWidth() - (lines.isEmpty() ? LEFT : labelsWidth);
    resizePool(cells.size());
    double slot = (right - LEFT) / Math.max(1, cells.size());
    boolean spread = good.getMax() > good.getMin();
    List<Double> volts = cells.stream().map(Reading::value).toList();
    int lowest = spread ? volts.indexOf(good.getMin()) : -1;
    int highest = spread ? volts.indexOf(good.getMax()) : -1;
    for (int i = 0; i < cells.size(); i++) {
      Reading cell = cells.get(i);
      Bar bar = pool.get(i);
      boolean balancing = balanced.contains(i + 1);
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
      Views.state(bar.value, "narrow", slot < 40);
      boolean wide = slot > 80;
      String low = wide ? " ▼low" : "▼";
      String high = wide ? " ▲high" : "▲";
      bar.name.setText(
          (i + 1) + (i == lowest ? low : i == highest ? high : "") + (balancing ? " bal" : ""));
      centre(bar.value, LEFT + slot * i, slot, axis.bottom() + (twoLines ? 0 : 14));
      centre(bar.name, LEFT + slot * i, slot, axis.bottom() + 27);
    }
    // A strip is too coarse to drag on.
    limits.setMouseTransparent(strip);
    limits.show(lines, axis, LEFT, right, strip ? getHeight() - 12 : axis.bottom());
  }

  /** The nearest limit above the cells' mean, and the nearest below. */
  private List<ChartThreshold> limitsAround(DoubleSummaryStatistics good) {
    double mean = good.getAverage();
    return Stream.of(true, false)
        .flatMap(
            above ->
                thresholds.stream()
                    .filter(
                        line ->
                            good.getCount() > 0
                                && !line.recovery()
                                && (line.value() > mean) == above)
                    .min(Comparator.comparingDouble(line -> Math.abs(line.value() - mean)))
                    .stream())
        .toList();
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
}
