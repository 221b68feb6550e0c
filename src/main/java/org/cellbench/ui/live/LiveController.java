package org.cellbench.ui.live;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Sample;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.chart.ChartThreshold;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.chart.Panel;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.host.HostButtons;
import org.cellbench.ui.host.SupervisorPane;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.Workbench;
import org.cellbench.units.Numbers;

/** The pack as it is now, or a recording of one. */
public final class LiveController {
  @FXML private BorderPane root;
  @FXML private Label source;
  @FXML private Button backToLive;
  @FXML private Button record;
  @FXML private Button openRecording;
  @FXML private VBox main;
  @FXML private TabPane side;
  @FXML private Tab whyTab;
  @FXML private Tab eventsTab;
  @FXML private Tab controlTab;
  @FXML private ScrollPane whyHolder;
  @FXML private ScrollPane controlHolder;
  @FXML private ListView<FlagEvent> events;

  private final Workbench workbench;
  private final LiveData live;
  private final ReadingTiles tiles = new ReadingTiles();
  private final CellBars bars = new CellBars();
  private final HistoryChart chart = new HistoryChart();
  private final Tab supervisorTab = new Tab("Supervisor");
  private Optional<Recording> recording = Optional.empty();
  private List<ChartThreshold> thresholds = List.of();

  public LiveController(Workbench workbench) {
    this.workbench = workbench;
    live = workbench.live();
  }

  @FXML
  void initialize() {
    VBox.setVgrow(chart, Priority.ALWAYS);
    chart.setMinHeight(180);
    chart.setPrefHeight(180);
    bars.prefHeightProperty().bind(root.heightProperty().multiply(0.25));
    main.getChildren().addAll(tiles, bars, chart);
    chart.setOnProblem(workbench::complain);
    workbench.dark().subscribe(dark -> chart.setDark(dark));
    whyHolder.setContent(new ExplanationPane(live));
    controlHolder.setContent(new ControlPane(workbench));
    ScrollPane supervisor = new ScrollPane(new SupervisorPane(workbench));
    supervisor.setFitToWidth(true);
    supervisorTab.setContent(supervisor);
    ((HBox) record.getParent()).getChildren().add(1, new HostButtons(workbench));
    events.setCellFactory(list -> new EventCell());
    Views.whileShown(
        root, this::refresh, live.snapshot(), live.device(), live.recording(), workbench.link());
    backToLive();
  }

  private void refresh() {
    boolean isLive = recording.isEmpty();
    Optional<Sample> sample =
        isLive ? live.snapshot().get().map(Snapshot::sample) : recording.get().last();
    int device = live.device().get();
    List<ChartThreshold> now =
        isLive
            ? live.snapshot()
                .get()
                .flatMap(
                    snapshot ->
                        live.registers()
                            .map(registers -> Thresholds.of(snapshot.chip(), registers)))
                .orElse(List.of())
            : List.of();
    if (isLive) {
      now = Stream.concat(now.stream(), supervisorLevels()).toList();
    }
    if (!now.equals(thresholds)) {
      thresholds = now;
      chart.setThresholds(now);
    }
    tiles.show(sample, device);
    bars.show(
        sample.filter(one -> device < one.devices().size()).map(one -> one.devices().get(device)),
        now);
    boolean old = isLive && workbench.link().get().state() == LinkStatus.State.LOST;
    Stream.of(tiles, bars, whyHolder).forEach(node -> node.setOpacity(old ? 0.45 : 1));
    chart.refresh();
    offer(controlTab, live.control().get().isPresent() || !workbench.link().get().open());
    offer(supervisorTab, workbench.capabilities().get().host().supervisor().isPresent());
    eventsTab.setText(
        events.getItems().isEmpty() ? "Events" : "Events (" + events.getItems().size() + ")");
    record.setText(live.recording().get().isPresent() ? "Stop recording" : "Record...");
    record.setDisable(live.recording().get().isEmpty() && !workbench.link().get().connected());
    if (isLive) {
      source.setText(
          workbench.link().get().connected()
              ? workbench.link().get().text()
              : old ? "Waiting for the chip" : "Connect above to see a pack, or open a recording");
    }
  }

  /** Only while it runs: a line must not suggest a limit that nothing enforces. */
  private Stream<ChartThreshold> supervisorLevels() {
    return workbench.capabilities().get().host().supervisor().stream()
        .filter(supervisor -> supervisor.status().running())
        .flatMap(
            supervisor -> supervisor.levels(workbench.document().profile().get().board()).stream())
        .map(
            level ->
                new ChartThreshold(level.name(), Panel.CELLS, level.volts(), level.recovery()));
  }

  private void offer(Tab tab, boolean offered) {
    if (!offered) {
      side.getTabs().remove(tab);
    } else if (!side.getTabs().contains(tab)) {
      side.getTabs().add(tab);
    }
  }

  private void showSource(Optional<Recording> opened) {
    recording = opened;
    chart.setHistory(opened.map(Recording::history).orElse(live.history()));
    events.setItems(
        opened
            .map(one -> FXCollections.observableArrayList(one.events()))
            .map(LiveController::newestFirst)
            .orElse(live.events()));
    Views.show(backToLive, opened.isPresent());
    whyTab.setDisable(opened.isPresent());
    controlTab.setDisable(opened.isPresent());
    side.getSelectionModel().select(opened.isPresent() ? eventsTab : whyTab);
    refresh();
  }

  private static ObservableList<FlagEvent> newestFirst(ObservableList<FlagEvent> events) {
    FXCollections.reverse(events);
    return events;
  }

  @FXML
  void backToLive() {
    showSource(Optional.empty());
  }

  @FXML
  void record() {
    Optional<Path> running = live.recording().get();
    if (running.isPresent()) {
      workbench.whenDone(
          workbench.session().stopRecording(),
          done -> {
            live.recording().set(Optional.empty());
            workbench.say("Recorded to " + running.get() + ".");
          },
          workbench::complain);
      return;
    }
    String name =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("'pack-'yyyyMMdd-HHmmss'.csv'", Locale.ROOT));
    workbench
        .dialogs()
        .pickToSave("Record to", name, Map.of("csv", "Log"))
        .ifPresent(
            file ->
                workbench.whenDone(
                    workbench.session().startRecording(file),
                    done -> live.recording().set(Optional.of(file)),
                    problem -> workbench.dialogs().tell("Recording did not start", problem)));
  }

  @FXML
  void openRecording() {
    Chip chip = workbench.chip().get();
    workbench
        .dialogs()
        .pickToOpen("Open a recording", Optional.empty())
        .ifPresent(
            file -> {
              openRecording.setDisable(true);
              workbench.say("Reading " + file + "...");
              workbench.inBackground(
                  () -> Recording.open(file, chip),
                  opened -> {
                    openRecording.setDisable(false);
                    showSource(Optional.of(opened));
                    source.setText("Recording " + file.getFileName() + ", with its last sample");
                    workbench.say(
                        "Opened "
                            + Numbers.count(opened.samples(), "sample")
                            + ". "
                            + String.join(" ", opened.notes()));
                  },
                  problem -> {
                    openRecording.setDisable(false);
                    workbench.complain(problem);
                    workbench.dialogs().tell("The recording cannot be opened", problem);
                  });
            });
  }
}
