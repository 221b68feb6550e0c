package org.cellbench.ui.chart;

import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;

/** Turns the mouse and the keys on a plot into moves of its viewport. */
final class Gestures {
  private static final int DRAG_PIXELS = 5;
  private static final double WHEEL_NOTCH = 40;
  private static final double ZOOM_PER_NOTCH = 1.25;

  /** The wheel zooms on the latest samples, without pausing, in this share at the right. */
  private static final double LIVE_EDGE = 0.05;

  private final PlotPane plot;
  private final Viewport viewport;
  private double pressedX;
  private double lastX;
  private boolean dragging;
  private boolean panning;

  private Gestures(PlotPane plot, Viewport viewport) {
    this.plot = plot;
    this.viewport = viewport;
  }

  static void install(PlotPane plot, Viewport viewport) {
    var gestures = new Gestures(plot, viewport);
    plot.setOnMouseMoved(event -> plot.pointAt(event.getX()));
    plot.setOnMouseExited(event -> plot.pointAt(Double.NaN));
    plot.setOnMousePressed(gestures::press);
    plot.setOnMouseDragged(gestures::drag);
    plot.setOnMouseReleased(gestures::release);
    plot.setOnScroll(gestures::scroll);
    plot.setOnKeyPressed(gestures::key);
  }

  private void press(MouseEvent event) {
    plot.requestFocus();
    pressedX = event.getX();
    lastX = pressedX;
    dragging = false;
    panning = event.isShiftDown() || event.getButton() != MouseButton.PRIMARY;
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
    if (panning) {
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
    if (dragging && !panning && to - from >= DRAG_PIXELS * plot.secondsPerPixel()) {
      viewport.show(from, to);
    } else if (!dragging && event.getClickCount() == 2) {
      viewport.reset();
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
    if (event.isShortcutDown() || event.isAltDown()) {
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
      default -> {
        return;
      }
    }
    event.consume();
  }
}
