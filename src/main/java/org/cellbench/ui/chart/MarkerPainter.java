package org.cellbench.ui.chart;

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
import org.cellbench.service.log.Marker;
import org.jfree.data.Range;

/** Draws markers as lines through all the panels, with their labels in a strip above. */
record MarkerPainter(Graphics2D g, Rectangle2D data, Range time, Palette palette) {
  private static final Stroke SET = new BasicStroke(1);
  private static final Stroke CLEARED = PanelPlot.dashed(3, 3);
  private static final int LINE_SPACING = 3;
  private static final int SIGN_HALF_WIDTH = 4;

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
      g.drawString(
          caption.text(), (int) x(caption.named) - SIGN_HALF_WIDTH + 1, (int) data.getMinY() - 4);
    }
  }

  /** A marker's label, which also counts those that it leaves no room for: "▲OVF +2". */
  record Caption(Marker named, int others) {
    String text() {
      return MarkerPainter.text(named) + (others > 0 ? " +" + others : "");
    }
  }

  /** Trips take their places first, so a label that stands for any trip names one. */
  static List<Caption> captions(
      List<Marker> markers, ToDoubleFunction<Marker> x, ToIntFunction<String> width) {
    NavigableMap<Double, Caption> placed = new TreeMap<>();
    Map<String, Integer> widths = new HashMap<>();
    int countWidth = width.applyAsInt(" +" + markers.size()) + SIGN_HALF_WIDTH;
    ToDoubleFunction<Marker> end =
        marker ->
            x.applyAsDouble(marker)
                + widths.computeIfAbsent(text(marker), width::applyAsInt)
                + countWidth;
    for (Marker marker : markers.stream().sorted(Comparator.comparing(Marker::kind)).toList()) {
      double at = x.applyAsDouble(marker);
      Map.Entry<Double, Caption> before = placed.floorEntry(at);
      Map.Entry<Double, Caption> after = placed.higherEntry(at);
      Map.Entry<Double, Caption> inTheWay =
          before != null && at < end.applyAsDouble(before.getValue().named)
              ? before
              : after != null && after.getKey() < end.applyAsDouble(marker) ? after : null;
      if (inTheWay == null) {
        placed.put(at, new Caption(marker, 0));
      } else {
        Caption host = inTheWay.getValue();
        placed.put(inTheWay.getKey(), new Caption(host.named, host.others + 1));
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
