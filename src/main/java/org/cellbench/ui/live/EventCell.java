package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.register.Finding;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Views;
import org.jspecify.annotations.Nullable;

/** A flag that set or cleared: when, what, and the reading behind it. */
public final class EventCell extends ListCell<FlagEvent> {
  public EventCell() {
    // So that the text wraps to the list, and does not widen it.
    setPrefWidth(0);
    getStyleClass().add("event-cell");
  }

  @Override
  protected void updateItem(@Nullable FlagEvent event, boolean empty) {
    super.updateItem(event, empty);
    if (event == null) {
      setGraphic(null);
      return;
    }
    Label change = Views.label(event.change(), Styles.TEXT_BOLD);
    change.setGraphic(
        event.fault() ? Views.verdictIcon(!event.set()) : Views.icon(Finding.Level.NOTE));
    Label text = Views.paragraph(event.title() + ". " + event.evidence(), Styles.TEXT_MUTED);
    text.prefWidthProperty().bind(getListView().widthProperty().subtract(44));
    setGraphic(
        new VBox(
            2,
            new HBox(8, Views.grow(change), Views.label(TimeText.clock(event.time(), 1), "mono")),
            text));
  }
}
