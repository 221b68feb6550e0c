package org.cellbench.chip;

import java.util.ArrayList;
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

  /** The names of the readings that are unsteady: "cell 3", "XT1", "current", "pack". */
  public List<String> unsteady() {
    List<String> names = new ArrayList<>();
    List<Reading> cells = cells();
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).unsteady()) {
        names.add("cell " + (i + 1));
      }
    }
    devices.stream()
        .flatMap(device -> device.temperatures().entrySet().stream())
        .filter(sensor -> sensor.getValue().unsteady())
        .forEach(sensor -> names.add(sensor.getKey()));
    if (current.unsteady()) {
      names.add("current");
    }
    if (pack.unsteady()) {
      names.add("pack");
    }
    return names;
  }

  public Sample at(double newTime) {
    return new Sample(newTime, pack, current, devices);
  }
}
