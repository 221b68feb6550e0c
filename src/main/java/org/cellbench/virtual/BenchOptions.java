package org.cellbench.virtual;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellbench.bus.Endpoint;

/**
 * The options of a {@code virtual:} URI. Whatever is wrong with one is told in the user's terms.
 */
public final class BenchOptions {
  private static final List<String> SHARED =
      List.of(
          "chemistry",
          "volts",
          "load",
          "charger",
          "temperature",
          "scenario",
          "speed",
          "fault",
          "reading");

  private final Endpoint endpoint;

  /** Refuses any option that is neither the chip's own nor one that every bench takes. */
  public BenchOptions(Endpoint endpoint, String... chipOptions) {
    endpoint.allowOnly(
        Stream.concat(Stream.of(chipOptions), SHARED.stream()).toArray(String[]::new));
    this.endpoint = endpoint;
  }

  public Optional<String> text(String name) {
    return Optional.ofNullable(endpoint.options().get(name));
  }

  /** The one of these values whose name the option gives, in any letter case. */
  public <T> Optional<T> choice(String option, List<T> values, Function<T, String> name) {
    return text(option).map(text -> choose(option, text, values, name));
  }

  /**
   * The other readings of its datasheet that {@code reading=a,b} asks a chip to follow. A
   * constant's name is its id: SILENT_ACTIONS is silent-actions.
   */
  public <R extends Enum<R>> Set<R> readings(Class<R> kind) {
    Set<R> chosen = EnumSet.noneOf(kind);
    for (String id : list("reading")) {
      chosen.add(choose("reading", id, List.of(kind.getEnumConstants()), BenchOptions::idOf));
    }
    return Collections.unmodifiableSet(chosen);
  }

  public static String idOf(Enum<?> reading) {
    return reading.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public double number(String name, double fallback, double min, double max, String unit) {
    return Ranges.require("The " + name, number(name).orElse(fallback), min, max, unit);
  }

  Optional<Double> number(String name) {
    return text(name).map(text -> parse(name, text));
  }

  Optional<String> scenario() {
    return text("scenario");
  }

  List<String> faults() {
    return list("fault");
  }

  void fitCells(Pack pack) {
    choice("chemistry", List.of(Chemistry.values()), c -> c.name().toLowerCase(Locale.ROOT))
        .ifPresent(pack::setChemistry);
    setVolts(pack);
  }

  void setVolts(Pack pack) {
    List<String> volts = list("volts");
    if (volts.size() > 1 && volts.size() != pack.cells()) {
      throw new IllegalArgumentException(
          "volts= has %s values for %s cells. Give one, such as volts=3.3, or one for each cell."
              .formatted(volts.size(), pack.cells()));
    }
    for (int cell = 0; cell < pack.cells() && !volts.isEmpty(); cell++) {
      pack.setRestingVolts(cell, parse("volts", volts.get(cell % volts.size())));
    }
  }

  private List<String> list(String name) {
    return text(name).stream()
        .flatMap(text -> Arrays.stream(text.split(",", -1)))
        .map(String::strip)
        .toList();
  }

  static <T> T choose(String what, String given, List<T> values, Function<T, String> name) {
    for (T value : values) {
      if (name.apply(value).equalsIgnoreCase(given)) {
        return value;
      }
    }
    throw new IllegalArgumentException(
        "The %s cannot be '%s'. Choose from: %s."
            .formatted(what, given, values.stream().map(name).collect(joining(", "))));
  }

  private static double parse(String name, String text) {
    if (!text.matches("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)")) {
      throw new IllegalArgumentException(
          "%s=%s is not a number. Write it with a decimal point and no unit, such as %s=2.5."
              .formatted(name, text, name));
    }
    return Double.parseDouble(text);
  }
}
