package org.cellbench.cli.print;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;
import org.cellbench.service.chain.ChainState;

/** A daisy chain's readings, a line for each device. */
public final class ChainText {
  private ChainText() {}

  static String sample(Sample sample) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of(figures(sample)));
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

  /** The time, and the whole chain in one line. */
  public static String figures(Sample sample) {
    return String.format(Locale.ROOT, "%9.2f s  %s", sample.time(), ChainState.figures(sample));
  }

  public static String temperatures(DeviceSample device) {
    return Reading.span(device.temperatures().values(), 1, "°C");
  }

  /** For a command that goes on with the devices below a break. */
  public static List<Finding> breakWarning(Optional<ChainSurvey> chain) {
    return chain.flatMap(ChainState::breakIn).map(Finding::atMostWarning).stream().toList();
  }
}
