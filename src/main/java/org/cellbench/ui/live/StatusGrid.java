package org.cellbench.ui.live;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Chip;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.service.log.Edge;
import org.cellbench.service.log.History;
import org.cellbench.service.log.Lane;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.ui.chart.Cursors;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.LiveData;
import org.jspecify.annotations.Nullable;

/** Every fault and status bit of the chip, set or not: now, or at the cursor. */
final class StatusGrid extends VBox {
  private final LiveSource source;
  private final Cursors cursors;
  private final ChipLink chipLink;
  private final Label when = Views.paragraph("", Styles.TEXT_MUTED);
  private final Map<Field, Label> bits = new LinkedHashMap<>();
  private @Nullable Chip builtFor;

  StatusGrid(LiveSource source, Cursors cursors, ChipLink chipLink) {
    this.source = source;
    this.cursors = cursors;
    this.chipLink = chipLink;
    setId("status-bits");
    getStyleClass().addAll("side-content", "status-grid");
    LiveData live = chipLink.live();
    Views.whileShown(
        this, this::refresh, live.snapshot(), live.device(), source.opened(), cursors.places());
  }

  private void refresh() {
    Chip chip = source.chip();
    if (!chip.equals(builtFor)) {
      build(chip);
    }
    LiveData live = chipLink.live();
    Optional<Edge> cursor = cursors.places().get().active();
    setOpacity(cursor.isEmpty() && source.isLost() ? 0.45 : 1);
    if (cursor.isEmpty() && source.isLive()) {
      Optional<Snapshot> now = live.snapshot().get().filter(one -> one.chip().equals(chip));
      Optional<Image> held = now.flatMap(one -> live.registers()).map(Context::image);
      boolean chain = now.filter(one -> one.sample().devices().size() > 1).isPresent();
      when.setText(
          held.isEmpty()
              ? "No chip is connected."
              : chain ? "Now, in device " + (live.device().get() + 1) : "Now");
      bits.keySet().forEach(field -> show(field, held.map(image -> image.get(field))));
      return;
    }
    History history = source.history();
    double time = cursor.map(Edge::time).orElse(history.end());
    List<String> set =
        history.at(time).stream().flatMap(at -> at.on().stream()).map(Lane::name).toList();
    List<String> everSet = history.lanes().stream().map(Lane::name).toList();
    when.setText(
        "At %s%s. ? is a bit that was never seen set, and may not be recorded."
            .formatted(TimeText.clock(time, 1), chip.mostDevices() > 1 ? ", in any device" : ""));
    for (Field field : bits.keySet()) {
      // Samples hold every fault, but only some of the other bits.
      boolean known =
          everSet.contains(field.name())
              || (field.role() == Field.Role.FAULT && field.bits() == 1 && source.tellsFaults());
      show(field, Optional.of(set.contains(field.name()) ? 1 : 0).filter(unused -> known));
    }
  }

  private void show(Field field, Optional<Integer> code) {
    Label label = requireNonNull(bits.get(field));
    label.setText(
        code.map(
                value ->
                    field.bits() > 1
                        ? field.name() + " " + field.rawText(value)
                        : (value == 0 ? "○ " : "● ") + field.name())
            .orElse("? " + field.name()));
    Views.state(label, "set", code.orElse(0) != 0);
  }

  private void build(Chip chip) {
    builtFor = chip;
    bits.clear();
    getChildren().setAll(when);
    for (Field.Role role : List.of(Field.Role.FAULT, Field.Role.STATUS)) {
      var grid = new TilePane(3, 3);
      for (Field field : chip.map().withRole(role)) {
        Label label = Views.grow(Views.label("", "status-bit"));
        label.setId("status-" + field.name());
        label.setTooltip(Views.tip(field.title() + ". " + field.description()));
        Views.state(label, "fault", role == Field.Role.FAULT);
        bits.put(field, label);
        grid.getChildren().add(label);
      }
      if (!grid.getChildren().isEmpty()) {
        getChildren()
            .addAll(Views.label(role == Field.Role.FAULT ? "Faults" : "Status", "section"), grid);
      }
    }
  }
}
