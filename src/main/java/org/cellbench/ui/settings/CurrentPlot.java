package org.cellbench.ui.settings;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import org.cellbench.chip.Chip;
import org.cellbench.chip.CurrentLimit;
import org.cellbench.chip.LoadStart;
import org.cellbench.chip.TripWindow;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.ui.controls.VerticalScale;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Document;

/**
 * Current against time. Each limit is a corner, to drag or to move with the arrow keys: a current
 * that gets above it and to its right trips it.
 */
final class CurrentPlot extends Pane {
  private static final double LEFT = 42;
  private static final double TOP = 22;
  private static final double BOTTOM = 18;
  private static final double LABEL_HEIGHT = 18;

  /** A drag along one axis leaves the other alone until it strays this far. */
  private static final double SLACK = 5;

  private final Document document;
  private final Chip chip;
  private final Consumer<Field> onTouched;
  private final Group backdrop = new Group();
  private final Label verdict = Views.label("", "text-small");
  private final List<Corner> corners;
  private LogScale time = new LogScale(1, 10, 0, 1);
  private LogScale amps = time;
  private Optional<Drag> drag = Optional.empty();

  private record Corner(
      CurrentLimit guard, Rectangle window, Line level, Line delay, Circle knob, Label label) {}

  private record Drag(Profile before, Point2D pointer, Point2D corner) {}

  CurrentPlot(Document document, Consumer<Field> onTouched) {
    this.document = document;
    this.onTouched = onTouched;
    chip = document.profile().get().chip();
    getStyleClass().add("current-plot");
    setMinSize(0, 0);
    backdrop.setManaged(false);
    verdict.setId("inrush-verdict");
    verdict.maxWidthProperty().bind(widthProperty());
    corners = chip.currentLimits().stream().map(this::corner).toList();
    getChildren().addAll(backdrop, verdict);
    // Where two delays are the same, the higher limit's line lies on top.
    corners.forEach(one -> getChildren().addAll(1, List.of(one.window, one.level, one.delay)));
    corners.forEach(one -> getChildren().add(one.label));
    corners.forEach(one -> getChildren().add(one.knob));
    Views.whileShown(this, this::draw, document.profile(), widthProperty(), heightProperty());
  }

  private Corner corner(CurrentLimit guard) {
    Corner corner =
        new Corner(
            guard,
            new Rectangle(),
            new Line(),
            new Line(),
            new Circle(5),
            Views.label("", "corner-label"));
    String name = guard.limit().name();
    corner.window.getStyleClass().add("corner-window");
    corner.level.getStyleClass().add("corner-line");
    corner.delay.getStyleClass().add("corner-line");
    corner.knob.getStyleClass().add("corner-knob");
    for (Node part :
        List.of(corner.window, corner.level, corner.delay, corner.knob, corner.label)) {
      Views.state(part, "charging", guard.charging());
    }
    corner.window.setId("window-" + name);
    corner.knob.setId("knob-" + name);
    corner.label.setId("corner-" + name);
    corner.label.setFocusTraversable(true);
    corner.label.setTooltip(
        Views.tip(
            guard.limit().title()
                + " and its delay. Drag it, or use the arrow keys. The band is where it may act in"
                + " the worst case."));
    corner.label.setOnKeyPressed(event -> step(guard, event));
    makeDraggable(corner.window, corner, Cursor.V_RESIZE);
    makeDraggable(corner.level, corner, Cursor.V_RESIZE);
    makeDraggable(corner.delay, corner, Cursor.H_RESIZE);
    makeDraggable(corner.knob, corner, Cursor.MOVE);
    makeDraggable(corner.label, corner, Cursor.MOVE);
    return corner;
  }

  private void step(CurrentLimit guard, KeyEvent event) {
    CurrentMoves moves = new CurrentMoves(guard);
    Profile profile = document.profile().get();
    switch (event.getCode()) {
      case UP -> edit(moves.nextStep(profile, 1), guard.limit(), event);
      case DOWN -> edit(moves.nextStep(profile, -1), guard.limit(), event);
      case RIGHT -> edit(moves.nextDelay(profile, 1), guard.delay(), event);
      case LEFT -> edit(moves.nextDelay(profile, -1), guard.delay(), event);
      default -> {}
    }
  }

  private void edit(Profile changed, Field touched, KeyEvent event) {
    if (drag.isEmpty()) {
      document.edit(changed);
      onTouched.accept(touched);
    }
    event.consume();
  }

  /** The cursor also says which ways the handle moves. */
  private void makeDraggable(Node handle, Corner corner, Cursor cursor) {
    boolean movesLimit = !cursor.equals(Cursor.H_RESIZE);
    boolean movesDelay = !cursor.equals(Cursor.V_RESIZE);
    CurrentMoves moves = new CurrentMoves(corner.guard);
    handle.setCursor(cursor);
    handle.setOnMousePressed(
        event -> {
          corner.label.requestFocus();
          onTouched.accept(movesLimit ? corner.guard.limit() : corner.guard.delay());
          if (drag.isEmpty()) {
            drag =
                Optional.of(
                    new Drag(
                        document.profile().get(),
                        new Point2D(event.getSceneX(), event.getSceneY()),
                        new Point2D(corner.knob.getCenterX(), corner.knob.getCenterY())));
          }
        });
    handle.setOnMouseDragged(
        event ->
            drag.ifPresent(
                start -> {
                  double right = event.getSceneX() - start.pointer.getX();
                  double down = event.getSceneY() - start.pointer.getY();
                  Profile moved = start.before;
                  if (movesLimit) {
                    moved = moves.toAmps(moved, amps.value(start.corner.getY() + down));
                  }
                  if (movesDelay && Math.abs(right) > SLACK) {
                    moved = moves.toSeconds(moved, time.value(start.corner.getX() + right));
                  }
                  document.drag(moved);
                }));
    handle.setOnMouseReleased(
        event -> {
          drag.ifPresent(start -> document.endDrag(start.before));
          drag = Optional.empty();
          draw();
        });
  }

