package org.cellbench.service.margins;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellbench.chip.Safeguard;
import org.cellbench.chip.Safeguard.Watched;
import org.cellbench.service.rehearsal.Untried;
import org.cellbench.units.Numbers;

/** Adds glimpses, which come in time order, up to {@link Margins}. */
final class Tally {
  private final List<Approach> approaches = new ArrayList<>();
  private final Map<Approach, Cutoffs> cutoffs = new LinkedHashMap<>();
  private final Set<String> moved = new LinkedHashSet<>();
  private boolean known;
  private boolean everUnknown;
  private double last = Double.NaN;
  private double shortestStep = Double.POSITIVE_INFINITY;

  /** The protections from now on; none where the settings are not known. */
  void use(List<Safeguard> guards) {
    known = !guards.isEmpty();
    for (int i = 0; i < guards.size(); i++) {
      Safeguard guard = guards.get(i);
      if (i == approaches.size()) {
        approaches.add(new Approach(guard));
        boolean cell =
            guard.watched() == Watched.HIGHEST_CELL || guard.watched() == Watched.LOWEST_CELL;
        // A lockout has no delay, and is not what ends a charge or a discharge.
        if (cell && guard.delay().isPresent()) {
          cutoffs.put(approaches.get(i), new Cutoffs(guard.watched()));
        }
      } else if (!approaches.get(i).guard().limit().equals(guard.limit())) {
        moved.add(guard.setting().name());
      }
      approaches.get(i).use(guard);
    }
  }

  void add(Glimpse now) {
    if (!known) {
      everUnknown = true;
      return;
    }
    if (now.time > last) {
      shortestStep = Math.min(shortestStep, now.time - last);
    }
    last = now.time;
    for (Approach approach : approaches) {
      approach.add(now);
    }
    cutoffs.forEach((limit, levels) -> levels.add(now, limit.guard().delaySeconds()));
  }

  /** Empty if no settings were known. {@code timed} is false where samples were merged. */
  Optional<Margins> result(boolean timed, List<String> more) {
    if (Double.isNaN(last)) {
      return Optional.empty();
    }
    List<Margin> closest = new ArrayList<>();
    Map<String, List<String>> lacking = new LinkedHashMap<>();
    for (Approach approach : approaches) {
      approach
          .result(timed)
          .ifPresentOrElse(
              closest::add,
              () ->
                  lacking
                      .computeIfAbsent(approach.whyUntried(), any -> new ArrayList<>())
                      .add(approach.guard().setting().name()));
    }
    List<Untried> untried = new ArrayList<>();
    lacking.forEach((reason, settings) -> untried.add(new Untried(settings, reason)));
    List<Capacity> capacities = new ArrayList<>();
    cutoffs.forEach((limit, levels) -> capacities.add(levels.result(limit.guard())));
    List<String> notes = new ArrayList<>(more);
    if (!moved.isEmpty()) {
      notes.add(
          "%s changed on the way. Each sample was held against the limit of its time."
              .formatted(String.join(", ", moved)));
    }
    if (everUnknown) {
      notes.add("Samples from a time when the settings are not known were left out.");
    }
    List<String> quicker =
        closest.stream()
            .filter(one -> one.guard().delay().isPresent())
            .filter(one -> one.guard().delaySeconds() < shortestStep - 1e-9)
            .map(Margin::setting)
            .toList();
    if (timed && !quicker.isEmpty() && Double.isFinite(shortestStep)) {
      notes.add(
          "Samples are %s or more apart, and a peak between them could trip %s unseen."
              .formatted(Numbers.seconds(shortestStep), String.join(", ", quicker)));
    }
    return Optional.of(new Margins(closest, untried, capacities, notes));
  }
}
