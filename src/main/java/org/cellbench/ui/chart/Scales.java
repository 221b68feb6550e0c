package org.cellbench.ui.chart;

import static org.cellbench.ui.chart.TimeText.DAY;
import static org.cellbench.ui.chart.TimeText.HOUR;
import static org.cellbench.ui.chart.TimeText.MINUTE;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.data.Range;

/** Chooses the ranges and ticks of the axes. */
final class Scales {
  private static final double PADDING = 0.12;
  private static final double PIXELS_PER_TIME_TICK = 84;
  private static final double PIXELS_PER_VALUE_TICK = 12;

  private Scales() {}

  /** Tight around the readings, so that small differences show, plus the thresholds near them. */
  static Range valueRange(Panel panel, Range readings, List<ChartThreshold> thresholds) {
    Range range = readings;
    for (ChartThreshold threshold : thresholds) {
      double value = threshold.value();
      double near =
          switch (panel) {
            case CELLS -> 0.08;
            case SPREAD -> 0;
            case CURRENT -> Math.abs(value) / 4;
            case TEMPERATURE -> 6;
          };
      if (Math.abs(value - readings.constrain(value)) <= Math.max(near, readings.getLength() / 4)) {
        range = Range.expandToInclude(range, value);
      }
    }
    // Any less would magnify the last bit of the converter into a storm.
    double least =
        switch (panel) {
          case CELLS -> 0.02;
          case SPREAD -> 10;
          case CURRENT -> 0.2;
          case TEMPERATURE -> 2;
        };
    double middle = range.getCentralValue();
    double span = Math.max(Math.max(least, Math.abs(middle) * 1e-4), range.getLength());
    double half = span * (0.5 + PADDING);
    // Round ends keep the axis still while the readings wobble. Lying half a grain off the round
    // numbers, they never carry a label that would run into the next panel's.
    double grain = roundStep(span / 25);
    return new Range(
        (Math.ceil((middle - half) / grain) - 0.5) * grain,
        (Math.floor((middle + half) / grain) + 0.5) * grain);
  }

  static NumberTickUnit valueTicks(Panel panel, Range range, double pixels) {
    double ticks = pixels < 48 ? 2.5 : Math.max(3.5, Math.sqrt(pixels) / 2);
    double step =
        roundStep(range.getLength() / Math.min(ticks, Math.max(1, pixels / PIXELS_PER_VALUE_TICK)));
    int decimals = Math.max(0, (int) Math.ceil(-Math.log10(step) - 1e-9));
    return new Ticks(
        step,
        value ->
            BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP) + " " + panel.unit);
  }

  static NumberTickUnit timeTicks(Range range, double pixels) {
    double least = range.getLength() * PIXELS_PER_TIME_TICK / pixels;
    double step =
        DoubleStream.concat(
                DoubleStream.of(0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30),
                DoubleStream.concat(
                    DoubleStream.of(1, 2, 5, 10, 15, 30).map(minutes -> minutes * MINUTE),
                    DoubleStream.of(1, 2, 3, 4, 6, 12, 24).map(hours -> hours * HOUR)))
            .filter(candidate -> candidate >= least)
            .findFirst()
            .orElseGet(() -> roundStep(least / DAY) * DAY);
    return new Ticks(step, time -> TimeText.tick(time, step));
  }

  /** An axis that shows only its labels, with its range and ticks left to the caller. */
  static NumberAxis bareAxis() {
    var axis = new NumberAxis();
    axis.setAutoRange(false);
    axis.setAxisLineVisible(false);
    axis.setTickMarksVisible(false);
    axis.setTickLabelFont(Palette.FONT);
    return axis;
  }

  /** The least of 1, 2 or 5 times a power of ten that is at least {@code least}. */
  private static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double digits = least / power;
    return power * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
  }

  private static final class Ticks extends NumberTickUnit {
    private static final long serialVersionUID = 1;
    private final transient DoubleFunction<String> label;

    Ticks(double step, DoubleFunction<String> label) {
      super(step);
      this.label = label;
    }

    @Override
    public String valueToString(double value) {
      return label.apply(value);
    }
  }
}
