package org.cellbench.ui.chart;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.History;
import org.cellbench.ui.controls.Dialogs;
import org.jfree.data.Range;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Cells, current and temperatures over time, with thresholds, fault markers and a toolbar. */
public final class HistoryChart extends BorderPane {
  private final Viewport viewport = new Viewport(this::refresh);
  private final ChartToolbar toolbar = new ChartToolbar(viewport, this::refresh, this::save);
  private final PlotPane plot = new PlotPane(this::frame);
  private final Legend legend = new Legend(this::refresh);
  private final BorderPane picture = new BorderPane(plot, null, null, legend, null);
  private final Node emptyState = emptyState();
  private final ObservableValue<Boolean> showing = showing(this);

  private final Dialogs dialogs;
  private History history = new History();
  private List<ChartThreshold> thresholds = List.of();
  private Palette palette = Palette.LIGHT;
  private BiConsumer<Path, OutputFiles.Content> onSave = (file, png) -> {};

  public HistoryChart(Dialogs dialogs) {
    this.dialogs = dialogs;
    getStyleClass().add("history-chart");
    getStylesheets()
        .add(Objects.requireNonNull(HistoryChart.class.getResource("chart.css")).toExternalForm());
    picture.getStyleClass().add("picture");
    setTop(toolbar);
    setCenter(new StackPane(picture, emptyState));
    Gestures.install(plot, viewport);
    showing.addListener((value, was, is) -> refresh());
    update();
  }

  /** A chart for histories that no longer grow. */
  public static HistoryChart ofFinishedRuns(Dialogs dialogs) {
    HistoryChart chart = new HistoryChart(dialogs);
    chart.toolbar.removePause();
    return chart;
  }

  /** Shows another history, which from now on only the JavaFX thread may touch. */
  public void setHistory(History newHistory) {
    history = newHistory;
    viewport.reset();
  }

  /** Brings a stretch of time into view, in seconds. */
  public void showTime(double from, double to) {
    viewport.show(from, to);
  }

  public void setThresholds(List<ChartThreshold> newThresholds) {
    if (!thresholds.equals(newThresholds)) {
      thresholds = List.copyOf(newThresholds);
      refresh();
    }
  }

  public void setDark(boolean dark) {
    palette = dark ? Palette.DARK : Palette.LIGHT;
    refresh();
  }

  /** Takes a picture to save, and the file that the user chose for it. */
  public void setOnSave(BiConsumer<Path, OutputFiles.Content> handler) {
    onSave = handler;
  }

  /** Call after changing the history. Draws once in the next pulse, and not while out of sight. */
  public void refresh() {
    if (showing.getValue()) {
      update();
    }
  }

  private void update() {
    List<Channel> channels = history.channels();
    viewport.setData(history.start(), history.end());
    toolbar.update(channels);
    legend.show(toolbar.panels(channels), channels, palette);
    emptyState.setVisible(channels.isEmpty());
    plot.setVisible(!channels.isEmpty());
    plot.redraw();
  }

  private ChartFrame frame(int columns) {
    Range time = viewport.range();
    double from = time.getLowerBound();
    double to = time.getUpperBound();
    return new ChartFrame(
        time,
        history.slice(from, to, columns),
        toolbar.panels(history.channels()),
        thresholds,
        history.markers(from, to),
        palette,
        legend.picked());
  }

  private void save() {
    PngExport.ask(picture, dialogs, onSave);
  }

  private static Node emptyState() {
    var title = new Label("No readings yet");
    title.getStyleClass().add("heading");
    var text =
        new Label(
            """
            Cell voltages, current and temperatures appear here over time,
            with their thresholds and each fault.
            Connect to a pack or open a recording.\
            """);
    var box = new VBox(new FontIcon(Feather.ACTIVITY), title, text);
    box.getStyleClass().add("empty-state");
    return box;
  }

  /** Whether the node and all above it are visible, in a window that is open. */
  private static ObservableValue<Boolean> showing(Node node) {
    ObservableValue<Boolean> hidden = Bindings.createBooleanBinding(() -> false);
    ObservableValue<Boolean> windowOpen =
        node.sceneProperty().flatMap(Scene::windowProperty).flatMap(Window::showingProperty);
    ObservableValue<Boolean> above =
        node.parentProperty()
            .map(HistoryChart::showing)
            .orElse(windowOpen)
            .flatMap(showing -> showing);
    return node.visibleProperty().flatMap(visible -> visible ? above : hidden).orElse(false);
  }
}
