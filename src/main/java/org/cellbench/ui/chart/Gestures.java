package org.cellbench.ui.chart;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.scene.Cursor;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.cellbench.service.log.Edge;
import org.jfree.data.Range;

/** Turns the mouse and the keys on a plot into moves of its viewport and its cursors. */
final class Gestures {
  private static final int DRAG_PIXELS = 5;
  private static final int SNAP_PIXELS = 8;
  private static final int GRAB_PIXELS = 5;
  private static final double WHEEL_NOTCH = 40;
  private static final double ZOOM_PER_NOTCH = 1.25;

  /** The wheel zooms on the latest samples, without pausing, in this share at the right. */
  private static final double LIVE_EDGE = 0.05;

  private final PlotPane plot;
  private final Viewport viewport;
  private final Cursors cursors;
  private final Supplier<Snaps> snaps;
  private Cursors.Places beforeClick = Cursors.Places.NONE;

  /** The cursor that is being dragged: whether it is B. */
  private Optional<Boolean> grabbed = Optional.empty();

  private double pressedX;
  private double lastX;
  private boolean dragging;
  private boolean panning;

  Gestures(PlotPane plot, Viewport viewport, Cursors cursors, Supplier<Snaps> snaps) {
    this.plot = plot;
    this.viewport = viewport;
    this.cursors = cursors;
    this.snaps = snaps;
  }

  void install() {
    plot.setOnMouseMoved(
        event -> {
          plot.pointAt(event.getX());
          plot.setCursor(cursorAt(event.getX()).isPresent() ? Cursor.H_RESIZE : null);
        });
    plot.setOnMouseExited(event -> plot.pointAt(Double.NaN));
    plot.setOnMousePressed(this::press);
    plot.setOnMouseDragged(this::drag);
    plot.setOnMouseReleased(this::release);
    plot.setOnScroll(this::scroll);
    plot.setOnKeyPressed(this::key);
  }

  /**
   * Moves the cursor that was moved last to the next edge, or the one before. From a lone cursor A
   * it is B that sets out, so that one press measures to the neighbouring edge.
   */
  void step(int direction) {
    Cursors.Places places = cursors.places().get();
    Range view = viewport.range();
    double from =
        places
            .active()
            .map(Edge::time)
            .orElse(direction < 0 ? view.getUpperBound() : view.getLowerBound());
    snaps
        .get()
        .next(from, direction)
        .ifPresent(
            edge -> {
              cursors.move(places.onB() || (places.a().isPresent() && !places.both()), edge);
              if (!view.contains(edge.time())) {
                viewport.pan(edge.time() - view.getCentralValue());
              }
            });
  }

  private Optional<Boolean> cursorAt(double x) {
    Cursors.Places places = cursors.places().get();
    ToDoubleFunction<Boolean> distance =
        b ->
            (b ? places.b() : places.a())
                .map(edge -> Math.abs(plot.xAt(edge.time()) - x))
                .orElse(Double.POSITIVE_INFINITY);
    return Stream.of(true, false)
        .filter(b -> distance.applyAsDouble(b) <= GRAB_PIXELS)
        .min(Comparator.comparingDouble(distance));
  }

  private Edge snapped(double x, boolean free) {
    return snaps.get().near(plot.timeAt(x), free ? 0 : SNAP_PIXELS * plot.secondsPerPixel());
  }

  private void press(MouseEvent event) {
    plot.requestFocus();
    pressedX = event.getX();
    lastX = pressedX;
    dragging = false;
    panning = event.isShiftDown() || event.getButton() != MouseButton.PRIMARY;
    grabbed = panning ? Optional.empty() : cursorAt(pressedX);
  }

  private void drag(MouseEvent event) {
    if (!dragging && Math.abs(event.getX() - pressedX) < DRAG_PIXELS) {
      return;
    }
    if (!dragging) {
      dragging = true;
      plot.pointAt(Double.NaN);
      viewport.setPaused(true);
    }
    if (grabbed.isPresent()) {
      cursors.move(grabbed.get(), snapped(event.getX(), event.isShortcutDown()));
    } else if (panning) {
      viewport.pan((lastX - event.getX()) * plot.secondsPerPixel());
      lastX = event.getX();
    } else {
      plot.select(pressedX, event.getX());
    }
  }

  private void release(MouseEvent event) {
    plot.select(0, 0);
    double from = plot.timeAt(Math.min(pressedX, event.getX()));
    double to = plot.timeAt(Math.max(pressedX, event.getX()));
    if (dragging
        && !panning
        && grabbed.isEmpty()
        && to - from >= DRAG_PIXELS * plot.secondsPerPixel()) {
      viewport.show(from, to);
    } else if (!dragging && event.getClickCount() == 2) {
      cursors.restore(beforeClick);
      viewport.reset();
    } else if (!dragging && event.getClickCount() == 1) {
      beforeClick = cursors.places().get();
      if (!panning && plot.spans(event.getX())) {
        cursors.place(snapped(event.getX(), event.isShortcutDown()));
      }
    }
  }

  private void scroll(ScrollEvent event) {
    event.consume();
    if (Math.abs(event.getDeltaX()) > Math.abs(event.getDeltaY())) {
      viewport.pan(-event.getDeltaX() * plot.secondsPerPixel());
    } else if (event.getDeltaY() != 0) {
      double factor = Math.pow(ZOOM_PER_NOTCH, -event.getDeltaY() / WHEEL_NOTCH);
      double time = plot.timeAt(event.getX());
      double edge = viewport.range().getUpperBound() - LIVE_EDGE * viewport.range().getLength();
      if (!viewport.isPaused() && (factor > 1 || time >= edge)) {
        viewport.zoom(factor);
      } else {
        viewport.zoomAt(time, factor);
      }
    }
  }

  private void key(KeyEvent event) {
    if (event.isShortcutDown() || event.isAltDown() || event.getTarget() instanceof TextField) {
      return;
    }
    double step = viewport.range().getLength() / 10;
    switch (event.getCode()) {
      case LEFT -> viewport.pan(-step);
      case RIGHT -> viewport.pan(step);
      case PLUS, ADD, EQUALS -> viewport.zoom(0.5);
      case MINUS, SUBTRACT -> viewport.zoom(2);
      case SPACE -> viewport.setPaused(!viewport.isPaused());
      case HOME -> viewport.reset();
      case ESCAPE -> cursors.clear();
      case N -> step(1);
      case P -> step(-1);
      case A, B -> {
        double x =
            plot.spans(plot.pointerX())
                ? plot.pointerX()
                : plot.xAt(viewport.range().getCentralValue());
        cursors.move(event.getCode() == KeyCode.B, snapped(x, false));
      }
      default -> {
        return;
      }
    }
    event.consume();
  }
}
