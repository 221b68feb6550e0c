package org.cellbench.service.log;

import java.util.Map;

/**
 * The figures of the samples between two times, both included.
 *
 * @param from with {@code to}, the first and the last sample counted. Among old, merged samples
 *     they can lie outside what was asked for
 * @param figures for each channel that has a reading in the stretch
 */
public record Stretch(double from, double to, Map<Channel, Figures> figures, Flow flow) {
  /**
   * One channel's.
   *
   * @param change from the first sample to the last; NaN if either has no reading
   * @param noise the standard deviation about the mean
   */
  public record Figures(
      long samples, double change, double least, double most, double mean, double noise) {}
}
