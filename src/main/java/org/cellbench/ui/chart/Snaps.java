package org.cellbench.ui.chart;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.Edge;
import org.cellbench.service.log.History;
import org.cellbench.service.log.HistorySlice;
import org.cellbench.units.Numbers;

/** Finds what a cursor snaps to: markers, edges of lanes, crossed thresholds, steps of current. */
record Snaps(History history, List<ThresholdSpan> spans) {
  private static final int COLUMNS = 8192;
  private static final double LEAST_STEP_AMPS = 0.5;
  private static final int MOST_NAMED = 3;

  /** The nearest within reach of a time, or else the nearest sample. */
  Edge near(double time, double reach) {
    return between(time - reach, time + reach).stream()
        .min(Comparator.comparingDouble(edge -> Math.abs(edge.time() - time)))
        .orElseGet(() -> new Edge(history.nearest(time), ""));
  }

  /** The first after a time, or with a negative direction the last before it. */
  Optional<Edge> next(double time, int direction) {
    // Near first, since a short stretch is searched in finer detail.
    for (double reach = 8; reach < 8 * (history.end() - history.start() + 8); reach *= 8) {
      Optional<Edge> found =
          between(direction < 0 ? time - reach : time, direction < 0 ? time : time + reach).stream()
              .filter(edge -> edge.time() != time)
              .min(Comparator.comparingDouble(edge -> Math.abs(edge.time() - time)));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** One for each time at which anything happened, with all that did. */
  private List<Edge> between(double from, double to) {
    if (!(to > from)) {
      return List.of();
    }
    List<Edge> all = new ArrayList<>();
    history.markers(from, to).forEach(marker -> all.add(new Edge(marker.time(), marker.text())));
    all.addAll(history.edges(from, to));
    HistorySlice slice = history.slice(from, to, COLUMNS);
    spans.stream()
        .filter(span -> span.overlaps(from, to))
        .forEach(span -> addCrossings(slice, span, all));
    Panel.CURRENT.select(slice.channels()).forEach(current -> addSteps(slice, current, all));
    Map<Double, Set<String>> byTime = new TreeMap<>();
    all.stream()
        .filter(edge -> edge.time() >= from && edge.time() <= to)
        .forEach(
            edge ->
                byTime.computeIfAbsent(edge.time(), t -> new LinkedHashSet<>()).add(edge.text()));
    return byTime.entrySet().stream()
        .map(
            at ->
                new Edge(
                    at.getKey(), at.getValue().stream().limit(MOST_NAMED).collect(joining(", "))))
        .toList();
  }

  /** As a chip sees it: the first line to cross a limit, and the last to cross a recovery level. */
  private static void addCrossings(HistorySlice slice, ThresholdSpan span, List<Edge> edges) {
    ChartThreshold threshold = span.threshold();
    // A history holds floats, in which a reading of the threshold's own code must equal it.
    double level = (float) threshold.value();
    List<Channel> channels = threshold.panel().select(slice.channels());
    List<Channel> wasAbove = List.of();
    List<Channel> wasBelow = List.of();
    for (int i = 0; i < slice.size(); i++) {
      int point = i;
      List<Channel> above =
          channels.stream().filter(c -> slice.high(c, point).value() > level).toList();
      List<Channel> below =
          channels.stream().filter(c -> slice.low(c, point).value() < level).toList();
      if (above.isEmpty() && below.isEmpty()) {
        continue;
      }
      boolean known = !wasAbove.isEmpty() || !wasBelow.isEmpty();
      List<Channel> rose =
          threshold.recovery()
              ? (below.isEmpty() ? wasBelow : List.of())
              : (wasAbove.isEmpty() ? above : List.of());
      List<Channel> fell =
          threshold.recovery()
              ? (above.isEmpty() ? wasAbove : List.of())
              : (wasBelow.isEmpty() ? below : List.of());
      if (known
          && span.overlaps(slice.time(i), slice.time(i))
          && !(rose.isEmpty() && fell.isEmpty())) {
        String what =
            rose.isEmpty()
                ? fell.get(0).name() + " falls past "
                : rose.get(0).name() + " rises past ";
        edges.add(new Edge(slice.time(point), what + threshold.label()));
      }
      wasAbove = above;
      wasBelow = below;
    }
  }

  private static void addSteps(HistorySlice slice, Channel current, List<Edge> edges) {
    for (int i = 1; i < slice.size(); i++) {
      double before = slice.high(current, i - 1).value();
      double after = slice.high(current, i).value();
      if (Math.abs(after - before) > Math.max(LEAST_STEP_AMPS, Math.abs(before) / 4)) {
        edges.add(new Edge(slice.time(i), "Current steps to " + Numbers.fixed(after, 2) + " A"));
      }
    }
  }
}
