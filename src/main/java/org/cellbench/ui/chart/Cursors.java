package org.cellbench.ui.chart;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.cellbench.service.log.Edge;

/** Where a chart's two cursors stand. */
public final class Cursors {
  /** Cursor A and cursor B, each with what it snapped to, and which was moved last. */
  public record Places(Optional<Edge> a, Optional<Edge> b, boolean onB) {
    static final Places NONE = new Places(Optional.empty(), Optional.empty(), false);

    /** The one that was moved last. */
    public Optional<Edge> active() {
      return onB ? b : a;
    }

    public String activeName() {
      return onB ? "B" : "A";
    }

    public boolean both() {
      return a.isPresent() && b.isPresent();
    }
  }

  private final ObjectProperty<Places> places = new SimpleObjectProperty<>(Places.NONE);

  Cursors() {}

  public ReadOnlyObjectProperty<Places> places() {
    return places;
  }

  public void clear() {
    places.set(Places.NONE);
  }

  void restore(Places earlier) {
    places.set(earlier);
  }

  void move(boolean b, Edge to) {
    Places now = places.get();
    places.set(
        b ? new Places(now.a, Optional.of(to), true) : new Places(Optional.of(to), now.b, false));
  }

  /** Places A, then B, and from then on moves the nearer. */
  void place(Edge at) {
    Places now = places.get();
    double toA = now.a.map(a -> Math.abs(a.time() - at.time())).orElse(-2.0);
    double toB = now.b.map(b -> Math.abs(b.time() - at.time())).orElse(-1.0);
    // A second click on the only cursor's place is no wish for another.
    move(toB < toA && toA != 0, at);
  }
}
