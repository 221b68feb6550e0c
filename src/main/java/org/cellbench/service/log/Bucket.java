package org.cellbench.service.log;

import org.cellbench.chip.Reading;

/**
 * One sample of a history, or several old ones that were merged. It is valid until the next is
 * added.
 */
public final class Bucket {
  private final HistoryLevel level;
  private final long number;

  Bucket(HistoryLevel level, long number) {
    this.level = level;
    this.number = number;
  }

  /** The time of its first sample. */
  public double first() {
    return level.first(number);
  }

  public double last() {
    return level.last(number);
  }

  public boolean afterPause() {
    return level.afterPause(number);
  }

  /** From the start of the history to its first sample. */
  public Flow flow() {
    return level.flowAtFirst(number);
  }

  /** A channel is given by its place in {@link History#channels}. */
  public Reading low(int channel) {
    return level.trace(channel).extremes().low(HistoryLevel.slot(number));
  }

  public Reading high(int channel) {
    return level.trace(channel).extremes().high(HistoryLevel.slot(number));
  }
}
