package org.cellbench.ui.controls;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Maps values to pixels on a vertical scale, highest at the top. */
public record VerticalScale(double min, double max, double top, double bottom) {
  /** Spans the values with a margin, and at least {@code least}. */
  public static VerticalScale around(
      DoubleSummaryStatistics values, double least, double top, double bottom) {
    double low = values.getCount() == 0 ? 0 : values.getMin();
    double high = values.getCount() == 0 ? least : values.getMax();
    double margin = Math.max((high - low) * 0.06, (least - (high - low)) / 2);
    return new VerticalScale(low - margin, high + margin, top, bottom);
  }

  public double y(double value) {
    return bottom - (Math.max(min, Math.min(max, value)) - min) / (max - min) * (bottom - top);
  }

  public double value(double y) {
    return min + (bottom - y) / (bottom - top) * (max - min);
  }

  /** Round values, about this many pixels apart. */
  public List<Double> ticks(double spacing) {
    double rough = (max - min) * spacing / Math.max(spacing, bottom - top);
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        decade
            * DoubleStream.of(1, 2, 5, 10)
                .filter(factor -> decade * factor >= rough)
                .findFirst()
                .orElse(10);
    return LongStream.rangeClosed((long) Math.ceil(min / step), (long) Math.floor(max / step))
        .mapToObj(index -> index * step)
        .toList();
  }

  /** Moves labels, given top first, as little as keeps them {@code height} apart and in bounds. */
  public double[] spread(double[] wanted, double height) {
    double[] down = wanted.clone();
    double[] up = wanted.clone();
    for (int i = 1; i < wanted.length; i++) {
      down[i] = Math.max(down[i], down[i - 1] + height);
      up[wanted.length - 1 - i] =
          Math.min(up[wanted.length - 1 - i], up[wanted.length - i] - height);
    }
    double[] placed = new double[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      placed[i] =
          Math.max(
              top + i * height,
              Math.min(bottom - (wanted.length - 1 - i) * height, (down[i] + up[i]) / 2));
    }
    return placed;
  }
}
