package org.cellbench.service.monitoring;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Readout;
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
    Path file,
    LogOptions options,
    History history,
    List<FlagEvent> events,
    Optional<Sample> last,
    long samples,
    List<String> notes,
    Optional<Description> description) {
  public static final int MOST_EVENTS = 1000;

  /** Sees each sample once it is in the history, with the registers as last recorded. */
  public interface Follower {
    void accept(Sample sample, History history, Chip chip, Optional<Readout> registers);
  }

  /** The chip gives the flags their titles, unless the recording names its own. */
  public static Recording open(Path file, Chip chip) throws InputException {
    return open(file, LogOptions.of(chip));
  }

  public static Recording open(Path file, LogOptions options) throws InputException {
    return open(file, options, (sample, history, chip, registers) -> {});
  }

  /** Interrupting the thread ends it with a {@link CancellationException}. */
  public static Recording open(Path file, LogOptions options, Follower follower)
      throws InputException {
    try (DescriptionReader about = new DescriptionReader(file)) {
      Collector collector = new Collector(about.chip().orElse(options.chip()), about, follower);
      List<String> notes = new ArrayList<>(LogReader.read(file, options, collector));
      notes.addAll(about.problems());
      Optional<Description> description = about.description();
      description.ifPresent(
          known ->
              known.notes().forEach(note -> collector.history.note(note.time(), note.label())));
      return new Recording(
          file,
          options,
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
    private final Follower follower;
    private final History history = new History();
    private final Deque<FlagEvent> events = new ArrayDeque<>();
    private Optional<Sample> last = Optional.empty();
    private long samples;

    Collector(Chip chip, DescriptionReader about, Follower follower) {
      this.follower = follower;
      this.chip = chip;
      this.about = about;
    }

    @Override
    public boolean takesAnyPack() {
      return true;
    }

    @Override
    public void accept(Sample sample) throws InputException {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      Optional<Readout> registers = about.advanceTo(sample);
      List<FlagEvent> changed =
          FlagEvent.between(chip, last, sample, new Evidence(chip, last, sample, registers)::of);
      append(history, sample, changed);
      follower.accept(sample, history, chip, registers);
      events.addAll(changed);
      while (events.size() > MOST_EVENTS) {
        events.removeFirst();
      }
      last = Optional.of(sample);
      samples++;
    }
  }
}
