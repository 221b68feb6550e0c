package org.cellbench.service.log;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cellbench.chip.Reading;

/**
 * A stretch of history reduced to at most one point a pixel column, each with the lowest and the
 * highest reading in that column. A neighbour on each side lets lines reach the edges.
 */
public final class HistorySlice {
  private final double from;
  private final double to;
  private final double columnWidth;
  private final double[] first;
  private final double[] last;
  private final boolean[] afterPause;
  private final long[] lanesOn;
  private final long[] lanesOff;
  private final List<Lane> lanes;
  private final Map<Channel, Extremes> channels = new LinkedHashMap<>();
  private int size;
  private double column = Double.NEGATIVE_INFINITY;

  HistorySlice(List<Channel> followed, List<Lane> lanes, double from, double to, int columns) {
    this.lanes = lanes;
    this.from = from;
    this.to = to;
    columnWidth = (to - from) / columns;
    // The neighbours, and the part columns at both ends.
    int capacity = columns + 4;
    first = new double[capacity];
    last = new double[capacity];
    afterPause = new boolean[capacity];
    lanesOn = new long[capacity];
    lanesOff = new long[capacity];
    followed.forEach(channel -> channels.put(channel, new Extremes(capacity)));
  }

  public List<Channel> channels() {
    return List.copyOf(channels.keySet());
  }

  /** A lane's place here is its bit in {@link #lanesOn} and {@link #lanesOff}. */
  public List<Lane> lanes() {
    return lanes;
  }

  /** The lanes that were on in any of a point's samples. */
  public long lanesOn(int point) {
    return lanesOn[point];
  }

  /** Those that were off in any. One that is in both changed there. */
  public long lanesOff(int point) {
    return lanesOff[point];
  }

  public int size() {
    return size;
  }

  public double time(int point) {
    return (first[point] + last[point]) / 2;
  }

  /** Whether sampling stopped before this point, so that no line should lead to it. */
  public boolean afterPause(int point) {
    return afterPause[point];
  }

  public Reading low(Channel channel, int point) {
    return Objects.requireNonNull(channels.get(channel)).low(point);
  }

  public Reading high(Channel channel, int point) {
    return Objects.requireNonNull(channels.get(channel)).high(point);
  }

  /** Buckets must come in time order. */
  void add(HistoryLevel level, long bucket) {
    double start = level.first(bucket);
    double end = level.last(bucket);
    boolean paused = level.afterPause(bucket);
    if (end - start <= columnWidth) {
      put(level, bucket, start, end, paused);
    } else if (end < from || start > to) {
      double nearest = end < from ? end : start;
      put(level, bucket, nearest, nearest, paused);
    } else {
      // The order within an old, coarse bucket is lost, so its extremes fill all of its width.
      double left = Math.max(start, from);
      double right = Math.min(end, to);
      for (int i = 0; left + i * columnWidth < right && i < first.length; i++) {
        double time = left + i * columnWidth;
        put(level, bucket, time, time, paused && i == 0);
      }
      put(level, bucket, right, right, false);
    }
  }

  private void put(HistoryLevel level, long bucket, double start, double end, boolean paused) {
    // Columns lie on a grid from time zero, so that a scrolling line keeps its shape.
    double index = Math.floor(start / columnWidth);
    if (index > column && size < first.length) {
      column = index;
      first[size] = start;
      afterPause[size++] = paused;
    }
    last[size - 1] = end;
    lanesOn[size - 1] |= level.lanesOn(bucket);
    lanesOff[size - 1] |= level.lanesOff(bucket);
    int channel = 0;
    for (Extremes extremes : channels.values()) {
      extremes.include(size - 1, level.trace(channel++).extremes(), HistoryLevel.slot(bucket));
    }
  }
}
