package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import javafx.scene.control.ListView;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.input.KeyCode;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.host.SupervisorPane;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.StatusLine;

/** Why the chip acts as it does, what has happened, and the ways to take charge of it. */
final class SideTabs extends TabPane {
  private final LiveSource source;
  private final ChipLink chipLink;
  private final ListView<FlagEvent> events = new ListView<>();
  private final Tab eventsTab = new Tab("Events", events);
  private final Tab whyTab;
  private final Tab recordingTab;
  private final Tab controlTab;
  private final Tab supervisorTab;

  SideTabs(
      LiveSource source,
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Dialogs dialogs,
      HistoryChart chart) {
    this.source = source;
    this.chipLink = chipLink;
    LiveData live = chipLink.live();
    setId("side");
    getStyleClass().add(Styles.DENSE);
    setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
    whyTab = LazyTab.of("Why", () -> new ExplanationPane(live));
    recordingTab = LazyTab.of("Why", () -> new RecordingPane(source, chart));
    controlTab = LazyTab.of("Control", () -> new ControlPane(chipLink, dialogs));
    supervisorTab =
        LazyTab.of("Supervisor", () -> new SupervisorPane(document, chipLink, statusLine, dialogs));
    events.setId("events");
    events.getStyleClass().add("edge-to-edge");
    events.setCellFactory(
        list -> {
          var cell = new EventCell();
          cell.setOnMouseClicked(
              click -> {
                if (cell.getItem() != null && click.getClickCount() == 1) {
                  chart.goTo(cell.getItem().time());
                }
              });
          return cell;
        });
    events.setOnKeyPressed(
        key -> {
          FlagEvent chosen = events.getSelectionModel().getSelectedItem();
          if (key.getCode() == KeyCode.ENTER && chosen != null) {
            chart.goTo(chosen.time());
          }
        });
    // The explanation is of the present, while the tiles beside it follow the cursor.
    whyTab
        .textProperty()
        .bind(chart.cursors().places().map(at -> at.active().isPresent() ? "Why, now" : "Why"));
    eventsTab.setId("tab-events");
    events.setPlaceholder(
        Views.paragraph(
            "Each flag that sets or clears is listed here, with the reading behind it. Click one to"
                + " go to it.",
            "empty"));
    getTabs().addAll(whyTab, eventsTab);
    source.opened().subscribe(opened -> showSource());
    Views.whileShown(this, this::refresh, live.snapshot(), chipLink.status(), source.opened());
  }

  private void showSource() {
    events.setItems(source.events());
    boolean described = source.description().isPresent();
    Tab why = described ? recordingTab : whyTab;
    if (!getTabs().contains(why)) {
      getTabs().set(0, why);
    }
    whyTab.setDisable(!source.isLive());
    controlTab.setDisable(!source.isLive());
    getSelectionModel().select(source.isLive() || described ? why : eventsTab);
  }

  private void refresh() {
    whyTab.getContent().setOpacity(source.isLost() ? 0.45 : 1);
    offer(
        controlTab, chipLink.live().control().get().isPresent() || !chipLink.status().get().open());
    offer(supervisorTab, chipLink.capabilities().get().host().supervisor().isPresent());
    eventsTab.setText(
        events.getItems().isEmpty() ? "Events" : "Events (" + events.getItems().size() + ")");
  }

  private void offer(Tab tab, boolean offered) {
    if (!offered) {
      getTabs().remove(tab);
    } else if (!getTabs().contains(tab)) {
      getTabs().add(tab);
    }
  }
}
