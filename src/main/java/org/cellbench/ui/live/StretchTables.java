package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.geometry.HPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.Flow;
import org.cellbench.service.log.Stretch;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Numbers;

/** The sections that the cursors' readout always has. */
final class StretchTables {
  private static final List<String> HEADINGS = List.of("Change", "Least", "Most", "Mean", "Noise");

  private StretchTables() {}

  static Optional<Node> flow(Stretch stretch) {
    if (stretch.figures().keySet().stream().noneMatch(one -> one.kind() == Channel.Kind.CURRENT)) {
      return Optional.empty();
    }
    Flow flow = stretch.flow();
    String text =
        "In %s, %s\nOut %s, %s"
            .formatted(
                Flow.amount(flow.ahIn(), "Ah"),
                Flow.amount(flow.whIn(), "Wh"),
                Flow.amount(flow.ahOut(), "Ah"),
                Flow.amount(flow.whOut(), "Wh"));
    if (flow.blindSeconds() > 1e-6) {
      text += "\nThese leave out " + TimeText.exact(flow.blindSeconds()) + " without a reading.";
    }
    return Optional.of(Views.paragraph(text));
  }

  /** A column of names, and one of numbers for each heading. */
  static GridPane table(List<String> headings) {
    var table = new GridPane();
    table.getStyleClass().add("figures");
    table.getColumnConstraints().add(new ColumnConstraints());
    for (int i = 0; i < headings.size(); i++) {
      var column = new ColumnConstraints();
      column.setHalignment(HPos.RIGHT);
      column.setHgrow(Priority.ALWAYS);
      table.getColumnConstraints().add(column);
      table.add(cell(headings.get(i), Styles.TEXT_MUTED), i + 1, 0);
    }
    return table;
  }

  static Optional<Node> figures(Stretch stretch) {
    GridPane table = table(HEADINGS);
    ((Label) table.getChildren().get(HEADINGS.indexOf("Noise")))
        .setTooltip(
            Views.tip("The standard deviation. A slope counts too, so choose a flat stretch."));
    stretch.figures().entrySet().stream()
        .sorted(Comparator.comparing(line -> line.getKey().kind()))
        .forEach(line -> addRow(table, line.getKey(), line.getValue()));
    return Optional.of(table);
  }

  private static void addRow(GridPane table, Channel channel, Stretch.Figures figures) {
    int decimals =
        switch (channel.kind()) {
          case CELL -> 3;
          case PACK, CURRENT -> 2;
          case SPREAD, TEMPERATURE -> 1;
        };
    String unit =
        switch (channel.kind()) {
          case CELL, PACK -> "V";
          case SPREAD -> "mV";
          case CURRENT -> "A";
          case TEMPERATURE -> "°C";
        };
    String change =
        Double.isNaN(figures.change()) ? "–" : Numbers.fixed(figures.change(), decimals);
    table.addRow(
        table.getRowCount(),
        cell(
            channel.name().replaceFirst("est (cell|sensor)$", "") + ", " + unit, Styles.TEXT_MUTED),
        cell(change.matches("[0-9.]*[1-9].*") ? "+" + change : change),
        cell(Numbers.fixed(figures.least(), decimals)),
        cell(Numbers.fixed(figures.most(), decimals)),
        cell(Numbers.fixed(figures.mean(), decimals)),
        cell(Numbers.fixed(figures.noise(), decimals + 1)));
  }

  static Label cell(String text, String... styles) {
    Label label = Views.label(text, styles);
    label.setMinWidth(Region.USE_PREF_SIZE);
    return label;
  }
}
