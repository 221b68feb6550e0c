package org.cellbench.ui.settings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import javafx.scene.Cursor;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import org.cellbench.chip.Ladder;
import org.cellbench.chip.Reading;
import org.cellbench.chip.TripWindow;
import org.cellbench.profile.Profile;
import org.cellbench.register.Field;
import org.cellbench.ui.controls.Tips;
import org.cellbench.ui.controls.VerticalScale;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.LiveData;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Thresholds on one scale, to drag or to step with the arrow keys, with the readings as dots. */
final class LadderView extends Pane {
  private static final double SCALE_LEFT = 40;
  private static final double LEAST_RIGHT = 132;
  private static final double LEADER_LENGTH = 24;
  private static final double LABELS_WIDTH = 136;
  private static final double LABEL_HEIGHT = 21;

  private final Document document;
  private final LiveData live;
  private final DeviceScope scope;
  private final Ladder ladder;
  private final Consumer<Field> onTouched;
  private final boolean volts;
  private final Group grid = new Group();
  private final Group dots = new Group();
  private final WindowBars windowBars = new WindowBars();
  private final Rectangle safeBand = new Rectangle();
  private final List<RungView> rungs = new ArrayList<>();
  private VerticalScale axis = new VerticalScale(0, 1, 0, 1);
  private Optional<Profile> dragStart = Optional.empty();

  private record RungView(Ladder.Rung rung, Line line, Line leader, Label label) {}

  static boolean canShow(Ladder ladder) {
    return ladder.watches() == Ladder.Watches.CELLS
        || ladder.watches() == Ladder.Watches.TEMPERATURES;
  }

  LadderView(
      Document document,
      LiveData live,
      DeviceScope scope,
      Ladder ladder,
      Consumer<Field> onTouched) {
    this.scope = scope;
    this.document = document;
    this.live = live;
    this.ladder = ladder;
    this.onTouched = onTouched;
    volts = ladder.watches() == Ladder.Watches.CELLS;
    getStyleClass().add("ladder");
    setMinSize(0, 0);
    safeBand.getStyleClass().add("safe-band");
    dots.setMouseTransparent(true);
    grid.setManaged(false);
    dots.setManaged(false);
    getChildren().addAll(safeBand, grid, windowBars);
    ladder.rungs().forEach(this::addRung);
    getChildren().add(dots);
    Views.whileShown(
        this, this::draw, document.profile(), scope.device(), widthProperty(), heightProperty());
    Views.whileShown(this, this::drawReadings, live.snapshot());
  }

  private void addRung(Ladder.Rung rung) {
    Field field = rung.field();
    String kind = rung.kind().name().toLowerCase(Locale.ROOT);
    RungView view = new RungView(rung, new Line(), new Line(), Views.label("", "rung-label", kind));
    view.line.getStyleClass().addAll("rung", kind);
    view.leader.getStyleClass().add("leader");
    view.label.setId("rung-" + field.name());
    view.label.setFocusTraversable(true);
    Tips.setText(
        view.label, field.group() + ": " + field.title() + ". Drag it, or use the arrow keys.");
    view.label.setOnKeyPressed(
        event -> {
          int direction =
              event.getCode() == KeyCode.UP ? 1 : event.getCode() == KeyCode.DOWN ? -1 : 0;
          if (direction != 0) {
            value(field)
                .ifPresent(
                    value -> moved(field, value + direction * step()).ifPresent(document::edit));
            onTouched.accept(field);
            event.consume();
          }
        });
    makeDraggable(view.label, view);
    makeDraggable(view.line, view);
    rungs.add(view);
    getChildren().addAll(view.leader, view.line, view.label);
  }

  private void makeDraggable(Node handle, RungView view) {
    Field field = view.rung.field();
    double[] grip = new double[1];
    handle.setCursor(Cursor.V_RESIZE);
    handle.setOnMousePressed(
        event -> {
          view.label.requestFocus();
          onTouched.accept(field);
          dragStart =
              Optional.of(document.profile().get()).filter(unused -> value(field).isPresent());
          grip[0] = event.getSceneY() - view.line.getStartY();
        });
    handle.setOnMouseDragged(
        event -> {
          if (dragStart.isPresent() && !event.isStillSincePress()) {
            double y = Math.max(axis.top(), Math.min(axis.bottom(), event.getSceneY() - grip[0]));
            moved(field, axis.value(y)).ifPresent(document::drag);
          }
        });
    handle.setOnMouseReleased(
        event -> {
          dragStart.ifPresent(document::endDrag);
          dragStart = Optional.empty();
          draw();
        });
  }

  private double step() {
    return volts ? 0.01 : 1;
  }

  /** Empty beyond the setting's range, and where the move would turn a protection off. */
  private Optional<Profile> moved(Field field, double value) {
    String text = Numbers.fixed(Math.round(value / step()) * step(), 2) + (volts ? " V" : " °C");
    try {
      return Optional.of(scope.set(field, text).profile())
          .filter(moved -> field.value(scope.context(moved)).isPresent());
    } catch (InputException outOfRange) {
      return Optional.empty();
    }
  }

