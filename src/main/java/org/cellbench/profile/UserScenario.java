package org.cellbench.profile;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.units.Numbers;

/**
 * A scenario from a file: what is done to a pack, and what its chip must then show. It names no
 * chip, so its flags, faults and cells are checked when it is run. See docs/scenarios.md.
 *
 * @param source the file, for messages
 */
public record UserScenario(String source, String name, String notes, List<Step> steps) {
  /** Something in the file, with where it stands: "line 7, volts". */
  public record Given<T>(T value, String place) {}

  /**
   * What a step leaves out stays as it was.
   *
   * @param number from 1
   * @param name it may be empty
   * @param volts one for all of the cells, or one for each
   * @param faults all that are present from now on
   */
  public record Step(
      int number,
      String name,
      Optional<Given<List<Double>>> volts,
      OptionalDouble loadAmps,
      OptionalDouble chargerAmps,
      OptionalDouble celsius,
      Optional<Given<List<String>>> faults,
      double seconds,
      List<Expectation> expectations) {

    /** "Step 2", or "Step 2 (Stall)". */
    public String title() {
      return "Step " + number + (name.isEmpty() ? "" : " (" + name + ")");
    }

    /** "cells at 3.7 V, a load of 45 A, for 100 ms". */
    public String description() {
      List<String> parts = new ArrayList<>();
      volts.ifPresent(
          cells ->
              parts.add(
                  cells.value().stream()
                      .map(one -> Numbers.significant(one, 4))
                      .collect(joining(", ", "cells at ", " V"))));
      loadAmps.ifPresent(amps -> parts.add(attached("load", amps)));
      chargerAmps.ifPresent(amps -> parts.add(attached("charger", amps)));
      celsius.ifPresent(degrees -> parts.add(Numbers.significant(degrees, 4) + " °C"));
      faults.ifPresent(
          given ->
              parts.add(
                  given.value().isEmpty()
                      ? "no fault"
                      : "fault " + String.join(" and ", given.value())));
      return (parts.isEmpty() ? "no change" : String.join(", ", parts))
          + ", for "
          + Numbers.seconds(seconds);
    }

    private static String attached(String what, double amps) {
      return amps == 0 ? "no " + what : "a " + what + " of " + Numbers.significant(amps, 4) + " A";
    }
  }

  /** A flag that must be set or clear, or a FET that must be on or off, at the end of a step. */
  public record Expectation(String flag, boolean set, int line) {}
}
