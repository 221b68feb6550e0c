package org.cellbench.ui.chart;

import java.util.OptionalDouble;

/** What stands behind thresholds that can be dragged or typed. */
public interface Tuner {
  /** Whether this one can be changed just now. */
  boolean takes(ChartThreshold threshold);

  /** The level that the chip would hold for a dragged one; empty beyond its range. */
  OptionalDouble nearest(ChartThreshold threshold, double value);

  /** Its value as it would be typed. */
  String text(ChartThreshold threshold);

  void drop(ChartThreshold threshold, double value);

  /** False if the text is no value for it. The user has then been told why. */
  boolean type(ChartThreshold threshold, String text);
}
