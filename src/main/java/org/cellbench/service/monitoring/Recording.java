package org.cellbench.service.monitoring;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.History;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.log.LogReader;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/**
 * A log read back for viewing.
 *
 * @param events the latest flags that changed
 * @param notes what the reader left out
 */
public record Recording(
    History history,
    List<FlagEvent> events,
    Optional<Sample> last,
    long samples,
    List<String> notes) {
  public static final int MOST_EVENTS = 1000;

  /** The chip gives the flags their titles. */
  public static Recording open(Path file, Chip chip) throws InputException {
    return open(file, LogOptions.of(chip));
  }

  public static Recording open(Path file, LogOptions options) throws InputException {
    Collector collector = new Collector(options.chip());
    List<String> notes = LogReader.read(file, options, collector);
    return new Recording(
        collector.history, List.copyOf(collector.events), collector.last, collector.samples, notes);
  }

  /** Adds a sample, and a marker for each fault that it set or cleared. */
  public static void append(History history, Sample sample, List<FlagEvent> events) {
    history.add(sample);
    events.stream()
        .filter(FlagEvent::fault)
        .forEach(event -> history.mark(event.time(), event.flag(), event.set()));
  }

  private static final class Collector implements LogReader.Sink {
    private final Chip chip;
    private final History history = new History();
    private final Deque<FlagEvent> events = new ArrayDeque<>();
    private Optional<Sample> last = Optional.empty();
    private long samples;

    Collector(Chip chip) {
      this.chip = chip;
    }

    @Override
    public void accept(Sample sample) {
      List<FlagEvent> changed =
          FlagEvent.between(chip, last, sample, (flag, device) -> summary(sample));
      append(history, sample, changed);
      events.addAll(changed);
      while (events.size() > MOST_EVENTS) {
        events.removeFirst();
      }
      last = Optional.of(sample);
      samples++;
    }

    /** A log does not hold the settings, so the evidence is the readings alone. */
    private static String summary(Sample sample) {
      List<String> parts = new ArrayList<>();
      DoubleSummaryStatistics cells = sample.cellStatistics();
      if (cells.getCount() > 0) {
        parts.add(
            "Cells " + Numbers.volts(cells.getMin()) + " to " + Numbers.volts(cells.getMax()));
      }
      if (sample.current().good()) {
        parts.add(sample.current().text(2, "A"));
      }
      sample
          .devices()
          .forEach(
              device ->
                  device
                      .temperatures()
                      .forEach((name, reading) -> parts.add(name + " " + reading.text(1, "°C"))));
      return String.join(", ", parts);
    }
  }
}
