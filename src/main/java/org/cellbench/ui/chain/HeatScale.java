package org.cellbench.ui.chain;

import java.util.List;
import javafx.scene.paint.Color;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;

/**
 * Colours a cell by how far it stands from the pack's median: blue below, orange above.
 *
 * @param reach the distance, in volts, that gets the full colour
 */
record HeatScale(double middle, double reach, boolean dark) {
  /** So that the noise of a well matched pack does not look like an imbalance. */
  private static final double LEAST_REACH = 0.02;

  /** Both ends move in steps, so that the picture holds still. */
  private static final double STEP = 0.005;

  private static final List<Color> LIGHT =
      List.of(Color.web("#6cb2ff"), Color.web("#eaeef2"), Color.web("#fb9a4b"));
  private static final List<Color> DARK =
      List.of(Color.web("#1a5fc4"), Color.web("#262c36"), Color.web("#a8500f"));

  static HeatScale of(Sample sample, boolean dark) {
    double[] volts =
        sample.cells().stream()
            .filter(Reading::good)
            .mapToDouble(Reading::value)
            .sorted()
            .toArray();
    if (volts.length == 0) {
      return new HeatScale(0, LEAST_REACH, dark);
    }
    double middle = STEP * Math.round(volts[volts.length / 2] / STEP);
    double furthest = Math.max(middle - volts[0], volts[volts.length - 1] - middle);
    return new HeatScale(middle, Math.max(LEAST_REACH, STEP * Math.ceil(furthest / STEP)), dark);
  }

  Color fill(double volts) {
    List<Color> colours = dark ? DARK : LIGHT;
    return colours
        .get(1)
        .interpolate(colours.get(volts < middle ? 0 : 2), Math.abs(volts - middle) / reach);
  }

  Color ink() {
    return dark ? Color.WHITE : Color.BLACK;
  }
}
