package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import org.cellbench.chip.Safeguard;
import org.cellbench.register.Finding;
import org.cellbench.service.margins.Capacity;
import org.cellbench.service.margins.Margin;
import org.cellbench.service.margins.Margins;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Numbers;

/** Margins laid out for a narrow column. */
final class MarginsView {
  private static final List<String> HEADINGS = List.of("Limit", "Closest", "Margin", "At");

  private MarginsView() {}

  /** With {@code goTo}, each time is a link. */
  static List<Node> of(Margins margins, Optional<DoubleConsumer> goTo) {
    List<Node> parts = new ArrayList<>();
    if (!margins.closest().isEmpty()) {
      parts.add(table(margins.closest(), goTo));
    }
    for (Margin one : margins.closest()) {
      if (one.crossed()) {
        parts.add(Views.finding(Finding.warning(one.setting() + ": " + one.remark(), "")));
      }
    }
    parts.add(Views.paragraph(margins.untriedText()));
    for (Capacity capacity : margins.capacities()) {
      parts.add(Views.paragraph(capacity.title(), Styles.TEXT_BOLD));
      capacity
          .others()
          .forEach(one -> parts.add(Views.label(Numbers.volts(one.limit()) + " " + one.change())));
      parts.add(Views.paragraph(capacity.bounds(), Styles.TEXT_MUTED));
    }
    margins.notes().forEach(note -> parts.add(Views.finding(Finding.note(note, ""))));
    return parts;
  }

  private static Node table(List<Margin> closest, Optional<DoubleConsumer> goTo) {
    GridPane table = StretchTables.table(HEADINGS);
    for (Margin one : closest) {
      Safeguard.Watched watched = one.guard().watched();
      Label name = StretchTables.cell(one.setting() + ", " + watched.unit(), Styles.TEXT_MUTED);
      name.setTooltip(Views.tip(one.guard().setting().title()));
      Label reading = StretchTables.cell(watched.number(one.closest()));
      if (!one.where().isEmpty()) {
        reading.setTooltip(Views.tip(one.where()));
      }
      Label margin = StretchTables.cell(watched.number(one.margin()));
      if (one.crossed()) {
        margin.getStyleClass().addAll(Styles.TEXT_BOLD, Styles.DANGER);
      }
      String time = TimeText.clock(one.time(), 1);
      table.addRow(
          table.getRowCount(),
          name,
          StretchTables.cell(watched.number(one.limit())),
          reading,
          margin,
          goTo.map(go -> link(time, () -> go.accept(one.time())))
              .orElseGet(() -> StretchTables.cell(time)));
    }
    return table;
  }

  private static Node link(String text, Runnable action) {
    var link = new Hyperlink(text);
    link.setPadding(Insets.EMPTY);
    link.setMinWidth(Region.USE_PREF_SIZE);
    link.setTooltip(Views.tip("Go to this moment in the chart."));
    link.setOnAction(
        event -> {
          link.setVisited(false);
          action.run();
        });
    return link;
  }
}
