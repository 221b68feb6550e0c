package org.cellbench.ui.chart;

import static org.cellbench.ui.chart.TimeText.DAY;
import static org.cellbench.ui.chart.TimeText.HOUR;
import static org.cellbench.ui.chart.TimeText.MINUTE;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import org.cellbench.service.log.Channel;
import org.cellbench.ui.controls.Views;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The choice of panels, steps of a cursor, the length of the window, pause, zoom and save. */
final class ChartToolbar extends HBox {
  private static final double[] LENGTHS = {
    MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 6 * HOUR, DAY, Viewport.ALL
  };

  /** In a lower window, a fourth panel would leave the others unreadable. */
  private static final int SPREAD_NEEDS = 660;

  /** In a lower one so would a third, unless it has something to tell. */
  private static final int STEADY_TEMPERATURE_NEEDS = 620;

  private final Viewport viewport;
  private final Map<Panel, CheckMenuItem> toggles = new EnumMap<>(Panel.class);
  private final CheckMenuItem lanes = new CheckMenuItem("Lanes");

  /** What the user has shown or hidden. The other panels are shown as there is room. */
  private final Map<Panel, Boolean> chosen = new EnumMap<>(Panel.class);

  private final MenuButton window = new MenuButton("", new FontIcon(Feather.CLOCK));
  private final FontIcon pauseIcon = new FontIcon(Feather.PAUSE);
  private final ToggleButton pause = new ToggleButton("Pause", pauseIcon);

  ChartToolbar(Viewport viewport, IntConsumer onStep, Runnable onPanels, Runnable onSave) {
    this.viewport = viewport;
    getStyleClass().add("tools");
    var show = new MenuButton("Show");
    show.setId("chart-panels");
    for (Panel panel : Panel.values()) {
      var toggle = new CheckMenuItem(panel.title);
      toggle.setOnAction(
          event -> {
            if (toggles.values().stream().anyMatch(CheckMenuItem::isSelected)) {
              chosen.put(panel, toggle.isSelected());
            }
            onPanels.run();
          });
      toggles.put(panel, toggle);
      show.getItems().add(toggle);
    }
    lanes.setSelected(true);
    lanes.setOnAction(event -> onPanels.run());
    show.getItems().add(lanes);
    getChildren()
        .addAll(
            show,
            icon(
                "chart-previous",
                Feather.SKIP_BACK,
                "Measure back to the edge before (P)",
                () -> onStep.accept(-1)),
            icon(
                "chart-next",
                Feather.SKIP_FORWARD,
                "Measure on to the next edge (N)",
                () -> onStep.accept(1)));
    for (double length : LENGTHS) {
      window.getItems().add(Views.menuItem(name(length), () -> viewport.choose(length)));
    }
    window.setId("chart-window");
    window.setTooltip(new Tooltip("How much time is in view"));
    pause.setId("chart-pause");
    pause.setTooltip(new Tooltip("Hold the chart still. Sampling and recording go on."));
    pause.setOnAction(event -> viewport.setPaused(pause.isSelected()));
    getChildren()
        .addAll(
            new Spacer(),
            window,
            pause,
            icon(
                "chart-zoom-in",
                Feather.ZOOM_IN,
                "Zoom in (or turn the wheel, or drag across the chart)",
                () -> viewport.zoom(0.5)),
            icon("chart-zoom-out", Feather.ZOOM_OUT, "Zoom out", () -> viewport.zoom(2)),
            icon(
                "chart-reset",
                Feather.MAXIMIZE,
                "Reset the view (or double-click the chart)",
                viewport::reset),
            icon("chart-save", Feather.IMAGE, "Save as PNG", onSave));
  }

  void offerPause(boolean offered) {
    Views.show(pause, offered);
  }

  boolean lanes() {
    return lanes.isSelected();
  }

  /** The panels to draw in a window this high: those with something to show that are wanted. */
  List<Panel> panels(List<Channel> channels, double height, BooleanSupplier temperatureMoves) {
    List<Panel> filled =
        Arrays.stream(Panel.values()).filter(panel -> !panel.select(channels).isEmpty()).toList();
    List<Panel> wanted =
        filled.stream()
            .filter(
                panel ->
                    chosen.getOrDefault(
                        panel,
                        filled.size() < 4
                            || switch (panel) {
                              case CELLS, CURRENT -> true;
                              case SPREAD -> height >= SPREAD_NEEDS;
                              case TEMPERATURE ->
                                  height >= STEADY_TEMPERATURE_NEEDS
                                      || temperatureMoves.getAsBoolean();
                            }))
            .toList();
    return wanted.isEmpty() ? filled : wanted;
  }

  void update(List<Channel> channels, List<Panel> shown) {
    setDisable(channels.isEmpty());
    toggles.forEach(
        (panel, toggle) -> {
          toggle.setDisable(panel.select(channels).isEmpty());
          toggle.setSelected(shown.contains(panel));
        });
    window.setText(name(viewport.length()));
    if (viewport.isPaused() != (pauseIcon.getIconCode() == Feather.PLAY)) {
      pauseIcon.setIconCode(viewport.isPaused() ? Feather.PLAY : Feather.PAUSE);
    }
    pause.setSelected(viewport.isPaused());
    pause.setText(viewport.isPaused() ? "Resume" : "Pause");
  }

  private static String name(double length) {
    return length == Viewport.ALL ? "All" : TimeText.length(length);
  }

  private static Button icon(String id, Feather icon, String purpose, Runnable action) {
    var button = new Button("", new FontIcon(icon));
    button.setId(id);
    button.getStyleClass().addAll(Styles.BUTTON_ICON, Styles.FLAT);
    button.setTooltip(new Tooltip(purpose));
    button.setAccessibleText(purpose);
    button.setOnAction(event -> action.run());
    return button;
  }
}
