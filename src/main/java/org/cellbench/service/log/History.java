package org.cellbench.service.log;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;

/**
 * The past of a pack in bounded memory. Every sample goes into levels of ever wider time buckets,
 * which keep their lowest and highest reading, so the recent past is exact and no spike is ever
 * lost. Buckets span time and not a count of samples, because the spacing of samples varies.
 *
 * <p>Not thread-safe: one thread at a time fills and reads it.
 */
public final class History {
  private static final double FINEST_SECONDS = 1.0 / 1024;
  private static final int LEVEL_STEP = 4;
  private static final int LEVELS = 16;
  private static final int MAX_CHANNELS = 40;
  private static final int MAX_MARKERS = 2000;

  // A pause is an interval this much longer than those on both sides of it.
  private static final double PAUSE_RATIO = 8;
  private static final double SHORTEST_PAUSE_SECONDS = 2;

  private final List<HistoryLevel> levels = new ArrayList<>();
  private final Map<Channel, Integer> channels = new LinkedHashMap<>();
  private final Deque<Marker> markers = new ArrayDeque<>();
  private double end;
  private double interval = Double.POSITIVE_INFINITY;
  private boolean paused;

  /** Adds the next sample. One from before the last begins a new history: the clock restarted. */
  public void add(Sample sample) {
    double time = sample.time();
    if (!isEmpty() && time < end) {
      clear();
    }
    if (isEmpty()) {
      for (int i = 0; i < LEVELS; i++) {
        levels.add(new HistoryLevel(FINEST_SECONDS * Math.pow(LEVEL_STEP, i)));
      }
    } else if (time > end) {
      notePause(time - end);
    }
    end = time;
    for (HistoryLevel level : levels) {
      level.advance(time, paused);
    }
    ChannelReadings.forEach(sample, this::include);
  }

  /** Notes that a flag set or cleared. Only the latest 2000 markers are kept. */
  public void mark(double time, String label, boolean set) {
    if (markers.size() == MAX_MARKERS) {
      markers.removeFirst();
    }
    markers.addLast(new Marker(time, label, set));
  }

  public void clear() {
    levels.clear();
    channels.clear();
    markers.clear();
    end = 0;
    interval = Double.POSITIVE_INFINITY;
    paused = false;
  }

  public boolean isEmpty() {
    return levels.isEmpty();
  }

  /** The time of the oldest sample held; 0 when empty. */
  public double start() {
    if (isEmpty()) {
      return 0;
    }
    HistoryLevel coarsest = levels.get(LEVELS - 1);
    return coarsest.first(coarsest.oldest());
  }

  /** The time of the newest sample; 0 when empty. */
  public double end() {
    return end;
  }

  /** Everything that has been measured, in the order that it first was. */
  public List<Channel> channels() {
    return List.copyOf(channels.keySet());
  }

  /** The markers between two times, oldest first. */
  public List<Marker> markers(double from, double to) {
    return markers.stream()
        .filter(marker -> marker.time() >= from && marker.time() <= to)
        .sorted(Comparator.comparingDouble(Marker::time))
        .toList();
  }

  /** Reduces a window to pixel columns, at a cost that depends on their number alone. */
  public HistorySlice slice(double from, double to, int columns) {
    if (!(to > from) || columns < 1) {
      throw new IllegalArgumentException("A slice needs a length and a width");
    }
    var slice = new HistorySlice(channels(), from, to, columns);
    if (isEmpty()) {
      return slice;
    }
    int finest = 0;
    while (finest < LEVELS - 1 && levels.get(finest + 1).width() <= (to - from) / columns) {
      finest++;
    }
    int coarsest = finest;
    while (coarsest < LEVELS - 1 && !levels.get(coarsest).reaches(from)) {
      coarsest++;
    }
    // Each level serves until the next finer one has data.
    double done = Double.NEGATIVE_INFINITY;
    for (int i = coarsest; i >= finest; i--) {
      HistoryLevel level = levels.get(i);
      HistoryLevel finer = levels.get(Math.max(i - 1, finest));
      double handOver = i == finest ? Double.POSITIVE_INFINITY : finer.first(finer.oldest());
      for (long bucket = level.floor(Math.max(from, done));
          bucket <= level.newest() && level.first(bucket) < handOver && done < to;
          bucket++) {
        if (level.first(bucket) > done) {
          slice.add(level, bucket);
          done = level.last(bucket);
        }
      }
    }
    return slice;
  }

  private void notePause(double next) {
    if (paused && interval <= PAUSE_RATIO * next) {
      // The long interval was the first of a slower pace.
      levels.forEach(level -> level.cancelPause(end));
    }
    paused = next > SHORTEST_PAUSE_SECONDS && next > PAUSE_RATIO * interval;
    interval = next;
  }

  private void include(Channel channel, Reading reading) {
    Integer index = channels.get(channel);
    if (index == null) {
      if (reading.quality() == Reading.Quality.ABSENT || channels.size() == MAX_CHANNELS) {
        return;
      }
      index = channels.size();
      channels.put(channel, index);
      levels.forEach(HistoryLevel::addChannel);
    }
    for (HistoryLevel level : levels) {
      // A bucket lies within those of the coarser levels, so they too span the reading already.
      if (!level.channel(index).include(HistoryLevel.slot(level.newest()), reading)) {
        return;
      }
    }
  }
}
