package org.cellbench.ui.live;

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
  private final LiveSource source;

  public LiveController(
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      UserPreferences preferences) {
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
    actions
        .getChildren()
        .addAll(
            new HostButtons(document, chipLink, statusLine, dialogs),
            new RecordButton(chipLink, statusLine, background, dialogs),
            new OpenRecordingButton(
                source,
                document,
                chipLink,
                statusLine,
                background,
                dialogs,
                new LogImport(background, dialogs, preferences.dark())));
    var chart = new HistoryChart(dialogs);
    chart.setOnSave(background::save);
    preferences.dark().subscribe(dark -> chart.setDark(dark));
    main.getChildren().add(new Instruments(source, chipLink, chart));
    root.setRight(Views.width(new SideTabs(source, document, chipLink, statusLine, dialogs), 344));
    Views.whileShown(root, this::showTitle, source.opened(), chipLink.status());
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
