package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.cellbench.ui.bench.PackPane;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.StatusLine;

/**
 * What stands beside the chart: the side tabs, and under them the virtual pack, the cursors'
 * readout and the status bits. In a wide window the pack has a column of its own.
 */
final class Dock extends HBox {
  static final int NARROW = 1000;
  private static final int WIDE = 1560;

  private final TabPane lower = new TabPane();
  private final ScrollPane ownHolder = new ScrollPane();
  private final VBox own = new VBox(Views.label("Virtual pack", "section"), ownHolder);
  private final Supplier<Node> newPack;
  private final SplitPane column;
  private final Tab packTab;
  private final Tab cursorsTab;
  private final ObservableValue<Boolean> virtual;
  private double room;

  Dock(
      SideTabs upper,
      LiveSource source,
      HistoryChart chart,
      List<CursorReadout.Section> sections,
      ChipLink chipLink,
      StatusLine statusLine) {
    getStyleClass().add("dock");
    newPack = () -> new PackPane(chipLink, statusLine, chart::resume);
    packTab = LazyTab.of("Virtual pack", newPack);
    cursorsTab = LazyTab.of("Cursors", () -> new CursorReadout(source, chart, sections));
    Tab bitsTab =
        LazyTab.of("Status bits", () -> new StatusGrid(source, chart.cursors(), chipLink));
    packTab.setId("tab-pack");
    cursorsTab.setId("tab-cursors");
    bitsTab.setId("tab-bits");
    lower.getStyleClass().add(Styles.DENSE);
    lower.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    lower.setId("dock");
    own.getStyleClass().addAll("side-pane", "own-column");
    ownHolder.setFitToWidth(true);
    VBox.setVgrow(ownHolder, Priority.ALWAYS);
    Views.width(own, 340);
    column = new SplitPane(upper, lower);
    column.getStyleClass().add("side-pane");
    column.setOrientation(Orientation.VERTICAL);
    column.setDividerPositions(0.46);
    getChildren().add(column);
    virtual =
        Bindings.createBooleanBinding(
            () -> source.isLive() && chipLink.live().bench().get().isPresent(),
            source.opened(),
            chipLink.live().bench());
    virtual.subscribe(is -> arrange());
    lower.getTabs().addAll(cursorsTab, bitsTab);
    chart
        .cursors()
        .places()
        .addListener(
            (property, before, now) -> {
              if (now.both() && !before.both()) {
                lower.getSelectionModel().select(cursorsTab);
              }
            });
  }

  /** Takes its share of a screen this wide. */
  void fit(double width) {
    room = width;
    arrange();
  }

  private void arrange() {
    Views.width(column, room < NARROW ? 304 : room < WIDE ? 344 : 380);
    boolean apart = virtual.getValue() && room >= WIDE;
    if (apart || !virtual.getValue() || room == 0) {
      lower.getTabs().remove(packTab);
    } else if (!lower.getTabs().contains(packTab)) {
      lower.getTabs().add(0, packTab);
      lower.getSelectionModel().select(packTab);
    }
    if (apart && ownHolder.getContent() == null) {
      ownHolder.setContent(newPack.get());
    }
    if (!apart) {
      getChildren().remove(own);
    } else if (!getChildren().contains(own)) {
      getChildren().add(own);
    }
  }
}
