package org.cellbench.service.monitoring;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.chip.Chip;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.chip.Trigger;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.units.Numbers;

/**
 * The reading behind a flag that changed between two samples. A trip opens a FET and the pack
 * springs back, so its cause is looked for in the sample before. Where no sample caught it, that is
 * said.
 *
 * @param registers at the later sample; empty for a log that does not hold them
 */
record Evidence(Chip chip, Optional<Sample> before, Sample after, Optional<Readout> registers) {
  /** The reading that is furthest towards a limit. Over range counts as beyond every limit. */
  private record Extreme(String subject, double value, String text) {
    String was() {
      return subject + " was " + text;
    }

    String isNow() {
      return subject + " is now " + text;
    }
  }

  /** Devices count from 0. */
  String of(Field flag, int device) {
    DeviceSample state = after.devices().get(device);
    boolean set = state.faults().contains(flag.name()) || state.flags().contains(flag.name());
    if (registers.isEmpty() || device >= registers.get().devices().size()) {
      return fromReadings(flag, device, set);
    }
    Readout readout = registers.get();
    return chip.trigger(flag, readout.context(device))
        .flatMap(trigger -> set ? cause(trigger, device) : recovery(trigger, device))
        .orElseGet(() -> chip.evidence(flag, readout, device));
  }

  /** Empty where the chip's own words for the present reading are the truth. */
  private Optional<String> cause(Trigger trigger, int device) {
    Optional<Extreme> earlier = before.flatMap(sample -> extreme(trigger, sample, device));
    Optional<Extreme> now = extreme(trigger, after, device);
    String limit = trigger.limit().cite();
    if (trigger.limit().value().isEmpty()
        || (now.isEmpty() && trigger.watched() == Trigger.Watched.SENSORS)) {
      return Optional.empty();
    }
    Optional<Extreme> culprit = earlier.filter(one -> past(trigger, one));
    if (culprit.isEmpty() && now.filter(one -> past(trigger, one)).isPresent()) {
      if (trigger.watched() != Trigger.Watched.CURRENT) {
        return Optional.empty();
      }
      culprit = now;
    }
    if (culprit.isPresent()) {
      return Optional.of(capital(culprit.get().was()) + "; the limit is " + limit + ".");
    }
    if (before.isEmpty() || device >= before.get().devices().size()) {
      return Optional.of(
          "It passed %s before the first sample.%s"
              .formatted(limit, now.map(one -> " " + capital(one.isNow()) + ".").orElse("")));
    }
    String gap = Numbers.significant(after.time() - before.get().time(), 2);
    return Optional.of(
        "It passed %s between two samples, so the reading was not caught.%s"
            .formatted(
                limit,
                earlier
                    .map(one -> " %s, %s s earlier.".formatted(capital(one.was()), gap))
                    .orElse("")));
  }

  private Optional<String> recovery(Trigger trigger, int device) {
    Trigger.Level level = trigger.recovery();
    return extreme(trigger, after, device)
        .map(
            now -> {
              boolean inside =
                  trigger.watched() != Trigger.Watched.CURRENT
                      && level.value().isPresent()
                      && sign(trigger) * (now.value() - level.value().getAsDouble()) < 0;
              return capital(now.isNow())
                  + (inside ? (trigger.above() ? ", under " : ", above ") + level.cite() : "")
                  + ".";
            });
  }

  /** With no settings to go by, a trip is put down to the sample that went further its way. */
  private String fromReadings(Field flag, int device, boolean set) {
    Optional<Trigger> trigger =
        chip.trigger(flag, new Context(chip.assumedBoard(), chip.map().factoryImage()));
    if (set && trigger.isPresent() && before.isPresent()) {
      ToDoubleFunction<Sample> reach =
          sample ->
              extreme(trigger.get(), sample, device)
                  .map(one -> sign(trigger.get()) * one.value())
                  .orElse(Double.NEGATIVE_INFINITY);
      if (reach.applyAsDouble(before.get()) > reach.applyAsDouble(after)) {
        return "Just before: " + summary(before.get());
      }
    }
    return summary(after);
  }

  private static boolean past(Trigger trigger, Extreme reading) {
    // A log keeps six decimals, and a reading on the limit's own code may be what tripped.
    return sign(trigger) * (reading.value() - trigger.limit().value().orElseThrow()) > -1e-6;
  }

  private static int sign(Trigger trigger) {
    return trigger.above() ? 1 : -1;
  }

  private static Optional<Extreme> extreme(Trigger trigger, Sample sample, int device) {
    if (device >= sample.devices().size()) {
      return Optional.empty();
    }
    DeviceSample own = sample.devices().get(device);
    Stream<Extreme> candidates =
        switch (trigger.watched()) {
          case CELLS ->
              IntStream.range(0, own.cells().size())
                  .boxed()
                  .flatMap(
                      cell -> measured("cell " + (cell + 1), own.cells().get(cell), 3, "V", 1));
          case SENSORS -> sensors(trigger, own);
          case CURRENT -> measured("the current", sample.current(), 2, "A", sign(trigger));
          case SPREAD -> spread(own);
        };
    return candidates.max(Comparator.comparingDouble(one -> sign(trigger) * one.value()));
  }

  /**
   * None if one is open or shorted: that is then the likely cause, and the chip's words tell it.
   */
  private static Stream<Extreme> sensors(Trigger trigger, DeviceSample device) {
    var watched =
        device.temperatures().entrySet().stream()
            .filter(sensor -> trigger.sensors().contains(sensor.getKey()))
            .toList();
    return watched.stream().allMatch(sensor -> sensor.getValue().good())
        ? watched.stream()
            .flatMap(sensor -> measured(sensor.getKey(), sensor.getValue(), 1, "°C", 1))
        : Stream.empty();
  }

  private static Stream<Extreme> spread(DeviceSample device) {
    List<Double> volts = device.cells().stream().map(Reading::value).toList();
    if (volts.isEmpty() || !device.cells().stream().allMatch(Reading::good)) {
      return Stream.empty();
    }
    double high = Collections.max(volts);
    double low = Collections.min(volts);
    String text =
        "%s (cell %s at %s, cell %s at %s)"
            .formatted(
                Numbers.volts(high - low),
                volts.indexOf(high) + 1,
                Numbers.volts(high),
                volts.indexOf(low) + 1,
                Numbers.volts(low));
    return Stream.of(new Extreme("the spread", high - low, text));
  }

  private static Stream<Extreme> measured(
      String subject, Reading reading, int decimals, String unit, int overRangeSign) {
    if (reading.quality() == Reading.Quality.OVER_RANGE) {
      return Stream.of(
          new Extreme(subject, overRangeSign * Double.POSITIVE_INFINITY, "over range"));
    }
    return reading.good()
        ? Stream.of(new Extreme(subject, reading.value(), "at " + reading.text(decimals, unit)))
        : Stream.empty();
  }

  private static String summary(Sample sample) {
    List<String> parts = new ArrayList<>();
    DoubleSummaryStatistics cells = sample.cellStatistics();
    if (cells.getCount() > 0) {
      parts.add("Cells " + Numbers.volts(cells.getMin()) + " to " + Numbers.volts(cells.getMax()));
    }
    if (sample.current().good()) {
      parts.add(sample.current().text(2, "A"));
    }
    for (DeviceSample device : sample.devices()) {
      device
          .temperatures()
          .forEach((name, reading) -> parts.add(name + " " + reading.text(1, "°C")));
    }
    return String.join(", ", parts);
  }

  private static String capital(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