  private void draw() {
    Profile profile = document.profile().get();
    if (!profile.chip().equals(chip) || getWidth() <= LEFT || getHeight() <= TOP + BOTTOM) {
      return;
    }
    Context settings = profile.context();
    Optional<LoadStart> load = chip.loadStart(settings).filter(one -> one.inrush().farads() > 0);
    // The scales hold still under a drag, or the corner would run from the pointer.
    if (drag.isEmpty()) {
      fitScales(settings, load);
    }
    CurrentBackdrop behind = new CurrentBackdrop(time, amps);
    behind.drawCellLimits(settings.board());
    load.ifPresent(start -> behind.drawInrush(start.inrush()));
    backdrop.getChildren().setAll(behind);
    corners.forEach(corner -> place(corner, settings));
    placeLabels();
    verdict.setText(
        load.map(CurrentPlot::verdict).orElse("State the load's capacitance to see its inrush."));
    verdict.setGraphic(load.map(unused -> inrushKey()).orElse(null));
    Views.state(verdict, "trips", load.filter(start -> !start.tripped().isEmpty()).isPresent());
  }

  private static Line inrushKey() {
    Line key = new Line(0, 0, 14, 0);
    key.getStyleClass().add("inrush");
    return key;
  }

  private static String verdict(LoadStart start) {
    return (start.inrush().ohms().isPresent() ? "Inrush: " : "Inrush, in any loop: ")
        + start.verdict();
  }

  /** Every step is within reach of a drag. */
  private void fitScales(Context settings, Optional<LoadStart> load) {
    DoubleSummaryStatistics currents = new DoubleSummaryStatistics();
    DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
    for (CurrentLimit guard : chip.currentLimits()) {
      currents.accept(guard.amps(0, settings));
      currents.accept(guard.amps(guard.limit().maxCode(), settings));
      delays.accept(guard.seconds(settings));
    }
    double highestStep = currents.getMax();
    load.ifPresent(start -> currents.accept(Math.min(start.inrush().peak(), 4 * highestStep)));
    CurrentBackdrop.CELL_LIMITS.stream()
        .flatMapToDouble(limit -> settings.board().value(limit.parameter()).stream())
        .filter(most -> most > 0)
        .forEach(currents);
    amps =
        new LogScale(currents.getMin() / 1.5, currents.getMax() * 1.5, getHeight() - BOTTOM, TOP);
    time =
        new LogScale(
            delays.getMin() < 20e-6 ? 1e-6 : 10e-6,
            Math.max(10, delays.getMax() * 4),
            LEFT,
            getWidth() - 2);
  }

  private void place(Corner corner, Context settings) {
    CurrentLimit guard = corner.guard;
    double x = time.pixel(guard.seconds(settings));
    double y = amps.pixel(guard.amps(settings));
    TripWindow window = chip.window(guard.limit(), settings).orElseThrow();
    corner.window.setX(x);
    corner.window.setWidth(time.maxPixel() - x);
    corner.window.setY(amps.pixel(window.high()));
    corner.window.setHeight(amps.pixel(window.low()) - amps.pixel(window.high()));
    corner.window.setAccessibleText(window.sentence());
    for (Line line : List.of(corner.level, corner.delay)) {
      line.setStartX(x);
      line.setStartY(y);
    }
    corner.level.setEndX(time.maxPixel());
    corner.level.setEndY(y);
    corner.delay.setEndX(x);
    corner.delay.setEndY(amps.maxPixel());
    corner.knob.setCenterX(x);
    corner.knob.setCenterY(y);
    corner.label.setText(
        "%s %s, %s"
            .formatted(
                guard.limit().name(),
                window.text(guard.amps(settings)),
                guard.delay().text(settings)));
  }

  /** Under the corner, where the limit has no line of its own. */
  private void placeLabels() {
    List<Corner> topFirst =
        corners.stream().sorted(Comparator.comparingDouble(one -> one.knob.getCenterY())).toList();
    double[] tops =
        new VerticalScale(0, 1, TOP, Math.max(TOP, amps.minPixel() - LABEL_HEIGHT))
            .spread(
                topFirst.stream().mapToDouble(one -> one.knob.getCenterY() + 5).toArray(),
                LABEL_HEIGHT);
    for (int i = 0; i < tops.length; i++) {
      Corner corner = topFirst.get(i);
      corner.label.applyCss();
      double rightmost = time.maxPixel() - corner.label.prefWidth(-1);
      corner.label.relocate(Math.min(corner.knob.getCenterX() + 6, rightmost), tops[i]);
    }
  }
}
