package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import javafx.scene.control.ListView;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.cellbench.service.monitoring.FlagEvent;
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
      Dialogs dialogs) {
    this.source = source;
    this.chipLink = chipLink;
    LiveData live = chipLink.live();
    setId("side");
    getStyleClass().addAll("side-pane", Styles.DENSE);
    setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
    whyTab = LazyTab.of("Why", () -> new ExplanationPane(live));
    recordingTab = LazyTab.of("Why", () -> new RecordingPane(source));
    controlTab = LazyTab.of("Control", () -> new ControlPane(chipLink, dialogs));
    supervisorTab =
        LazyTab.of("Supervisor", () -> new SupervisorPane(document, chipLink, statusLine, dialogs));
    events.setId("events");
    events.getStyleClass().add("edge-to-edge");
    events.setCellFactory(list -> new EventCell());
    events.setPlaceholder(
        Views.paragraph(
            "Each flag that sets or clears is listed here, with the reading behind it.", "empty"));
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
