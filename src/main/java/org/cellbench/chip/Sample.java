package org.cellbench.chip;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Everything that a pack reported at one moment.
 *
 * @param time seconds since watching began
 * @param current amperes; charge is positive
 * @param devices the chips, nearest the host first
 */
public record Sample(double time, Reading pack, Reading current, List<DeviceSample> devices) {
  public Sample {
    devices = List.copyOf(devices);
  }

  /** The fitted cells of every device, bottom first. */
  public List<Reading> cells() {
    return devices.stream().flatMap(device -> device.cells().stream()).toList();
  }

  /** Of the cells that have a reading. */
  public DoubleSummaryStatistics cellStatistics() {
    return cells().stream().filter(Reading::good).mapToDouble(Reading::value).summaryStatistics();
  }

  public Sample at(double newTime) {
    return new Sample(newTime, pack, current, devices);
  }
}
