package org.cellbench.ui.live;

import java.util.List;
import java.util.Optional;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.host.HostButtons;
import org.cellbench.ui.logimport.LogImport;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.Navigation;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.ui.state.UserPreferences;

/** The pack as it is now, or a recording of one. It only puts Live's parts together. */
public final class LiveController {
  @FXML private BorderPane root;
  @FXML private Label title;
  @FXML private Button backToLive;
  @FXML private HBox actions;
  @FXML private VBox main;

  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Dialogs dialogs;
  private final UserPreferences preferences;
  private final Navigation navigation;
  private final LiveSource source;

  public LiveController(
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      Navigation navigation,
      UserPreferences preferences) {
    this.navigation = navigation;
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.background = background;
    this.dialogs = dialogs;
    this.preferences = preferences;
    source = new LiveSource(document, chipLink);
  }

  @FXML
  void initialize() {
    var tuning = new Tuning(source, document, chipLink, statusLine);
    navigation.undoOn(ScreenId.LIVE, tuning);
    var recordings =
        new OpenRecordingButton(
            source,
            document,
            chipLink,
            statusLine,
            background,
            dialogs,
            new LogImport(background, dialogs, preferences.dark()));
    actions
        .getChildren()
        .addAll(
            new HostButtons(
                document, chipLink, statusLine, dialogs, source.opened().map(Optional::isEmpty)),
            new SettingField(tuning, source, chipLink),
            new RecordButton(chipLink, statusLine, background, dialogs),
            recordings);
    var chart = new HistoryChart(dialogs);
    chart.setOnSave(background::save);
    preferences.dark().subscribe(dark -> chart.setDark(dark));
    var instruments = new Instruments(source, chipLink, chart, tuning);
    main.getChildren().addAll(instruments, new UnsavedBar(tuning, source, chipLink, navigation));
    var side = new SideTabs(source, document, chipLink, statusLine, dialogs, chart);
    var limits = new MarginLimits(source, document, chipLink);
    RecordingMargins.offerIn(side, source, limits, chart);
    var dock = new Dock(side, source, chart, cursorSections(limits), chipLink, statusLine);
    root.setRight(dock);
    root.layoutBoundsProperty()
        .subscribe(
            size -> {
              Views.state(root, "small", size.getWidth() < Dock.NARROW);
              dock.fit(size.getWidth());
              instruments.fit(size.getHeight());
            });
    Views.whileShown(root, this::showTitle, source.opened(), chipLink.status());
    navigation
        .recordingRequest()
        .subscribe(
            request ->
                request.ifPresent(
                    file -> {
                      navigation.recordingRequest().set(Optional.empty());
                      recordings.open(file);
                    }));
  }

  /** What the cursors' readout says of the stretch between them, top first. */
  private List<CursorReadout.Section> cursorSections(MarginLimits limits) {
    return List.of(StretchTables::flow, StretchTables::figures, new StretchMargins(limits));
  }

  private void showTitle() {
    title.setText(source.title());
    Views.show(backToLive, !source.isLive());
  }

  @FXML
  void backToLive() {
    source.backToLive();
  }
}
