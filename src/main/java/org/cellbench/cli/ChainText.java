package org.cellbench.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;
import org.cellbench.service.ChainState;
import org.cellbench.units.Numbers;

/** A daisy chain's readings, a line for each device. */
final class ChainText {
  private ChainText() {}

  static String sample(Sample sample) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of(String.format(Locale.ROOT, "%9.2f s  %s", sample.time(), pack(sample))));
    for (DeviceSample device : sample.devices()) {
      rows.add(
          List.of(
              String.format(Locale.ROOT, "%11d", rows.size()),
              IntStream.range(0, device.cells().size())
                  .mapToObj(
                      i ->
                          "%5s%s"
                              .formatted(
                                  device.cells().get(i).text(3, "").strip(),
                                  device.balancing().contains(i + 1) ? "*" : " "))
                  .collect(joining()),
              temperatures(device),
              String.join(" ", device.faults())));
    }
    return Text.table(rows);
  }

  /** The pack's voltage, and its lowest and highest cells with their places. */
  static String pack(Sample sample) {
    DoubleSummaryStatistics cells = sample.cellStatistics();
    String total = sample.pack().good() ? sample.pack().text(2, "V") + "  " : "";
    return cells.getCount() == 0
        ? total + "no cell can be read"
        : "%s%s  lowest %s  highest %s  spread %s mV"
            .formatted(
                total,
                Numbers.count(sample.cells().size(), "cell"),
                placed(sample, cells.getMin()),
                placed(sample, cells.getMax()),
                Numbers.fixed(1000 * (cells.getMax() - cells.getMin()), 0));
  }

  private static String placed(Sample sample, double volts) {
    int device = 0;
    while (!sample.devices().get(device).cells().contains(Reading.of(volts))) {
      device++;
    }
    int cell = sample.devices().get(device).cells().indexOf(Reading.of(volts));
    return Numbers.volts(volts) + " (" + (device + 1) + ":" + (cell + 1) + ")";
  }

  static String temperatures(DeviceSample device) {
    return Reading.span(device.temperatures().values(), 1, "°C");
  }

  /** For a command that goes on with the devices below a break. */
  static List<Finding> breakWarning(Optional<ChainSurvey> chain) {
    return chain.flatMap(ChainState::breakIn).map(Finding::atMostWarning).stream().toList();
  }
}
