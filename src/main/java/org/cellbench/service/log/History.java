package org.cellbench.service.log;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.jspecify.annotations.Nullable;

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

  /**
   * A history begins with this many levels, from a second up. Finer ones come as they are needed.
   */
  private static final int COARSE_LEVELS = 11;

  private static final int MAX_CHANNELS = 40;
  private static final int MAX_MARKERS = 2000;

  // A pause is an interval this much longer than those on both sides of it.
  private static final double PAUSE_RATIO = 8;
  private static final double SHORTEST_PAUSE_SECONDS = 2;

  private final List<HistoryLevel> levels = new ArrayList<>();
  private final Map<Channel, Integer> channels = new LinkedHashMap<>();

  /** For each channel, the values that the coarse levels have yet to count. */
  private final List<Tally> thisSecond = new ArrayList<>();

  private final Deque<Marker> markers = new ArrayDeque<>();
  private ChannelReadings splitter = new ChannelReadings();
  private Lanes lanes = new Lanes();
  private @Nullable Sample latest;
  private Flow flow = Flow.NONE;
  private Flow flowIfNoPause = Flow.NONE;

  /** The pack's last known voltage: a row that lacks a cell still has its current. */
  private double volts = Double.NaN;

  private int era;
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
      for (int i = 0; i < COARSE_LEVELS; i++) {
        levels.add(new HistoryLevel(Math.pow(LEVEL_STEP, i)));
      }
    } else if (time > end) {
      notePause(time - end);
    }
    double voltsBefore = volts;
    double read = Flow.volts(sample);
    volts = Double.isNaN(read) ? volts : read;
    if (latest != null && time > end) {
      flowIfNoPause = flow.plus(latest, voltsBefore, sample, volts);
      flow = paused ? flow.blindFor(time - end) : flowIfNoPause;
    }
    end = time;
    latest = sample;
    long states = lanes.add(sample);
    prepareLevels(time);
    for (HistoryLevel level : levels) {
      level.advance(time, paused, states, flow);
    }
    splitter.forEach(sample, this::include);
  }

  private void prepareLevels(double time) {
    // Until two samples share a bucket of the finest level, a finer one would be just the same.
    while (levels.get(0).holds(time) && levels.get(0).width() > FINEST_SECONDS) {
      handOverTallies();
      levels.add(0, new HistoryLevel(levels.get(0), levels.get(0).width() / LEVEL_STEP));
    }
    if (!levels.get(fineLevels()).holds(time)) {
      handOverTallies();
    }
  }

  private int fineLevels() {
    return levels.size() - COARSE_LEVELS;
  }

  /** Call it before a coarse bucket closes, and before a mean is read. */
  private void handOverTallies() {
    for (int index = 0; index < thisSecond.size(); index++) {
      Tally tally = thisSecond.get(index);
      for (int i = fineLevels(); i < levels.size(); i++) {
        levels.get(i).trace(index).tally().add(tally);
      }
      tally.clear();
    }
  }

  /** Notes that a fault set or cleared. Only the latest 2000 markers are kept. */
  public void mark(double time, String label, boolean set) {
    mark(new Marker(time, label, set));
  }

  /** Notes something that was done, such as a write, in a word or two. */
  public void note(double time, String label) {
    mark(new Marker(time, label, Marker.Kind.NOTE));
  }

  private void mark(Marker marker) {
    if (markers.size() == MAX_MARKERS) {
      markers.removeFirst();
    }
    markers.addLast(marker);
  }

  public void clear() {
    era++;
    levels.clear();
    channels.clear();
    thisSecond.clear();
    markers.clear();
    splitter = new ChannelReadings();
    lanes = new Lanes();
    latest = null;
    flow = Flow.NONE;
    volts = Double.NaN;
    end = 0;
    interval = Double.POSITIVE_INFINITY;
    paused = false;
  }

  /** Changes when the history begins again, after which the old times mean nothing. */
  public int era() {
    return era;
  }

  public boolean isEmpty() {
    return levels.isEmpty();
  }

  /** The time of the oldest sample held; 0 when empty. */
  public double start() {
    if (isEmpty()) {
      return 0;
    }
    HistoryLevel coarsest = levels.get(levels.size() - 1);
    return coarsest.first(coarsest.oldest());
  }

  /** The time of the newest sample; 0 when empty. */
  public double end() {
    return end;
  }

  /** From the first sample to the newest. */
  public Flow flow() {
    return flow;
  }

  /** Whether sampling seems to have stopped before the newest sample. */
  public boolean paused() {
    return paused;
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

  /** Every FET, and every mode, balanced cell and flag that has been on, up to 64. */
  public List<Lane> lanes() {
    return lanes.all();
  }

  /** Where lanes changed between two times, oldest first. */
  public List<Edge> edges(double from, double to) {
    return lanes.edges(from, to);
  }

  /** The time of the nearest sample that can still be told from its neighbours. */
  public double nearest(double time) {
    if (isEmpty()) {
      return 0;
    }
    HistoryLevel level = levels.get(finestAt(time));
    long bucket = level.floor(time);
    double before = time < level.last(bucket) ? level.first(bucket) : level.last(bucket);
    double after =
        time < level.last(bucket) || bucket == level.newest()
            ? level.last(bucket)
            : level.first(bucket + 1);
    return time - before <= after - time ? before : after;
  }

  /** The sample at a time, or else the last before it. */
  public Optional<Moment> at(double time) {
    if (isEmpty() || time < start()) {
      return Optional.empty();
    }
    handOverTallies();
    HistoryLevel level = levels.get(finestAt(time));
    long bucket = level.floor(time);
    Map<Channel, Reading> readings = new LinkedHashMap<>();
    channels.forEach(
        (channel, i) -> readings.put(channel, level.trace(i).mean(HistoryLevel.slot(bucket))));
    double earlier = bucket > level.oldest() ? level.last(bucket - 1) : level.first(bucket);
    List<Lane> on = lanes.named(lanes.at(time, level.lanesOn(bucket)));
    Map<String, Boolean> fets = new LinkedHashMap<>();
    lanes().stream()
        .filter(lane -> lane.kind() == Lane.Kind.FET)
        .forEach(fet -> fets.put(fet.name(), on.contains(fet)));
    return Optional.of(
        new Moment(
            time,
            level.last(bucket) - earlier,
            level.last(bucket) > level.first(bucket),
            readings,
            on,
            fets));
  }

  /** Empty if there is no sample between the two times. */
  public Optional<Stretch> stretch(double from, double to) {
    var sums = new StretchSums(channels);
    walk(from, to, sums::add);
    return sums.result();
  }

  /** Hands over the samples between two times, oldest first and as finely as they are held. */
  public void forEachBucket(double from, double to, Consumer<Bucket> action) {
    walk(from, to, (level, bucket) -> action.accept(new Bucket(level, bucket)));
  }

  private void walk(double from, double to, ObjLongConsumer<HistoryLevel> action) {
    handOverTallies();
    double next = from;
    for (int i = isEmpty() ? -1 : finestAt(from); i >= 0; i--) {
      HistoryLevel level = levels.get(i);
      for (long bucket = level.floor(next);
          bucket <= level.newest() && level.first(bucket) <= to;
          bucket++) {
        // Buckets nest, so a finer level can take over at the start of any.
        if (i > 0 && levels.get(i - 1).reaches(level.first(bucket))) {
          next = level.first(bucket);
          break;
        }
        if (level.last(bucket) >= from) {
          action.accept(level, bucket);
        }
        next = Double.NaN;
      }
      if (Double.isNaN(next)) {
        break;
      }
    }
  }

  private int finestAt(double time) {
    int finest = 0;
    while (finest < levels.size() - 1 && !levels.get(finest).reaches(time)) {
      finest++;
    }
    return finest;
  }

  /** Reduces a window to pixel columns, at a cost that depends on their number alone. */
  public HistorySlice slice(double from, double to, int columns) {
    if (!(to > from) || columns < 1) {
      throw new IllegalArgumentException("A slice needs a length and a width");
    }
    var slice = new HistorySlice(channels(), lanes(), from, to, columns);
    if (isEmpty()) {
      return slice;
    }
    int finest = 0;
    while (finest < levels.size() - 1 && levels.get(finest + 1).width() <= (to - from) / columns) {
      finest++;
    }
    int coarsest = finest;
    while (coarsest < levels.size() - 1 && !levels.get(coarsest).reaches(from)) {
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
      flow = flowIfNoPause;
      levels.forEach(level -> level.cancelPause(end, flow));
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
      thisSecond.add(new Tally());
    }
    for (int i = 0; i < levels.size(); i++) {
      // A bucket lies within those of the coarser levels, so they too span the reading already.
      if (!levels.get(i).trace(index).widen(reading)) {
        break;
      }
    }
    if (Double.isFinite(reading.value())) {
      thisSecond.get(index).add(reading.value());
      for (int i = 0; i < fineLevels(); i++) {
        levels.get(i).trace(index).tally().add(reading.value());
      }
    }
  }
}
