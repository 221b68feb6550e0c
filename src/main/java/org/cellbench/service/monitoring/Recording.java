package org.cellbench.service.monitoring;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.History;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.log.LogReader;
import org.cellbench.units.InputException;

/**
 * A log read back for viewing.
 *
 * @param events the latest flags that changed
 * @param notes what the reader left out
 * @param description empty for a log that does not describe itself
 */
public record Recording(
    History history,
    List<FlagEvent> events,
    Optional<Sample> last,
    long samples,
    List<String> notes,
    Optional<Description> description) {
  public static final int MOST_EVENTS = 1000;

  /** The chip gives the flags their titles, unless the recording names its own. */
  public static Recording open(Path file, Chip chip) throws InputException {
    return open(file, LogOptions.of(chip));
  }

  public static Recording open(Path file, LogOptions options) throws InputException {
    try (DescriptionReader about = new DescriptionReader(file)) {
      Collector collector = new Collector(about.chip().orElse(options.chip()), about);
      List<String> notes = new ArrayList<>(LogReader.read(file, options, collector));
      notes.addAll(about.problems());
      Optional<Description> description = about.description();
      description.ifPresent(
          known ->
              known.notes().forEach(note -> collector.history.note(note.time(), note.label())));
      return new Recording(
          collector.history,
          List.copyOf(collector.events),
          collector.last,
          collector.samples,
          List.copyOf(notes),
          description);
    }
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
    private final DescriptionReader about;
    private final History history = new History();
    private final Deque<FlagEvent> events = new ArrayDeque<>();
    private Optional<Sample> last = Optional.empty();
    private long samples;

    Collector(Chip chip, DescriptionReader about) {
      this.chip = chip;
      this.about = about;
    }

    @Override
    public void accept(Sample sample) throws InputException {
      List<FlagEvent> changed =
          FlagEvent.between(
              chip, last, sample, new Evidence(chip, last, sample, about.advanceTo(sample))::of);
      append(history, sample, changed);
      events.addAll(changed);
      while (events.size() > MOST_EVENTS) {
        events.removeFirst();
      }
      last = Optional.of(sample);
      samples++;
    }
  }
}
