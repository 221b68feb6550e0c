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
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.host.HostButtons;
import org.cellbench.ui.host.SupervisorPane;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.ui.state.UserPreferences;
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

  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Dialogs dialogs;
  private final UserPreferences preferences;
  private final LiveData live;
  private final ReadingTiles tiles = new ReadingTiles();
  private final CellBars bars = new CellBars();
  private final HistoryChart chart;
  private final Tab supervisorTab = new Tab("Supervisor");
  private Optional<Recording> recording = Optional.empty();
  private List<ChartThreshold> thresholds = List.of();

  public LiveController(
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      UserPreferences preferences) {
    chart = new HistoryChart(dialogs);
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.background = background;
    this.dialogs = dialogs;
    this.preferences = preferences;
    live = chipLink.live();
  }

  @FXML
  void initialize() {
    VBox.setVgrow(chart, Priority.ALWAYS);
    chart.setMinHeight(180);
    chart.setPrefHeight(180);
    bars.prefHeightProperty().bind(root.heightProperty().multiply(0.25));
    main.getChildren().addAll(tiles, bars, chart);
    chart.setOnSave(background::save);
    preferences.dark().subscribe(dark -> chart.setDark(dark));
    whyHolder.setContent(new ExplanationPane(live));
    controlHolder.setContent(new ControlPane(chipLink, dialogs));
    ScrollPane supervisor =
        new ScrollPane(new SupervisorPane(document, chipLink, statusLine, dialogs));
    supervisor.setFitToWidth(true);
    supervisorTab.setContent(supervisor);
    ((HBox) record.getParent())
        .getChildren()
        .add(1, new HostButtons(document, chipLink, statusLine, dialogs));
    events.setCellFactory(list -> new EventCell());
    Views.whileShown(
        root, this::refresh, live.snapshot(), live.device(), live.recording(), chipLink.status());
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
    boolean old = isLive && chipLink.status().get().state() == LinkStatus.State.LOST;
    Stream.of(tiles, bars, whyHolder).forEach(node -> node.setOpacity(old ? 0.45 : 1));
    chart.refresh();
    offer(controlTab, live.control().get().isPresent() || !chipLink.status().get().open());
    offer(supervisorTab, chipLink.capabilities().get().host().supervisor().isPresent());
    eventsTab.setText(
        events.getItems().isEmpty() ? "Events" : "Events (" + events.getItems().size() + ")");
    record.setText(live.recording().get().isPresent() ? "Stop recording" : "Record...");
    record.setDisable(live.recording().get().isEmpty() && !chipLink.status().get().connected());
    if (isLive) {
      source.setText(
          chipLink.status().get().connected()
              ? chipLink.status().get().text()
              : old ? "Waiting for the chip" : "Connect above to see a pack, or open a recording");
    }
  }

  /** Only while it runs: a line must not suggest a limit that nothing enforces. */
  private Stream<ChartThreshold> supervisorLevels() {
    return chipLink.capabilities().get().host().supervisor().stream()
        .filter(supervisor -> supervisor.status().running())
        .flatMap(supervisor -> supervisor.levels(document.profile().get().board()).stream())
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
      Background.whenDone(
          chipLink.session().stopRecording(),
          done -> {
            live.recording().set(Optional.empty());
            statusLine.say("Recorded to " + running.get() + ".");
          },
          statusLine::complain);
      return;
    }
    String name =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("'pack-'yyyyMMdd-HHmmss'.csv'", Locale.ROOT));
    dialogs
        .pickToSave("Record to", name, Map.of("csv", "Log"))
        .ifPresent(
            file ->
                Background.whenDone(
                    chipLink.session().startRecording(file, background.files()),
                    done -> live.recording().set(Optional.of(file)),
                    problem -> dialogs.tell("Recording did not start", problem)));
  }

  @FXML
  void openRecording() {
    Chip chip = chipLink.chip().get();
    dialogs
        .pickToOpen("Open a recording", Optional.empty())
        .ifPresent(
            file -> {
              openRecording.setDisable(true);
              statusLine.say("Reading " + file + "...");
              background.inBackground(
                  () -> Recording.open(file, chip),
                  opened -> {
                    openRecording.setDisable(false);
                    showSource(Optional.of(opened));
                    source.setText("Recording " + file.getFileName() + ", with its last sample");
                    statusLine.say(
                        "Opened "
                            + Numbers.count(opened.samples(), "sample")
                            + ". "
                            + String.join(" ", opened.notes()));
                  },
                  problem -> {
                    openRecording.setDisable(false);
                    statusLine.complain(problem);
                    dialogs.tell("The recording cannot be opened", problem);
                  });
            });
  }
}
