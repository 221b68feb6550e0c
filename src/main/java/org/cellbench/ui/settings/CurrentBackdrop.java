package org.cellbench.ui.settings;

import java.util.List;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polyline;
import javafx.scene.text.Text;
import org.cellbench.chip.CellLimit;
import org.cellbench.chip.Inrush;
import org.cellbench.units.Board;
import org.cellbench.units.Numbers;

/** What the current limits are seen against: the grid, the cell maker's limits and the inrush. */
final class CurrentBackdrop extends Group {
  static final List<CellLimit> CELL_LIMITS =
      List.of(CellLimit.MAX_DISCHARGE_CURRENT, CellLimit.MAX_CHARGE_CURRENT);

  private static final double TIME_TICK_ROOM = 52;
  private static final double AMPS_TICK_ROOM = 30;

  private final LogScale time;
  private final LogScale amps;

  CurrentBackdrop(LogScale time, LogScale amps) {
    this.time = time;
    this.amps = amps;
    setManaged(false);
    setMouseTransparent(true);
    for (double decade : amps.decades()) {
      drawAmps(decade);
      if (amps.pixel(decade) - amps.pixel(decade * 3) >= AMPS_TICK_ROOM
          && decade * 3 < amps.max()) {
        drawAmps(decade * 3);
      }
    }
    double labelled = Double.NEGATIVE_INFINITY;
    for (double tick : time.decades()) {
      double x = time.pixel(tick);
      add(new Line(x, amps.minPixel() + 3, x, amps.maxPixel()), "grid-line");
      if (x - labelled >= TIME_TICK_ROOM) {
        Text text = add(new Text(Numbers.seconds(tick * (1 + 1e-9))), "tick");
        double width = text.getText().length() * 6;
        text.setX(Math.min(x - width / 2, time.maxPixel() - width));
        text.setY(amps.minPixel() + 15);
        labelled = x;
      }
    }
  }

  private void drawAmps(double tick) {
    add(level(tick), "grid-line");
    String text =
        tick < 1000
            ? Numbers.significant(tick, 1) + " A"
            : Numbers.significant(tick / 1000, 1) + " kA";
    add(new Text(0, amps.pixel(tick) + 4, text), "tick");
  }

  /** Discharge is named above its line and charge below, since the two may be the same. */
  void drawCellLimits(Board board) {
    for (CellLimit limit : CELL_LIMITS) {
      boolean charge = limit == CellLimit.MAX_CHARGE_CURRENT;
      board
          .value(limit.parameter())
          .ifPresent(
              most -> {
                add(level(most), "cell-limit").setId("line-" + limit.parameter().key());
                add(
                    new Text(
                        time.minPixel() + 3,
                        amps.pixel(most) + (charge ? 12 : -4),
                        "%s %s"
                            .formatted(
                                charge ? "cell, charging" : "cell", limit.parameter().text(most))),
                    "tick");
              });
    }
  }

  void drawInrush(Inrush inrush) {
    Polyline curve = add(new Polyline(), "inrush");
    curve.setId("inrush");
    double start = time.pixel(inrush.secondsAbove(amps.max()));
    double end = time.pixel(inrush.secondsAbove(amps.min()));
    int points = 80;
    for (int i = 0; i <= points && end > start; i++) {
      double x = start + (end - start) * i / points;
      curve.getPoints().addAll(x, amps.pixel(inrush.ampsAfter(time.value(x))));
    }
  }

  private Line level(double value) {
    return new Line(time.minPixel(), amps.pixel(value), time.maxPixel(), amps.pixel(value));
  }

  private <T extends Node> T add(T node, String style) {
    node.getStyleClass().add(style);
    getChildren().add(node);
    return node;
  }
}
