package org.cellbench.ui.chart;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.shape.Line;
import org.cellbench.ui.controls.VerticalScale;
import org.cellbench.ui.controls.Views;
import org.jspecify.annotations.Nullable;

/** One threshold's line and label, and the dragging and typing of it. */
final class ThresholdHandle extends Group {
  private static final int DRAG_PIXELS = 4;

  /** A press on the line may turn out to be a click or a zoom, which are the chart's. */
  private enum Grip {
    NONE,
    PRESSED,
    DRAGGED,
    CANCELLED
  }

  private final Supplier<Optional<Tuner>> tuners;
  private final Runnable onLetGo;
  private final Line line = new Line();
  private final Line reach = new Line();
  private final Line ghost = new Line();
  private final Label label = Views.label("", "level-name");
  private final Label hint = Views.label("", "level-hint");
  private @Nullable TextField field;
  private ChartThreshold threshold = new ChartThreshold("", Panel.CELLS, 0, false);
  private VerticalScale scale = new VerticalScale(0, 1, 0, 1);
  private Grip grip = Grip.NONE;
  private Point2D pressed = Point2D.ZERO;
  private double dragged;

  ThresholdHandle(Supplier<Optional<Tuner>> tuners, Runnable onLetGo) {
    this.tuners = tuners;
    this.onLetGo = onLetGo;
    getStyleClass().add("level");
    line.getStyleClass().add("level-line");
    ghost.getStyleClass().add("level-ghost");
    reach.setStroke(javafx.scene.paint.Color.TRANSPARENT);
    reach.setStrokeWidth(7);
    Stream.of(line, ghost, hint).forEach(node -> node.setMouseTransparent(true));
    hint.visibleProperty().bind(ghost.visibleProperty());
    ghost.setVisible(false);
    getChildren().addAll(line, reach, ghost, label, hint);
    for (Node grab : List.of(reach, label)) {
      grab.setOnMouseEntered(event -> offer());
      grab.setOnMousePressed(this::press);
      grab.setOnMouseDragged(this::drag);
      grab.setOnMouseReleased(this::release);
    }
    label.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ESCAPE && grip == Grip.DRAGGED) {
            letGo(Grip.CANCELLED);
            event.consume();
          }
        });
  }

  boolean held() {
    return grip == Grip.DRAGGED;
  }

  /** With no label if {@code labelY} is NaN. */
  void show(ChartThreshold now, VerticalScale on, double left, double right, double labelY) {
    threshold = now;
    scale = on;
    double beyond = ThresholdLayer.beyond(now, on);
    for (Line one : List.of(line, reach, ghost)) {
      one.setStartX(left);
      one.setEndX(right + 2);
      one.setLayoutY(Math.floor(on.y(now.value())) + 0.5);
    }
    line.setVisible(beyond == 0);
    reach.setVisible(beyond == 0);
    Views.state(this, "recovery", now.recovery());
    Views.state(this, "beyond", beyond != 0);
    label.setId("level-" + now.label());
    label.setText(
        (beyond > 0 ? "↑" : beyond < 0 ? "↓" : "")
            + now.label()
            + " "
            + now.panel().brief(now.value()));
    label.setVisible(!Double.isNaN(labelY));
    label.relocate(
        right + 3,
        Double.isNaN(labelY) ? 0 : Math.rint(labelY - ThresholdLayer.LABEL_HEIGHT / 2.0));
  }

  private Optional<Tuner> tuner() {
    return tuners.get().filter(tuner -> tuner.takes(threshold));
  }

  private void offer() {
    boolean tunable = tuner().isPresent();
    Views.state(this, "tunable", tunable);
    setCursor(tunable ? Cursor.V_RESIZE : null);
    label.setTooltip(
        tunable ? Views.tip("Drag it, or click to type a value. It is written at once.") : null);
  }

  private void press(MouseEvent event) {
    grip =
        event.getButton() == MouseButton.PRIMARY && tuner().isPresent() ? Grip.PRESSED : Grip.NONE;
    pressed = sceneToLocal(event.getSceneX(), event.getSceneY());
    if (event.getSource().equals(label)) {
      event.consume();
    }
  }

  private void drag(MouseEvent event) {
    Point2D at = sceneToLocal(event.getSceneX(), event.getSceneY());
    Point2D moved = at.subtract(pressed);
    boolean byLabel = event.getSource().equals(label);
    if (grip == Grip.PRESSED && moved.magnitude() >= DRAG_PIXELS) {
      grip = byLabel || Math.abs(moved.getY()) > Math.abs(moved.getX()) ? Grip.DRAGGED : Grip.NONE;
      dragged = threshold.value();
      label.requestFocus();
    }
    if (grip == Grip.DRAGGED) {
      // One that is out of view comes to the pointer.
      follow(line.isVisible() ? scale.y(threshold.value()) + moved.getY() : at.getY());
    }
    if (grip != Grip.NONE || byLabel) {
      event.consume();
    }
  }

  private void follow(double y) {
    tuner()
        .ifPresent(tuner -> tuner.nearest(threshold, scale.value(y)).ifPresent(to -> dragged = to));
    setViewOrder(-1);
    ghost.setVisible(true);
    ghost.setLayoutY(Math.floor(scale.y(dragged)));
    Panel panel = threshold.panel();
    hint.setText(
        "%s %s %s: let go to write, Esc to cancel"
            .formatted(threshold.label(), panel.number(dragged), panel.unit));
    hint.applyCss();
    hint.autosize();
    double above = ghost.getLayoutY() - hint.getHeight() - 4;
    hint.relocate(ghost.getStartX() + 4, above < 0 ? ghost.getLayoutY() + 4 : above);
  }

  private void release(MouseEvent event) {
    Grip was = grip;
    boolean byLabel = event.getSource().equals(label);
    if (byLabel || was == Grip.DRAGGED || was == Grip.CANCELLED) {
      event.consume();
    }
    letGo(Grip.NONE);
    if (was == Grip.DRAGGED && dragged != threshold.value()) {
      tuner().ifPresent(tuner -> tuner.drop(threshold, dragged));
    } else if (was == Grip.PRESSED && byLabel) {
      tuner().ifPresent(this::edit);
    }
  }

  private void letGo(Grip next) {
    grip = next;
    ghost.setVisible(false);
    setViewOrder(0);
    onLetGo.run();
  }

  /** Only Enter writes: leaving the field must not. */
  private void edit(Tuner tuner) {
    var typed = new TextField(tuner.text(threshold));
    field = typed;
    typed.setId("level-field");
    typed.setAccessibleText(threshold.label());
    typed.layoutXProperty().bind(label.layoutXProperty());
    typed.layoutYProperty().bind(label.layoutYProperty().subtract(4));
    typed.setOnAction(
        event -> {
          boolean taken = tuner.type(threshold, typed.getText());
          Views.state(typed, "danger", !taken);
          if (taken) {
            closeField();
          }
        });
    typed.addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            closeField();
          }
        });
    typed.addEventHandler(MouseEvent.ANY, Event::consume);
    getChildren().add(typed);
    setViewOrder(-1);
    typed.requestFocus();
    typed.selectAll();
    typed.focusedProperty().addListener((property, before, focused) -> closeField());
  }

  private void closeField() {
    TextField open = field;
    field = null;
    if (open != null) {
      if (open.isFocused()) {
        label.requestFocus();
      }
      getChildren().remove(open);
      setViewOrder(0);
    }
  }
}
