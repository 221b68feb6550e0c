package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.VBox;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.service.log.ColumnChoice;
import org.cellbench.service.log.History;
import org.cellbench.service.margins.Margins;
import org.cellbench.service.process.Threads;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.jspecify.annotations.Nullable;

/** The margins of a whole recording. It is read again, since the chart has merged old samples. */
final class RecordingMargins extends VBox {
  private final LiveSource source;
  private final MarginLimits limits;
  private final HistoryChart chart;
  private List<Object> shownFor = List.of();
  private @Nullable Thread reader;

  private RecordingMargins(LiveSource source, MarginLimits limits, HistoryChart chart) {
    this.source = source;
    this.limits = limits;
    this.chart = chart;
    setId("recording-margins");
    getStyleClass().addAll("side-content", "cursor-readout");
    limits.whileShown(this, this::refresh);
  }

  /** Gives the pane a Margins tab for as long as a recording is open that can have them. */
  static void offerIn(TabPane pane, LiveSource source, MarginLimits limits, HistoryChart chart) {
    Tab tab = LazyTab.of("Margins", () -> new RecordingMargins(source, limits, chart));
    tab.setId("tab-margins");
    limits.whileShown(
        pane,
        () -> {
          if (source.isLive() || !limits.offered()) {
            pane.getTabs().remove(tab);
          } else if (!pane.getTabs().contains(tab)) {
            pane.getTabs().add(2, tab);
          }
        });
  }

  private void refresh() {
    Optional<LiveSource.Opened> opened = source.opened().get();
    Optional<Profile> profile = limits.profile();
    List<Object> wanted = List.of(opened.map(one -> one.recording().history()), profile);
    if (opened.isEmpty() || wanted.equals(shownFor)) {
      return;
    }
    shownFor = wanted;
    getChildren().setAll(limits.heading(), Views.paragraph("Reading...", Styles.TEXT_MUTED));
    Background.whenDone(
        Threads.call(
            this::startReader,
            () ->
                Margins.ofLog(
                    opened.get().recording().file(), opened.get().recording().options(), profile)),
        read -> show(wanted, parts(read)),
        problem -> show(wanted, List.of(Views.paragraph(ColumnChoice.withoutOptions(problem)))));
  }

  private void startReader(Runnable work) {
    if (reader != null) {
      reader.interrupt();
    }
    reader = Threads.daemon("cellbench-margins").newThread(work);
    reader.start();
  }

  private List<Node> parts(Margins.OfLog read) {
    List<Node> parts = new ArrayList<>();
    History history = read.recording().history();
    history
        .stretch(history.start(), history.end())
        .flatMap(StretchTables::flow)
        .ifPresent(parts::add);
    parts.addAll(
        read.margins()
            .map(margins -> MarginsView.of(margins, Optional.of(chart::goTo)))
            .orElseGet(() -> List.of(Views.paragraph("The recorded limits are not known."))));
    // Held against a profile, a log can be read differently.
    read.recording().notes().stream()
        .filter(
            note ->
                source.opened().get().stream()
                    .noneMatch(one -> one.recording().notes().contains(note)))
        .forEach(
            note -> parts.add(Views.finding(Finding.note(ColumnChoice.withoutOptions(note), ""))));
    return parts;
  }

  private void show(List<Object> wanted, List<Node> parts) {
    if (wanted.equals(shownFor)) {
      getChildren().setAll(limits.heading());
      getChildren().addAll(parts);
    }
  }
}
