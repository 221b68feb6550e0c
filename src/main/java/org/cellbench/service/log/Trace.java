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

  // The open bucket is summed in doubles, about its first reading.
  private int open;
  private int count;
  private double origin;
  private double sum;
  private double sumOfSquares;

  Trace(int slots, int open) {
    this.slots = slots;
    this.open = open;
    extremes = new Extremes(slots);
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
    if (count > 1 && counts.length == 0) {
      makeRoom();
    }
    if (counts.length > 0) {
      counts[open] = count;
      means[open] = (float) (origin + sum / count);
      squares[open] = (float) squares(open);
    }
    open = slot;
    count = 0;
    sum = 0;
    sumOfSquares = 0;
    extremes.empty(slot);
  }

  /** Counts a value in the open bucket. Its extremes are widened apart, since few values do. */
  void tally(double value) {
    origin = count++ == 0 ? value : origin;
    sum += value - origin;
    sumOfSquares += (value - origin) * (value - origin);
  }

  int count(int slot) {
    int counted = slot == open ? count : counts.length == 0 ? 0 : counts[slot];
    return counted == 0 && extremes.low(slot).good() ? 1 : counted;
  }

  Reading mean(int slot) {
    return count(slot) < 2
        ? extremes.low(slot)
        : Reading.of(slot == open ? origin + sum / count : means[slot]);
  }

  /** The sum of the squared distances from the mean. */
  double squares(int slot) {
    if (slot == open) {
      return count < 2 ? 0 : Math.max(0, sumOfSquares - sum * sum / count);
    }
    return counts.length == 0 ? 0 : squares[slot];
  }

  private void makeRoom() {
    counts = Arrays.copyOf(counts, slots);
    means = Arrays.copyOf(means, slots);
    squares = Arrays.copyOf(squares, slots);
  }
}
