package org.cellbench.ui.chart;

import static java.util.stream.Collectors.joining;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.cellbench.service.log.Marker;
import org.jfree.data.Range;

/** Draws markers as lines through all the panels, with labels above that end by {@code right}. */
record MarkerPainter(Graphics2D g, Rectangle2D data, Range time, Palette palette, double right) {
  private static final Stroke SET = new BasicStroke(1);
  private static final Stroke CLEARED = PanelPlot.dashed(3, 3);
  private static final int LINE_SPACING = 3;
  private static final int SIGN_HALF_WIDTH = 4;
  private static final int MOST_TRIPS_NAMED = 3;

  /** Above this many, lines through the panels would hide the readings, so they become ticks. */
  private static final int CROWD = 40;

  static String text(Marker marker) {
    return switch (marker.kind()) {
          case TRIP -> "▲";
          case NOTE -> "◆";
          case RECOVERY -> "▽";
        }
        + marker.label();
  }

  void paint(List<Marker> markers) {
    double bottom = markers.size() > CROWD ? data.getMinY() + 6 : data.getMaxY();
    // Trips last, and thinned out only by other trips: nothing else may cover one.
    for (Marker.Kind kind : List.of(Marker.Kind.RECOVERY, Marker.Kind.NOTE, Marker.Kind.TRIP)) {
      double drawn = Double.NEGATIVE_INFINITY;
      g.setPaint(Palette.faded(color(kind), kind == Marker.Kind.TRIP ? 220 : 170));
      g.setStroke(kind == Marker.Kind.TRIP ? SET : CLEARED);
      for (Marker marker : markers) {
        if (marker.kind() == kind && x(marker) - drawn >= LINE_SPACING) {
          drawn = x(marker);
          g.draw(new Line2D.Double(drawn, data.getMinY() - 2, drawn, bottom));
        }
      }
    }
    g.setFont(Palette.FONT);
    for (Caption caption : captions(markers, this::x, g.getFontMetrics()::stringWidth)) {
      g.setPaint(color(caption.named.kind()));
      int left = (int) x(caption.named) - SIGN_HALF_WIDTH + 1;
      g.drawString(
          shortened(caption.text(), right - left, g.getFontMetrics()::stringWidth),
          left,
          (int) data.getMinY() - 4);
    }
  }

  /** Drops whole words from the end until it fits. */
  static String shortened(String text, double room, ToIntFunction<String> width) {
    String kept = text;
    String shown = text;
    while (width.applyAsInt(shown) > room && kept.contains(" ")) {
      kept = kept.substring(0, kept.lastIndexOf(' '));
      shown = kept.replaceFirst(",$", "") + "…";
    }
    return shown;
  }

  /**
   * A marker's label, with those that it leaves no room for: other trips by name, and a count of
   * the rest. "▲OVF DSCF +2".
   */
  record Caption(Marker named, List<String> trips, int others) {
    String names() {
      return MarkerPainter.text(named) + trips.stream().map(" "::concat).collect(joining());
    }

    String text() {
      return names() + (others > 0 ? " +" + others : "");
    }

    Caption with(Marker hidden) {
      boolean news =
          hidden.kind() == Marker.Kind.TRIP
              && !hidden.label().equals(named.label())
              && !trips.contains(hidden.label())
              && trips.size() + 1 < MOST_TRIPS_NAMED;
      return news
          ? new Caption(
              named, Stream.concat(trips.stream(), Stream.of(hidden.label())).toList(), others)
          : new Caption(named, trips, others + 1);
    }
  }

  /** Trips take their places first, so a label that stands for any trip names one. */
  static List<Caption> captions(
      List<Marker> markers, ToDoubleFunction<Marker> x, ToIntFunction<String> width) {
    NavigableMap<Double, Caption> placed = new TreeMap<>();
    Map<String, Integer> widths = new HashMap<>();
    int countWidth = width.applyAsInt(" +" + markers.size()) + SIGN_HALF_WIDTH;
    ToDoubleFunction<Caption> end =
        caption ->
            x.applyAsDouble(caption.named)
                + widths.computeIfAbsent(caption.names(), width::applyAsInt)
                + countWidth;
    for (Marker marker : markers.stream().sorted(Comparator.comparing(Marker::kind)).toList()) {
      double at = x.applyAsDouble(marker);
      var own = new Caption(marker, List.of(), 0);
      Map.Entry<Double, Caption> before = placed.floorEntry(at);
      Map.Entry<Double, Caption> after = placed.higherEntry(at);
      Map.Entry<Double, Caption> inTheWay =
          before != null && at < end.applyAsDouble(before.getValue())
              ? before
              : after != null && after.getKey() < end.applyAsDouble(own) ? after : null;
      if (inTheWay == null) {
        placed.put(at, own);
      } else {
        placed.put(inTheWay.getKey(), inTheWay.getValue().with(marker));
      }
    }
    return List.copyOf(placed.values());
  }

  private Color color(Marker.Kind kind) {
    return switch (kind) {
      case TRIP -> palette.fault();
      case NOTE -> palette.current();
      case RECOVERY -> palette.recovery();
    };
  }

  private double x(Marker marker) {
    double share = (marker.time() - time.getLowerBound()) / time.getLength();
    return Math.floor(data.getMinX() + share * data.getWidth()) + 0.5;
  }
}
