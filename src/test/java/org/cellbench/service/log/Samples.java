package org.cellbench.service.log;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Reading.Quality;
import org.cellbench.chip.Sample;

/** Samples for the tests of logs and charts. NaN stands for a reading taken while asleep. */
public final class Samples {
  private Samples() {}

  /** Cells alone. */
  public static Sample cells(double time, double... volts) {
    Reading absent = Reading.none(Quality.ABSENT);
    return new Sample(time, absent, absent, List.of(device(Map.of(), volts)));
  }

  /** Cells, a current and the sensor XT1. */
  public static Sample pack(double time, double amperes, double celsius, double... volts) {
    return new Sample(
        time,
        Reading.none(Quality.ABSENT),
        reading(amperes),
        List.of(device(Map.of("XT1", reading(celsius)), volts)));
  }

  static DeviceSample device(Map<String, Reading> temperatures, double... volts) {
    List<Reading> cells = Arrays.stream(volts).mapToObj(Samples::reading).toList();
    return new DeviceSample(cells, temperatures, List.of(), List.of(), Map.of(), "", List.of());
  }

  private static Reading reading(double value) {
    return Double.isNaN(value) ? Reading.none(Quality.ASLEEP) : Reading.of(value);
  }
}
