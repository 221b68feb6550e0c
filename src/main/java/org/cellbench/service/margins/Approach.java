package org.cellbench.service.margins;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.chip.Safeguard;
import org.cellbench.chip.Safeguard.Watched;
import org.jspecify.annotations.Nullable;

/** Follows how near the readings come to one protection, whose limit may move. */
final class Approach {
  private final Watched watched;
  private final @Nullable Approach charging;
  private Safeguard guard;
  private double limit = Double.NaN;
  private boolean everOn;
  private boolean everRead;

  private @Nullable Safeguard guardThen;
  private double least = Double.POSITIVE_INFINITY;
  private double closest;
  private double time;
  private String where = "";

  private double pastSince = Double.NaN;
  private double longestPast = Double.NaN;

  Approach(Safeguard first) {
    this(first, first.chargeOnly() ? new Approach(first, null) : null);
  }

  private Approach(Safeguard first, @Nullable Approach charging) {
    this.charging = charging;
    guard = first;
    watched = first.watched();
  }

  Safeguard guard() {
    return guard;
  }

  void use(Safeguard next) {
    guard = next;
    limit = next.limit().orElse(Double.NaN);
    everOn |= next.limit().isPresent();
    if (charging != null) {
      charging.use(next);
    }
  }

  void add(Glimpse now) {
    double reading = now.of(watched);
    if (now.afterPause) {
      pastSince = Double.NaN;
    }
    if (Double.isNaN(reading)) {
      return;
    }
    everRead = true;
    double margin = watched.margin(limit, reading);
    // As in a replay, a reading holds until the next.
    if (margin < 0 || !Double.isNaN(pastSince)) {
      double since = Double.isNaN(pastSince) ? now.time : pastSince;
      longestPast = longestPast > now.time - since ? longestPast : now.time - since;
      pastSince = margin < 0 ? since : Double.NaN;
    }
    boolean flowsThatWay =
        reading > 0 || (watched != Watched.CHARGE && watched != Watched.DISCHARGE);
    if (margin < least && flowsThatWay) {
      least = margin;
      guardThen = guard;
      closest = reading;
      time = now.time;
      where = now.where(watched);
    }
    if (charging != null && now.charge > 0) {
      charging.add(now);
    }
  }

  /** Empty if it was not tried. {@code timed} is false where samples were merged. */
  Optional<Margin> result(boolean timed) {
    return Optional.ofNullable(guardThen)
        .map(
            then ->
                new Margin(
                    then,
                    closest,
                    time,
                    where,
                    timed && least < 0 ? OptionalDouble.of(longestPast) : OptionalDouble.empty(),
                    Optional.ofNullable(charging).flatMap(part -> part.result(false))));
  }

  String whyUntried() {
    if (!everOn && watched != Watched.WIRES) {
      return "off";
    }
    return switch (watched) {
      case HIGHEST_CELL, LOWEST_CELL -> "no cell voltage";
      case SPREAD -> "no two cells";
      case CHARGE -> everRead ? "no charge" : "no current";
      case DISCHARGE -> everRead ? "no discharge" : "no current";
      case HOTTEST, COLDEST -> "no pack temperature";
      case DIE -> "no chip temperature";
      case WIRES -> "no open-wire test";
    };
  }
}
