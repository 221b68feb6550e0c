package org.cellbench.ui.live;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Sample;
import org.cellbench.ui.chart.ChartThreshold;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.LiveData;

/** The tiles, the cell bars and the chart, kept on the same readings and thresholds. */
final class Instruments extends VBox {
  private final LiveSource source;
  private final LiveData live;
  private final ReadingTiles tiles = new ReadingTiles();
  private final CellBars bars = new CellBars();
  private final HistoryChart chart;

  Instruments(LiveSource source, ChipLink chipLink, HistoryChart chart) {
    super(6);
    this.source = source;
    this.chart = chart;
    live = chipLink.live();
    setVgrow(this, Priority.ALWAYS);
    setVgrow(chart, Priority.ALWAYS);
    chart.setMinHeight(180);
    chart.setPrefHeight(180);
    bars.prefHeightProperty().bind(heightProperty().multiply(0.25));
    tiles.setAtCurrent(new AutoGainButton(source, chipLink));
    getChildren().addAll(tiles, bars, chart);
    source.opened().subscribe(opened -> chart.setHistory(source.history()));
    Views.whileShown(
        this,
        this::refresh,
        live.snapshot(),
        live.device(),
        chipLink.status(),
        source.opened(),
        source.explained());
  }

  private void refresh() {
    Optional<Sample> sample = source.latest();
    int device = live.device().get();
    List<ChartThreshold> thresholds = source.thresholds();
    chart.setThresholds(thresholds);
    tiles.show(sample, device);
    bars.show(
        sample.filter(one -> device < one.devices().size()).map(one -> one.devices().get(device)),
        thresholds);
    Stream.of(tiles, bars).forEach(node -> node.setOpacity(source.isLost() ? 0.45 : 1));
    chart.refresh();
  }
}
