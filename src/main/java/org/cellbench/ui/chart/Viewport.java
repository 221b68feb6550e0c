package org.cellbench.ui.chart;

import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/** Which stretch of time is in view: the latest of some length, or a paused one. */
final class Viewport {
  static final double ALL = Double.POSITIVE_INFINITY;

  private static final double SHORTEST_SECONDS = 1;
  private static final double SHORTEST_ALL_SECONDS = 10;

  private final Runnable onChange;
  private double start;
  private double end;
  private double chosen = ALL;
  private double length = ALL;
  private @Nullable Range paused;

  Viewport(Runnable onChange) {
    this.onChange = onChange;
  }

  /** Tells it how far the data reaches. A pause outside the data ends: its history is gone. */
  void setData(double newStart, double newEnd) {
    if (paused != null && (newEnd < end || newStart > paused.getUpperBound())) {
      paused = null;
    }
    start = newStart;
    end = newEnd;
  }

  Range range() {
    if (paused != null) {
      return paused;
    }
    double span = length == ALL ? whole() : length;
    double from = Math.max(start, end - span);
    return new Range(from, from + span);
  }

  /** The length in view, or {@link #ALL}. */
  double length() {
    return length;
  }

  boolean isPaused() {
    return paused != null;
  }

  void choose(double seconds) {
    chosen = seconds;
    length = seconds;
    if (paused != null && seconds != ALL) {
      hold(paused.getUpperBound() - seconds, seconds);
    } else {
      setPaused(false);
    }
  }

  void setPaused(boolean pause) {
    paused = pause ? range() : null;
    onChange.run();
  }

  void reset() {
    length = chosen;
    setPaused(false);
  }

  /** A factor below 1 zooms in: on the latest samples, or on the middle when paused. */
  void zoom(double factor) {
    if (paused != null) {
      zoomAt(paused.getCentralValue(), factor);
      return;
    }
    double span = Math.max(SHORTEST_SECONDS, range().getLength() * factor);
    length = factor > 1 && span >= whole() ? ALL : span;
    onChange.run();
  }

  /** Keeps {@code time} under the pointer, and so pauses, unless everything comes into view. */
  void zoomAt(double time, double factor) {
    Range old = range();
    double span = Math.max(SHORTEST_SECONDS, old.getLength() * factor);
    if (factor > 1 && span >= whole()) {
      choose(ALL);
    } else {
      length = span;
      hold(time - (time - old.getLowerBound()) * span / old.getLength(), span);
    }
  }

  void show(double from, double to) {
    length = Math.max(SHORTEST_SECONDS, to - from);
    hold((from + to - length) / 2, length);
  }

  void pan(double seconds) {
    hold(range().getLowerBound() + seconds, range().getLength());
  }

  private void hold(double from, double span) {
    double inside = Math.max(start, Math.min(from, end - span));
    paused = new Range(inside, inside + span);
    onChange.run();
  }

  private double whole() {
    return Math.max(SHORTEST_ALL_SECONDS, end - start);
  }
}
