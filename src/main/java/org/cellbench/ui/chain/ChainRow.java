package org.cellbench.ui.chain;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.Shape;
import org.cellbench.ui.controls.Views;

/** A line of the picture: its stretch of the chain on the left, and what stands there. */
class ChainRow extends HBox {
  static final double NAME_WIDTH = 74;
  private static final double RAIL_WIDTH = 18;

  private final Pane rail = Views.width(new Pane(), RAIL_WIDTH);

  ChainRow() {
    getStyleClass().add("chain-row");
    getChildren().add(rail);
  }

  static ChainRow host(String description) {
    ChainRow row = new ChainRow();
    row.link(0, 0.5, "whole");
    row.stop(new Rectangle(-6, -5, 12, 10), "whole");
    row.getChildren()
        .addAll(
            Views.width(Views.label("Host", Styles.TEXT_BOLD), NAME_WIDTH),
            Views.label(description, Styles.TEXT_MUTED));
    return row;
  }

  /** A device that should be there, and cannot be reached. */
  static ChainRow silent(int number, boolean top) {
    ChainRow row = new ChainRow();
    row.setId("silent-" + number);
    row.link(top ? 0.5 : 0, 1, "unknown");
    row.stop(new Circle(4), "unknown");
    row.getChildren()
        .addAll(
            Views.width(Views.label("Device " + number, Styles.TEXT_MUTED), NAME_WIDTH),
            Views.label("no answer", Styles.TEXT_MUTED));
    return row;
  }

  static ChainRow cut(String text) {
    ChainRow row = new ChainRow();
    row.setId("break");
    row.getStyleClass().add("break");
    row.link(0, 0.15, "unknown");
    row.link(0.85, 1, "whole");
    for (Line stroke : List.of(new Line(-5, -5, 5, 5), new Line(-5, 5, 5, -5))) {
      stroke.getStyleClass().add("chain-link");
      row.stop(stroke, "cut");
    }
    Label label = Views.paragraph(text);
    label.setMinHeight(0);
    label.setTooltip(Views.tip(text));
    row.getChildren().add(label);
    return row;
  }

  /** Draws the cable between two fractions of the row's height, from the top. */
  final void link(double from, double to, String style) {
    Line line = new Line(RAIL_WIDTH / 2, 0, RAIL_WIDTH / 2, 0);
    line.startYProperty().bind(heightProperty().multiply(from));
    line.endYProperty().bind(heightProperty().multiply(to));
    line.getStyleClass().addAll("chain-link", style);
    line.setManaged(false);
    rail.getChildren().add(line);
  }

  /** Puts a shape on the cable, in the middle of the row. */
  final void stop(Shape shape, String style) {
    shape.setLayoutX(RAIL_WIDTH / 2);
    shape.layoutYProperty().bind(heightProperty().divide(2));
    shape.getStyleClass().addAll("chain-stop", style);
    shape.setManaged(false);
    rail.getChildren().add(shape);
  }

  final void fixHeight(double height) {
    setMinHeight(height);
    setPrefHeight(height);
    setMaxHeight(height);
  }
}
