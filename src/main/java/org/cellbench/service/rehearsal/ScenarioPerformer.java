package org.cellbench.service.rehearsal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.profile.Profile;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.service.log.History;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.virtual.Circuit;
import org.cellbench.virtual.RehearsalChip;

/** Runs one profile's virtual chip, and takes down each trip and recovery as it happens. */
final class ScenarioPerformer {

  private final Profile profile;
  private final RehearsalChip chip;
  private final History history = new History();
  private final List<FlagEvent> events = new ArrayList<>();
  private Set<String> trips = Set.of();
  private Reading chartedCurrent = Reading.none(Reading.Quality.ABSENT);
  private long omitted;
  private double origin;
  private long micros;

  ScenarioPerformer(Profile profile) throws InputException {
    this.profile = profile;
    Board board = profile.board();
    var setup =
        new RehearsalChip.Setup(
            profile.image().bytes(), board.shunt(), board.thermistor()::fraction);
    Optional<RehearsalChip> opened;
    try {
      opened = RehearsalChip.open(profile.chip().id(), setup);
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
    chip =
        opened.orElseThrow(
            () ->
                new InputException(
                    "A profile for the %s cannot be rehearsed: that works only for the %s, which protects a pack with no host. To try this one, connect the window to virtual:%s, write it from Settings and provoke the pack in Live."
                        .formatted(
                            profile.chip().title(),
                            Chips.all().stream()
                                .filter(Rehearsal::offered)
                                .map(Chip::title)
                                .collect(joining(", ")),
                            profile.chip().id())));
  }

  RehearsalChip chip() {
    return chip;
  }

  Profile profile() {
    return profile;
  }

  List<FlagEvent> events() {
    return events;
  }

  /** The chip's registers, with its own pack's readings. */
  Readout readout() {
    return readout(chartPack());
  }

  private Readout readout(Sample readings) {
    return new Readout(profile.board(), List.of(Image.of(chip.registers())), readings);
  }

  int cells() {
    return chip.circuit().cells();
  }

  /** Gives the present moment its time, in seconds. */
  void startAt(double time) {
    origin = time;
  }

  void chart(Sample sample) {
    history.add(sample);
    chartedCurrent = sample.current();
  }

  /** Lets the chip's own pack live from {@code start} on, and charts it. */
  void playPack(double start, double seconds, int points) {
    for (int i = 0; i <= points; i++) {
      runTo(start + seconds * i / points, this::chartPack);
      chartPack();
    }
  }

  /** {@code readings} is asked for the state of the pack whenever a flag changes. */
  void runTo(double time, Supplier<Sample> readings) {
    long until = Math.round((time - origin) * 1e6);
    noteChanges(readings);
    while (micros < until) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      micros += chip.run(until - micros);
      noteChanges(readings);
    }
  }

  Timeline timeline() {
    return new Timeline(
        profile,
        List.copyOf(events),
        omitted,
        trips.stream().sorted().toList(),
        history,
        List.of(),
        List.of());
  }

  private double time() {
    return origin + micros / 1e6;
  }

  private Sample chartPack() {
    Circuit pack = chip.circuit();
    List<Reading> cells =
        IntStream.range(0, pack.cells()).mapToObj(cell -> Reading.of(pack.volts(cell))).toList();
    Map<String, Reading> sensors = Map.of("Pack", Reading.of(pack.celsius()));
    var device = new DeviceSample(cells, sensors, List.of(), List.of(), Map.of(), "", List.of());
    var sample =
        new Sample(time(), Reading.of(pack.packVolts()), Reading.of(pack.amps()), List.of(device));
    chart(sample);
    return sample;
  }

  private void noteChanges(Supplier<Sample> readings) {
    Set<String> now = chip.trips();
    if (now.equals(trips)) {
      return;
    }
    double time = time();
    String current =
        chartedCurrent.good()
            ? "The current was " + Numbers.significant(Math.abs(chartedCurrent.value()), 4) + " A. "
            : "";
    Readout readout = readout(readings.get());
    for (Field flag : profile.chip().map().fields()) {
      boolean set = now.contains(flag.name());
      if (set == trips.contains(flag.name())) {
        continue;
      }
      if (events.size() == Timeline.MOST_EVENTS) {
        omitted++;
        continue;
      }
      history.mark(time, flag.name(), set);
      events.add(
          new FlagEvent(
              time,
              OptionalInt.empty(),
              flag.name(),
              flag.title(),
              flag.role() == Field.Role.FAULT,
              set,
              (set && chip.setByCurrent(flag.name()) ? current : "")
                  + profile.chip().evidence(flag, readout, 0)));
    }
    trips = now;
  }
}
