package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.List;

/**
 * A history at one resolution: a ring of the latest time buckets that hold a sample. Buckets are
 * numbered from the first ever opened.
 */
final class HistoryLevel {
  /** A power of two, and at least four buckets for each pixel of a wide chart. */
  static final int CAPACITY = 8192;

  private final double width;
  private final double[] first = new double[CAPACITY];
  private final double[] last = new double[CAPACITY];
  private final boolean[] afterPause = new boolean[CAPACITY];
  private final List<Extremes> channels = new ArrayList<>();
  private long count;
  private double bucketEnd = Double.NEGATIVE_INFINITY;

  HistoryLevel(double width) {
    this.width = width;
  }

  static int slot(long bucket) {
    return (int) (bucket & (CAPACITY - 1));
  }

  double width() {
    return width;
  }

  void addChannel() {
    channels.add(new Extremes(CAPACITY));
  }

  Extremes channel(int index) {
    return channels.get(index);
  }

  /** Makes the newest bucket the one that holds {@code time}. */
  void advance(double time, boolean paused) {
    if (time >= bucketEnd) {
      bucketEnd = (Math.floor(time / width) + 1) * width;
      int slot = slot(count++);
      first[slot] = time;
      afterPause[slot] = paused;
      for (Extremes channel : channels) {
        channel.empty(slot);
      }
    }
    last[slot(newest())] = time;
  }

  /** Takes back the pause before the latest sample, which was at {@code time}. */
  void cancelPause(double time) {
    if (first(newest()) >= time) {
      afterPause[slot(newest())] = false;
    }
  }

  long oldest() {
    return Math.max(0, count - CAPACITY);
  }

  long newest() {
    return count - 1;
  }

  /** Whether nothing from {@code time} on has been dropped. */
  boolean reaches(double time) {
    return oldest() == 0 || first(oldest()) <= time;
  }

  double first(long bucket) {
    return first[slot(bucket)];
  }

  double last(long bucket) {
    return last[slot(bucket)];
  }

  boolean afterPause(long bucket) {
    return afterPause[slot(bucket)];
  }

  /** The last bucket that starts at or before {@code time}, or else the oldest. */
  long floor(double time) {
    long low = oldest();
    long high = newest();
    while (low < high) {
      long middle = (low + high + 1) / 2;
      if (first(middle) <= time) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
