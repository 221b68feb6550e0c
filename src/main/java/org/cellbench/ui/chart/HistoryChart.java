package org.cellbench.ui.chart;

import java.awt.Color;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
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
import org.cellbench.service.log.HistorySlice;
import org.cellbench.ui.controls.Dialogs;
import org.jfree.data.Range;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Cells, current and temperatures over time, with thresholds, markers, lanes and cursors. */
public final class HistoryChart extends BorderPane {
  static final String STYLESHEET =
      Objects.requireNonNull(HistoryChart.class.getResource("chart.css")).toExternalForm();

  /** How much time comes into view around an event, unless less is in view already. */
  private static final double AROUND_AN_EVENT_SECONDS = 12;

  private static final double STEADY_KELVIN = 5;

  private final Viewport viewport = new Viewport(this::refresh);
  private final Cursors cursors = new Cursors();
  private final PlotPane plot = new PlotPane(this::frame, cursors);
  private final Gestures gestures = new Gestures(plot, viewport, cursors, this::snaps);
  private final ChartToolbar toolbar =
      new ChartToolbar(viewport, gestures::step, this::refresh, this::save);
  private final Legend legend = new Legend(this::refresh);
  private final BorderPane picture = new BorderPane(plot, null, null, legend, null);
  private final Node emptyState = emptyState();
  private final ObservableValue<Boolean> showing = showing(this);

  private final Dialogs dialogs;
  private History history = new History();
  private List<ChartThreshold> thresholds = List.of();
  private NavigableMap<Double, List<ChartThreshold>> past = new TreeMap<>();
  private List<ThresholdSpan> spans = List.of();
  private int era;
  private Palette palette = Palette.LIGHT;
  private BiConsumer<Path, OutputFiles.Content> onSave = (file, png) -> {};

  public HistoryChart(Dialogs dialogs) {
    this.dialogs = dialogs;
    getStyleClass().add("history-chart");
    getStylesheets().add(STYLESHEET);
    picture.getStyleClass().add("picture");
    setTop(toolbar);
    setCenter(new StackPane(picture, emptyState));
    gestures.install();
    heightProperty().addListener((property, before, now) -> refresh());
    showing.addListener((value, was, is) -> refresh());
    update();
  }

  /** A chart for histories that no longer grow. */
  public static HistoryChart ofFinishedRuns(Dialogs dialogs) {
    HistoryChart chart = new HistoryChart(dialogs);
    chart.setGrowing(false);
    return chart;
  }

  /** A history that has ended has nothing to pause. */
  public void setGrowing(boolean growing) {
    toolbar.offerPause(growing);
  }

  /** Shows another history, which from now on only the JavaFX thread may touch. */
  public void setHistory(History newHistory) {
    history = newHistory;
    era = history.era();
    cursors.clear();
    viewport.reset();
  }

  /** Brings a stretch of time into view, in seconds. */
  public void showTime(double from, double to) {
    viewport.show(from, to);
  }

  /** Holds the view on a time, and puts a cursor there: A, then B, and then the nearer. */
  public void goTo(double time) {
    cursors.place(snaps().near(time, 1e-6));
    double half = Math.min(AROUND_AN_EVENT_SECONDS, viewport.range().getLength()) / 2;
    viewport.show(time - half, time + half);
  }

  public Cursors cursors() {
    return cursors;
  }

  /** Takes the cursors away, and follows the latest samples again. */
  public void resume() {
    cursors.clear();
    viewport.reset();
  }

  /** Lets the thresholds be dragged and typed. */
  public void setTuner(Tuner tuner) {
    plot.setTuner(tuner);
  }

  /** Thresholds that have always held. */
  public void setThresholds(List<ChartThreshold> always) {
    setThresholds(always, new TreeMap<>());
  }

  /** The present ones get labels. The lines are those that were in force from each time on. */
  public void setThresholds(
      List<ChartThreshold> present, NavigableMap<Double, List<ChartThreshold>> fromEachTime) {
    if (!thresholds.equals(present) || !past.equals(fromEachTime)) {
      thresholds = List.copyOf(present);
      past = fromEachTime;
      plot.setMargin(ThresholdLayer.roomFor(present));
      spans = ThresholdSpan.of(present, past);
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
    if (era != history.era()) {
      era = history.era();
      cursors.clear();
      viewport.reset();
    }
    List<Channel> channels = history.channels();
    viewport.setData(history.start(), history.end());
    List<Panel> panels = panels();
    toolbar.update(channels, panels);
    legend.show(panels, channels, palette);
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
        panels(),
        toolbar.lanes(),
        thresholds,
        spans.stream().filter(span -> span.overlaps(from, to)).toList(),
        history.markers(from, to),
        palette,
        legend.picked());
  }

  private List<Panel> panels() {
    return toolbar.panels(
        history.channels(),
        getScene() == null ? 0 : getScene().getHeight(),
        this::temperatureMoves);
  }

  private boolean temperatureMoves() {
    HistorySlice all = history.slice(history.start(), history.end() + 1, 1);
    var seen = new DoubleSummaryStatistics();
    for (Channel sensor : Panel.TEMPERATURE.select(all.channels())) {
      new ChartLine(all, sensor, Color.BLACK, 1).forEachValue(seen);
    }
    return seen.getMax() - seen.getMin() > STEADY_KELVIN;
  }

  private Snaps snaps() {
    return new Snaps(history, spans);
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
