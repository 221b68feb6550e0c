package org.cellbench.service.margins;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.service.log.History;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.service.rehearsal.Untried;
import org.cellbench.units.InputException;

/**
 * How close a log, or a stretch of one, came to each protection. See docs/margins.md.
 *
 * @param untried the protections on which it says nothing
 * @param capacities for the over-voltage and the under-voltage limit
 * @param notes what the figures cannot show
 */
public record Margins(
    List<Margin> closest, List<Untried> untried, List<Capacity> capacities, List<String> notes) {

  /** A log that has been read, with its margins if any settings were known. */
  public record OfLog(Recording recording, Optional<Margins> margins) {}

  /** Whether this chip has protections of its own. */
  public static boolean offered(Chip chip) {
    return !chip.safeguards(new Context(chip.assumedBoard(), chip.map().factoryImage())).isEmpty();
  }

  /**
   * Reads the log once, in flat memory. With no profile, each row is held against the settings that
   * the recording says were in force then.
   */
  public static OfLog ofLog(Path file, LogOptions options, Optional<Profile> profile)
      throws InputException {
    Optional<Profile> judge = profile.filter(one -> offered(one.chip()));
    OptionalInt cells =
        judge
            .map(one -> one.chip().intendedPack(one.context()).cells())
            .orElse(OptionalInt.empty());
    LogFollower follower = new LogFollower(judge);
    Recording recording =
        Recording.open(
            file, cells.isPresent() ? options.forPackOf(cells.getAsInt()) : options, follower);
    return new OfLog(recording, follower.result());
  }

  /**
   * Of the samples between two times.
   *
   * @param settings from each time on; empty where they are not known
   */
  public static Optional<Margins> ofStretch(
      History history,
      double from,
      double to,
      Chip chip,
      NavigableMap<Double, Optional<Context>> settings) {
    return new StretchFollower(history, chip, settings).follow(from, to);
  }

  /** "Not tried: COC (no charge); IOT (no chip temperature)."; empty if all were. */
  public String untriedText() {
    return untried.isEmpty()
        ? ""
        : untried.stream().map(Untried::text).collect(joining("; ", "Not tried: ", "."));
  }
}
