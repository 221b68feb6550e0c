package org.cellbench.service.log;

import java.util.Arrays;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Reading.Quality;

/** For one channel, the lowest and highest reading in each of a row of slots, or why none is. */
final class Extremes {
  private static final Quality[] QUALITIES = Quality.values();

  // A slot without a reading is NaN at both ends; its reason is a Quality's place in QUALITIES.
  private float[] low = {};
  private float[] high = {};
  private byte[] reason = {};

  Extremes(int slots) {
    grow(slots);
  }

  Extremes(Extremes other) {
    low = other.low.clone();
    high = other.high.clone();
    reason = other.reason.clone();
  }

  void grow(int slots) {
    int had = low.length;
    low = Arrays.copyOf(low, slots);
    high = Arrays.copyOf(high, slots);
    reason = Arrays.copyOf(reason, slots);
    Arrays.fill(low, had, slots, Float.NaN);
    Arrays.fill(high, had, slots, Float.NaN);
    Arrays.fill(reason, had, slots, code(Quality.ABSENT));
  }

  void empty(int slot) {
    low[slot] = Float.NaN;
    high[slot] = Float.NaN;
    reason[slot] = code(Quality.ABSENT);
  }

  /** False when the slot already spanned this reading. */
  boolean include(int slot, Reading reading) {
    if (!Double.isFinite(reading.value())) {
      reason[slot] = code(reading.quality());
      return true;
    }
    float value = (float) reading.value();
    return widen(slot, value, value);
  }

  void include(int slot, Extremes source, int sourceSlot) {
    if (Float.isNaN(source.low[sourceSlot])) {
      reason[slot] = source.reason[sourceSlot];
    } else {
      widen(slot, source.low[sourceSlot], source.high[sourceSlot]);
    }
  }

  Reading low(int slot) {
    return reading(low[slot], slot);
  }

  Reading high(int slot) {
    return reading(high[slot], slot);
  }

  private Reading reading(float value, int slot) {
    return Float.isNaN(value) ? Reading.none(QUALITIES[reason[slot]]) : Reading.of(value);
  }

  private boolean widen(int slot, float from, float to) {
    if (from >= low[slot] && to <= high[slot]) {
      return false;
    }
    boolean first = Float.isNaN(low[slot]);
    low[slot] = first || from < low[slot] ? from : low[slot];
    high[slot] = first || to > high[slot] ? to : high[slot];
    return true;
  }

  @SuppressWarnings("EnumOrdinal") // The code never leaves this class.
  private static byte code(Quality quality) {
    return (byte) quality.ordinal();
  }
}
