package org.cellbench.service.log;

import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.units.Numbers;

/**
 * What has gone into and out of a pack, in ampere-hours and watt-hours.
 *
 * @param blindSeconds the time that these leave out: a pause, or no reading of the current
 */
public record Flow(double ahIn, double ahOut, double whIn, double whOut, double blindSeconds) {
  public static final Flow NONE = new Flow(0, 0, 0, 0, 0);

  /** "1.25 Ah" or "40 mWh". */
  public static String amount(double value, String unit) {
    return value >= 1
        ? Numbers.significant(value, 4) + " " + unit
        : Numbers.significant(Math.round(value * 1e6) / 1e3, 4) + " m" + unit;
  }

  /** With the time from one sample to the next, half of which goes to each: the trapezoid rule. */
  Flow plus(Sample before, double voltsBefore, Sample after, double voltsAfter) {
    double seconds = after.time() - before.time();
    double first = before.current().value();
    double second = after.current().value();
    if (Double.isNaN(first + second)) {
      return blindFor(seconds);
    }
    double firstWatts = first * voltsBefore;
    double secondWatts = second * voltsAfter;
    if (Double.isNaN(firstWatts + secondWatts)) {
      return blindFor(seconds);
    }
    double hours = seconds / 2 / 3600;
    return new Flow(
        ahIn + hours * (Math.max(0, first) + Math.max(0, second)),
        ahOut + hours * (Math.max(0, -first) + Math.max(0, -second)),
        whIn + hours * (Math.max(0, firstWatts) + Math.max(0, secondWatts)),
        whOut + hours * (Math.max(0, -firstWatts) + Math.max(0, -secondWatts)),
        blindSeconds);
  }

  Flow blindFor(double seconds) {
    return new Flow(ahIn, ahOut, whIn, whOut, blindSeconds + seconds);
  }

  Flow since(Flow earlier) {
    return new Flow(
        ahIn - earlier.ahIn,
        ahOut - earlier.ahOut,
        whIn - earlier.whIn,
        whOut - earlier.whOut,
        blindSeconds - earlier.blindSeconds);
  }

  /** The sum of the cells, which chips measure more finely than the pack. */
  static double volts(Sample sample) {
    double sum = 0;
    for (DeviceSample device : sample.devices()) {
      for (Reading cell : device.cells()) {
        sum += cell.value();
      }
    }
    return sum > 0 ? sum : sample.pack().value();
  }
}
