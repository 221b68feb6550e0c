package org.cellbench.ui.chart;

import java.util.Arrays;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.Slice;

/** The corners of one channel's line, which passes through each pixel column's two extremes. */
final class Trace {
  private final double[] times;
  private final double[] values;
  private int size;

  private Trace(int capacity) {
    times = new double[capacity];
    values = new double[capacity];
  }

  /** Times and values, as JFreeChart's datasets take them. A NaN value breaks the line. */
  static double[][] of(Slice slice, Channel channel) {
    var trace = new Trace(3 * slice.size());
    double previous = Double.NaN;
    for (int i = 0; i < slice.size(); i++) {
      double time = slice.time(i);
      double low = slice.low(channel, i).value();
      double high = slice.high(channel, i).value();
      if (slice.afterPause(i) || Double.isNaN(low)) {
        previous = trace.add(time, Double.NaN);
      }
      if (Double.isNaN(low)) {
        continue;
      }
      boolean lowFirst = Math.abs(previous - low) <= Math.abs(previous - high);
      // A line's first point goes in twice, so that a lone reading shows as a dot.
      if (low < high || Double.isNaN(previous)) {
        trace.add(time, lowFirst ? low : high);
      }
      previous = trace.add(time, lowFirst ? high : low);
    }
    return new double[][] {
      Arrays.copyOf(trace.times, trace.size), Arrays.copyOf(trace.values, trace.size)
    };
  }

  private double add(double time, double value) {
    times[size] = time;
    values[size++] = value;
    return value;
  }
}
