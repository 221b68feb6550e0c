package org.cellbench.ui.settings;

import java.util.List;
import java.util.stream.IntStream;

/** Maps values to pixels by their logarithm. What lies beyond an end stands at that end. */
record LogScale(double min, double max, double minPixel, double maxPixel) {
  double pixel(double value) {
    double held = Math.max(min, Math.min(max, value));
    return minPixel + Math.log(held / min) / Math.log(max / min) * (maxPixel - minPixel);
  }

  double value(double pixel) {
    double share = Math.max(0, Math.min(1, (pixel - minPixel) / (maxPixel - minPixel)));
    return min * Math.pow(max / min, share);
  }

  /** The powers of ten on it, ascending. */
  List<Double> decades() {
    return IntStream.rangeClosed(
            (int) Math.ceil(Math.log10(min) - 1e-9), (int) Math.floor(Math.log10(max) + 1e-9))
        .mapToObj(power -> Math.pow(10, power))
        .toList();
  }
}