  private OptionalDouble value(Field field) {
    Profile profile = document.profile().get();
    return profile.chip().ladders().contains(ladder)
        ? field.value(scope.context())
        : OptionalDouble.empty();
  }

  private List<Double> readings() {
    return live.readings().stream()
        .flatMap(
            device -> volts ? device.cells().stream() : device.temperatures().values().stream())
        .filter(Reading::good)
        .map(Reading::value)
        .toList();
  }

  /** The scale takes the width that the labels leave. */
  private double scaleRight() {
    return Math.max(LEAST_RIGHT, getWidth() - LABELS_WIDTH - LEADER_LENGTH);
  }

  private void draw() {
    Profile profile = document.profile().get();
    if (!profile.chip().ladders().contains(ladder)) {
      return;
    }
    List<TripWindow> windows =
        ladder.rungs().stream()
            .flatMap(rung -> profile.chip().window(rung.field(), scope.context()).stream())
            .toList();
    // The scale holds still under a drag, or the threshold would run from the pointer.
    if (dragStart.isEmpty()) {
      DoubleStream values =
          DoubleStream.concat(
              rungs.stream().flatMapToDouble(view -> value(view.rung.field()).stream()),
              DoubleStream.concat(
                  WindowBars.ends(windows), readings().stream().mapToDouble(v -> v)));
      axis =
          VerticalScale.around(
              values.summaryStatistics(), volts ? 1 : 30, 12, Math.max(13, getHeight() - 12));
      drawGrid();
    }
    List<RungView> topFirst = rungs.stream().sorted(Comparator.comparingDouble(this::y)).toList();
    double height =
        Math.min(LABEL_HEIGHT, (axis.bottom() - axis.top()) / Math.max(1, rungs.size() - 1));
    double[] labelY = axis.spread(topFirst.stream().mapToDouble(this::y).toArray(), height);
    for (int i = 0; i < labelY.length; i++) {
      RungView view = topFirst.get(i);
      Field field = view.rung.field();
      place(view.line, SCALE_LEFT, y(view), scaleRight(), y(view));
      place(view.leader, scaleRight(), y(view), scaleRight() + LEADER_LENGTH, labelY[i]);
      view.line.setVisible(value(field).isPresent());
      view.leader.setVisible(value(field).isPresent());
      view.label.setText("%-7s %s".formatted(field.name(), field.text(scope.context())));
      view.label.relocate(scaleRight() + LEADER_LENGTH, labelY[i] - LABEL_HEIGHT / 2 + 1);
    }
    windowBars.draw(windows, axis, SCALE_LEFT, scaleRight());
    drawSafeBand();
    drawDots();
  }

  /** A threshold that is off stands at the end of the scale where it would never trip. */
  private double y(RungView view) {
    Field field = view.rung.field();
    boolean high = scope.context().image().get(field) > field.maxCode() / 2;
    return axis.y(value(field).orElse(high == volts ? axis.max() : axis.min()));
  }

  /** Between the two middle limits, nothing trips. */
  private void drawSafeBand() {
    double[] limits =
        rungs.stream()
            .filter(view -> view.rung.kind() == Ladder.Kind.LIMIT)
            .mapToDouble(this::y)
            .sorted()
            .toArray();
    safeBand.setVisible(limits.length >= 2 && limits.length % 2 == 0);
    if (safeBand.isVisible()) {
      safeBand.setX(SCALE_LEFT);
      safeBand.setWidth(scaleRight() - SCALE_LEFT);
      safeBand.setY(limits[limits.length / 2 - 1]);
      safeBand.setHeight(limits[limits.length / 2] - safeBand.getY());
    }
  }

  private void drawGrid() {
    grid.getChildren().clear();
    for (double tick : axis.ticks(34)) {
      Line line = new Line(SCALE_LEFT - 4, axis.y(tick), scaleRight(), axis.y(tick));
      line.getStyleClass().add("grid-line");
      Text text = new Text(0, axis.y(tick) + 4, Numbers.fixed(tick, volts ? 1 : 0));
      text.setWrappingWidth(SCALE_LEFT - 8);
      text.setTextAlignment(TextAlignment.RIGHT);
      text.getStyleClass().add("tick");
      grid.getChildren().addAll(line, text);
    }
  }

  private void drawReadings() {
    if (readings().stream().anyMatch(value -> value < axis.min() || value > axis.max())) {
      draw();
    } else {
      drawDots();
    }
  }

  private void drawDots() {
    List<Double> values = readings();
    while (dots.getChildren().size() < values.size()) {
      Circle dot = new Circle(4);
      dot.getStyleClass().add("reading-dot");
      dots.getChildren().add(dot);
    }
    dots.getChildren().remove(values.size(), dots.getChildren().size());
    for (int i = 0; i < values.size(); i++) {
      Node dot = dots.getChildren().get(i);
      dot.setTranslateX(SCALE_LEFT + (scaleRight() - SCALE_LEFT) * (i + 0.5) / values.size());
      dot.setTranslateY(axis.y(values.get(i)));
    }
  }

  private static void place(Line line, double x1, double y1, double x2, double y2) {
    line.setStartX(x1);
    line.setStartY(y1);
    line.setEndX(x2);
    line.setEndY(y2);
  }
}
