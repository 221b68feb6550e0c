package org.cellbench.ui.live;

import atlantafx.base.controls.ToggleSwitch;
import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Control;
import org.cellbench.register.Context;
import org.cellbench.register.Image;
import org.cellbench.service.session.Session;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.LiveData;

/** The chip's outputs, behind a switch that takes control and gives it back. */
final class ControlPane extends VBox {
  private final ChipLink chipLink;
  private final Dialogs dialogs;
  private final LiveData live;
  private final ToggleSwitch take = Views.toggle("Take control");
  private final Label caution = Views.paragraph("", Styles.TEXT_MUTED);
  private final Label result = Views.paragraph("");
  private final VBox items = new VBox(8);
  private final Button automatic = Views.button("Clear all overrides", this::makeAutomatic);
  private final Map<Control.Item, Consumer<String>> displays = new LinkedHashMap<>();
  private boolean updating;
  private int pending;

  ControlPane(ChipLink chipLink, Dialogs dialogs) {
    this.chipLink = chipLink;
    this.dialogs = dialogs;
    live = chipLink.live();
    getStyleClass().add("side-content");
    take.setId("take-control");
    take.getStyleClass().add(Styles.TEXT_BOLD);
    take.selectedProperty()
        .addListener(
            (property, before, on) -> {
              if (!updating) {
                switchControl(on);
              }
            });
    result.setId("control-result");
    Views.show(result, false);
    automatic.setTooltip(
        Views.tip(
            "Lets the chip run by itself again, also if another host or a crash left it"
                + " overridden."));
    getChildren().addAll(take, caution, result, items, automatic);
    Views.whileShown(
        this,
        this::refresh,
        live.snapshot(),
        live.controlling(),
        chipLink.status(),
        chipLink.writing());
  }

  private void refresh() {
    Optional<Control> control = live.control().get();
    Optional<Image> registers = live.registers().map(Context::image);
    boolean usable =
        control.isPresent()
            && registers.isPresent()
            && chipLink.status().get().connected()
            && !chipLink.writing().get();
    take.setDisable(!usable);
    automatic.setDisable(!usable);
    items.setDisable(!usable || !live.controlling().get());
    caution.setText(
        registers.isEmpty()
            ? "Connect a chip first."
            : control.map(Control::caution).orElse("This chip has no outputs to switch here."));
    if (pending > 0) {
      return;
    }
    updating = true;
    take.setSelected(live.controlling().get());
    List<Control.Item> now =
        control.flatMap(offered -> registers.map(offered::items)).orElse(List.of());
    if (!now.equals(List.copyOf(displays.keySet()))) {
      build(now);
    }
    displays.forEach(
        (item, display) ->
            display.accept(control.orElseThrow().value(item, registers.orElseThrow())));
    updating = false;
  }

  private void build(List<Control.Item> list) {
    displays.clear();
    items.getChildren().clear();
    Map<String, List<Node>> groups = new LinkedHashMap<>();
    for (Control.Item item : list) {
      groups.computeIfAbsent(item.group(), name -> new ArrayList<>()).add(widget(item));
    }
    groups.forEach(
        (name, widgets) ->
            items.getChildren().addAll(Views.label(name, "section"), arranged(widgets)));
  }

  /** Switches line up in columns. */
  private static Pane arranged(List<Node> widgets) {
    Node[] all = widgets.toArray(Node[]::new);
    if (!widgets.stream().allMatch(CheckBox.class::isInstance)) {
      return new FlowPane(10, 6, all);
    }
    TilePane columns = new TilePane(10, 6, all);
    columns.setTileAlignment(Pos.CENTER_LEFT);
    return columns;
  }

  private Node widget(Control.Item item) {
    javafx.scene.control.Control widget;
    Node shown;
    if (item.choices().isEmpty()) {
      widget = Views.button(item.title(), () -> apply(item, ""));
      shown = widget;
      displays.put(item, value -> {});
    } else if (item.choices().equals(Control.Item.SWITCH)) {
      CheckBox box = new CheckBox(item.title());
      box.setMnemonicParsing(false);
      box.setOnAction(event -> apply(item, Control.Item.SWITCH.get(box.isSelected() ? 1 : 0)));
      widget = box;
      shown = box;
      displays.put(item, value -> box.setSelected(value.equals("on")));
    } else {
      // A menu, since arrow keys in a combo box would apply every value on the way.
      MenuButton menu = new MenuButton();
      for (String choice : item.choices()) {
        menu.getItems().add(Views.menuItem(choice, () -> apply(item, choice)));
      }
      widget = menu;
      shown = menu;
      displays.put(item, value -> menu.setText(item.title() + ": " + value));
    }
    widget.setId("control-" + item.id());
    widget.setTooltip(Views.tip(item.description()));
    return shown;
  }

  private void apply(Control.Item item, String value) {
    Optional<String> danger = item.danger(value);
    if (danger.isPresent()
        && !dialogs.confirmDanger(
            (item.title() + " " + value).strip() + "?", danger.get(), List.of(), "Go on")) {
      refresh();
      return;
    }
    submit(connection -> connection.takeover().apply(item, value));
  }

  private void switchControl(boolean on) {
    submit(
        connection -> {
          if (on) {
            connection.takeover().take();
          } else {
            connection.takeover().release();
          }
          return new Control.Result(
              true, on ? "Nothing changes until you switch something." : "Control is given back.");
        });
  }

  private void makeAutomatic() {
    submit(
        connection -> {
          connection.takeover().makeAutomatic();
          return new Control.Result(true, "The chip runs by itself again.");
        });
    chipLink.inspectChip();
  }

  private void submit(Session.Job<Control.Result> job) {
    pending++;
    chipLink.onChip(job, this::finished, problem -> finished(new Control.Result(false, problem)));
  }

  private void finished(Control.Result outcome) {
    pending--;
    result.setText(chipLink.named(outcome.message()));
    result.setGraphic(Views.verdictIcon(outcome.obeyed()));
    Views.show(result, true);
    refresh();
  }
}
