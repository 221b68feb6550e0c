package org.cellbench.ui.live;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.Edge;
import org.cellbench.service.log.Moment;
import org.cellbench.ui.chart.Cursors;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.chart.Tuner;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.LiveData;

/** The tiles, the cell bars and the chart, on the latest readings or on those at the cursor. */
final class Instruments extends VBox {
  /** Below this height, the bars shrink to a strip and leave the thresholds to the chart. */
  private static final int LOW = 580;

  private final LiveSource source;
  private final LiveData live;
  private final ReadingTiles tiles;
  private final CellBars bars = new CellBars();
  private final HistoryChart chart;

  Instruments(LiveSource source, ChipLink chipLink, HistoryChart chart, Tuner tuner) {
    super(5);
    this.source = source;
    this.chart = chart;
    live = chipLink.live();
    tiles = new ReadingTiles(chart::resume);
    setVgrow(this, Priority.ALWAYS);
    setVgrow(chart, Priority.ALWAYS);
    setMinSize(0, 0);
    chart.setMinSize(0, 120);
    chart.setPrefHeight(120);
    chart.setTuner(tuner);
    bars.setTuner(tuner);
    tiles.setAtCurrent(new AutoGainButton(source, chipLink));
    getChildren().addAll(tiles, bars, chart);
    source
        .opened()
        .subscribe(
            opened -> {
              chart.setHistory(source.history());
              chart.setGrowing(opened.isEmpty());
            });
    Views.whileShown(
        this,
        this::refresh,
        live.snapshot(),
        live.device(),
        chipLink.status(),
        source.opened(),
        source.explained());
    Views.whileShown(this, this::showReadings, chart.cursors().places());
    chart
        .cursors()
        .places()
        .subscribe(
            at ->
                source
                    .explained()
                    .set(at.active().map(Edge::time).orElse(Double.POSITIVE_INFINITY)));
  }

  /** Gives the bars their share of a screen this high. */
  void fit(double height) {
    bars.setPrefHeight(height < LOW ? CellBars.STRIP : Math.rint(height * 0.2));
  }

  private void refresh() {
    chart.setThresholds(source.thresholds(), source.pastThresholds());
    chart.refresh();
    showReadings();
  }

  private void showReadings() {
    tiles.setFaultsKnown(source.tellsFaults());
    Cursors.Places places = chart.cursors().places().get();
    Optional<Moment> moment = places.active().flatMap(edge -> source.history().at(edge.time()));
    Stream.of(tiles, bars)
        .forEach(node -> node.setOpacity(moment.isEmpty() && source.isLost() ? 0.45 : 1));
    if (moment.isPresent()) {
      tiles.show(moment.get(), places.activeName());
      var then = source.pastThresholds().floorEntry(moment.get().time());
      bars.show(moment.get(), then == null ? List.of() : then.getValue());
      return;
    }
    Optional<Sample> sample = source.latest();
    int device = live.device().get();
    tiles.show(sample, device, source.isBroken());
    bars.show(
        sample.filter(one -> device < one.devices().size()).map(one -> one.devices().get(device)),
        source.thresholds());
  }
}
