package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A history at one resolution: a ring of the latest time buckets that hold a sample. Buckets are
 * numbered from the first ever opened.
 */
final class HistoryLevel {
  /** A power of two, and at least four buckets for each pixel of a wide chart. */
  static final int CAPACITY = 8192;

  /** A level that takes over three days to fill this many slots begins with no more. */
  private static final int FEW_SLOTS = 1024;

  private static final double SLOW_SECONDS = 256;

  private final double width;
  private final List<Trace> traces = new ArrayList<>();
  private double[] first = {};
  private double[] last = {};
  private boolean[] afterPause = {};
  private long[] lanesOn = {};
  private long[] lanesOff = {};
  private Flows flowAtFirst = new Flows();

  /** Of the closed buckets; the open one's is {@link #latestFlow}. */
  private Flows flowAtLast = new Flows();

  private Flow latestFlow = Flow.NONE;
  private long count;
  private double bucketEnd = Double.NEGATIVE_INFINITY;

  HistoryLevel(double width) {
    this.width = width;
    grow(width < SLOW_SECONDS ? CAPACITY : FEW_SLOTS);
  }

  /** A copy with narrower buckets, of a level that has one sample in each. */
  HistoryLevel(HistoryLevel other, double width) {
    this.width = width;
    other.traces.forEach(trace -> traces.add(new Trace(trace)));
    first = other.first.clone();
    last = other.last.clone();
    afterPause = other.afterPause.clone();
    lanesOn = other.lanesOn.clone();
    lanesOff = other.lanesOff.clone();
    flowAtFirst = new Flows(other.flowAtFirst);
    flowAtLast = new Flows(other.flowAtLast);
    latestFlow = other.latestFlow;
    count = other.count;
    bucketEnd = bucketEndAt(other.last(other.newest()));
  }

  private double bucketEndAt(double time) {
    return (Math.floor(time / width) + 1) * width;
  }

  /** Whether a sample at this time would go into the newest bucket. */
  boolean holds(double time) {
    return time < bucketEnd;
  }

  private void grow(int slots) {
    first = Arrays.copyOf(first, slots);
    last = Arrays.copyOf(last, slots);
    afterPause = Arrays.copyOf(afterPause, slots);
    lanesOn = Arrays.copyOf(lanesOn, slots);
    lanesOff = Arrays.copyOf(lanesOff, slots);
    flowAtFirst.grow(slots);
    flowAtLast.grow(slots);
    traces.forEach(trace -> trace.grow(slots));
  }

  static int slot(long bucket) {
    return (int) (bucket & (CAPACITY - 1));
  }

  double width() {
    return width;
  }

  void addChannel() {
    traces.add(new Trace(first.length, slot(newest())));
  }

  Trace trace(int index) {
    return traces.get(index);
  }

  /** Makes the newest bucket the one that holds a sample, and notes its lanes and its flow. */
  void advance(double time, boolean paused, long lanes, Flow flow) {
    if (!holds(time)) {
      if (count == first.length && count < CAPACITY) {
        grow(CAPACITY);
      }
      if (count > 0) {
        flowAtLast.set(slot(newest()), latestFlow);
      }
      bucketEnd = bucketEndAt(time);
      int slot = slot(count++);
      first[slot] = time;
      afterPause[slot] = paused;
      lanesOn[slot] = 0;
      lanesOff[slot] = 0;
      flowAtFirst.set(slot, flow);
      for (Trace trace : traces) {
        trace.open(slot);
      }
    }
    int slot = slot(newest());
    last[slot] = time;
    lanesOn[slot] |= lanes;
    lanesOff[slot] |= ~lanes;
    latestFlow = flow;
  }

  /** Takes back the pause before the latest sample, which was at {@code time}. */
  void cancelPause(double time, Flow flow) {
    latestFlow = flow;
    if (first(newest()) >= time) {
      afterPause[slot(newest())] = false;
      flowAtFirst.set(slot(newest()), flow);
    }
  }

  /** The lanes that were on in any of the bucket's samples, a bit each. */
  long lanesOn(long bucket) {
    return lanesOn[slot(bucket)];
  }

  long lanesOff(long bucket) {
    return lanesOff[slot(bucket)];
  }

  /** Since the history began. */
  Flow flowAtFirst(long bucket) {
    return flowAtFirst.get(slot(bucket));
  }

  Flow flowAtLast(long bucket) {
    return bucket == newest() ? latestFlow : flowAtLast.get(slot(bucket));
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
