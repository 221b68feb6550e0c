package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.service.log.Edge;
import org.cellbench.service.log.Moment;
import org.cellbench.service.log.Stretch;
import org.cellbench.ui.chart.Cursors;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Views;

/** Where the cursors stand, and the figures of the stretch between them. */
final class CursorReadout extends VBox {
  /** A part of the readout, asked whenever a cursor moves. It may have nothing to say. */
  interface Section {
    Optional<Node> of(Stretch stretch);
  }

  private final LiveSource source;
  private final HistoryChart chart;
  private final List<Section> sections;

  CursorReadout(LiveSource source, HistoryChart chart, List<Section> sections) {
    this.source = source;
    this.chart = chart;
    this.sections = sections;
    setId("cursors");
    getStyleClass().addAll("side-content", "cursor-readout");
    Views.whileShown(this, this::refresh, chart.cursors().places());
  }

  private void refresh() {
    Cursors.Places places = chart.cursors().places().get();
    getChildren().clear();
    if (places.both()) {
      getChildren().add(timeBetween(places.a().orElseThrow(), places.b().orElseThrow()));
    }
    places.a().ifPresent(edge -> getChildren().add(place("A", edge)));
    places.b().ifPresent(edge -> getChildren().add(place("B", edge)));
    if (!places.both()) {
      getChildren()
          .add(
              Views.paragraph(
                  places.active().isPresent()
                      ? "Click the chart or an event for the other cursor."
                      : "Click the chart or an event to place cursor A, and again for B. They snap"
                          + " to events, to edges and to where a reading crosses a threshold.",
                  Styles.TEXT_MUTED));
      return;
    }
    double a = places.a().orElseThrow().time();
    double b = places.b().orElseThrow().time();
    source
        .history()
        .stretch(Math.min(a, b), Math.max(a, b))
        .ifPresent(
            stretch -> {
              sections.forEach(section -> section.of(stretch).ifPresent(getChildren()::add));
              if (stretch.from() < Math.min(a, b) || stretch.to() > Math.max(a, b)) {
                getChildren().add(widened(stretch));
              }
            });
  }

  private Node timeBetween(Edge a, Edge b) {
    Label time = Views.label(TimeText.exact(Math.abs(b.time() - a.time())), "tile-value");
    time.setId("cursor-time");
    double doubt =
        Stream.of(a, b)
            .flatMap(edge -> source.history().at(edge.time()).stream())
            .mapToDouble(Moment::doubt)
            .max()
            .orElse(0);
    Label within = Views.label("± " + TimeText.exact(doubt), Styles.TEXT_MUTED);
    within.setTooltip(
        Views.tip("A change shows only at the next sample, so this is their spacing."));
    var row = new HBox(8, Views.label("Between", Styles.TEXT_MUTED), time, within);
    row.setAlignment(Pos.BASELINE_LEFT);
    return row;
  }

  private static Node place(String name, Edge edge) {
    return Views.line(
        Views.label(name, "cursor-name"), TimeText.clock(edge.time(), 3) + "  " + edge.text());
  }

  private static Node widened(Stretch stretch) {
    return Views.paragraph(
        "Samples this old are merged, so the figures are of %s to %s."
            .formatted(TimeText.clock(stretch.from(), 1), TimeText.clock(stretch.to(), 1)),
        Styles.TEXT_MUTED);
  }
}
