package org.cellbench.service.log;

import java.util.Arrays;
import org.cellbench.chip.Reading;

/** One channel in one level of a history: each bucket's extremes, mean and scatter. */
final class Trace {
  private final Extremes extremes;
  private int slots;

  // Empty until a bucket holds two readings, which at the finest levels none ever does.
  private int[] counts = {};
  private float[] means = {};
  private float[] squares = {};

  private int open;
  private final Tally tally = new Tally();

  Trace(int slots, int open) {
    this.slots = slots;
    this.open = open;
    extremes = new Extremes(slots);
  }

  /** A copy of a trace whose buckets hold one reading each. */
  Trace(Trace other) {
    slots = other.slots;
    open = other.open;
    extremes = new Extremes(other.extremes);
    tally.add(other.tally);
  }

  Extremes extremes() {
    return extremes;
  }

  void grow(int newSlots) {
    slots = newSlots;
    extremes.grow(slots);
    if (counts.length > 0) {
      makeRoom();
    }
  }

  /** Closes the open bucket, and opens an empty one. */
  void open(int slot) {
    if (tally.count() > 1 && counts.length == 0) {
      makeRoom();
    }
    if (counts.length > 0) {
      counts[open] = tally.count();
      means[open] = (float) tally.mean();
      squares[open] = (float) squares(open);
    }
    open = slot;
    tally.clear();
    extremes.empty(slot);
  }

  /** False when the open bucket already spanned this reading. */
  boolean widen(Reading reading) {
    return extremes.include(open, reading);
  }

  /** Of the open bucket. Its extremes are widened apart, since few values do that. */
  Tally tally() {
    return tally;
  }

  int count(int slot) {
    int counted = slot == open ? tally.count() : counts.length == 0 ? 0 : counts[slot];
    return counted == 0 && extremes.low(slot).good() ? 1 : counted;
  }

  Reading mean(int slot) {
    return count(slot) < 2
        ? extremes.low(slot)
        : Reading.of(slot == open ? tally.mean() : means[slot]);
  }

  /** The sum of the squared distances from the mean. */
  double squares(int slot) {
    if (slot == open) {
      return tally.squares();
    }
    return counts.length == 0 ? 0 : squares[slot];
  }

  private void makeRoom() {
    counts = Arrays.copyOf(counts, slots);
    means = Arrays.copyOf(means, slots);
    squares = Arrays.copyOf(squares, slots);
  }
}
