package org.cellbench.ui.chart;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** A threshold, and the time in which it was in force. A new value says nothing of the past. */
record ThresholdSpan(ChartThreshold threshold, double from, double to) {
  /**
   * Finds the spans of every threshold.
   *
   * @param present those of these that the past does not know are taken to have always held
   * @param past the thresholds from each time on
   */
  static List<ThresholdSpan> of(
      List<ChartThreshold> present, NavigableMap<Double, List<ChartThreshold>> past) {
    List<ThresholdSpan> spans = new ArrayList<>();
    Map<ChartThreshold, Double> since = new LinkedHashMap<>();
    past.forEach(
        (time, held) -> {
          for (ChartThreshold gone :
              since.keySet().stream().filter(one -> !held.contains(one)).toList()) {
            spans.add(new ThresholdSpan(gone, requireNonNull(since.remove(gone)), time));
          }
          held.forEach(one -> since.putIfAbsent(one, time));
        });
    present.stream()
        .filter(one -> spans.stream().noneMatch(span -> span.threshold.equals(one)))
        .forEach(one -> since.putIfAbsent(one, Double.NEGATIVE_INFINITY));
    since.forEach((one, from) -> spans.add(new ThresholdSpan(one, from, Double.POSITIVE_INFINITY)));
    return spans;
  }

  boolean overlaps(double start, double end) {
    return from <= end && to > start;
  }
}
