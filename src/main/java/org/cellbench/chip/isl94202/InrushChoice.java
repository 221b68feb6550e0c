package org.cellbench.chip.isl94202;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.chip.Inrush;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** Loosens the assistant's discharge limits until the load starts. DOC itself never moves. */
final class InrushChoice {
  /** Up to here a longer DSCT is preferred to a higher DSC; beyond it, the FETs need a look. */
  private static final double BRIEF_SECONDS = 0.001;

  private static final double BRIEF_OVERLOAD_SECONDS = 1;

  private final Map<Field, String> reasons;
  private final List<Finding> findings = new ArrayList<>();
  private Image image;

  /** The reason for each setting that it changes is put into {@code reasons}. */
  InrushChoice(Context chosen, Map<Field, String> reasons) {
    this.reasons = reasons;
    image = chosen.image();
    InrushChecks.of(chosen)
        .ifPresent(
            checks ->
                checks.guards().stream()
                    .filter(guard -> !guard.hasTimeToSpare())
                    .forEach(guard -> loosen(guard, checks)));
  }

  Image image() {
    return image;
  }

  List<Finding> findings() {
    return findings;
  }

  private void loosen(InrushGuard tight, InrushChecks checks) {
    boolean shortCircuit = tight.guard().equals(InrushGuard.SHORT_CIRCUIT);
    List<InrushGuard> steps =
        Stream.concat(
                Stream.of(tight),
                tight.higherSteps().stream().filter(one -> shortCircuit && !one.mayMissShort()))
            .toList();
    InrushGuard highest = steps.get(steps.size() - 1);
    Optional<InrushGuard> found =
        steps.stream()
            .flatMap(step -> step.delayedUpTo(tight.longestDelay()).stream())
            .filter(one -> one.guard().seconds(one.settings()) <= BRIEF_SECONDS)
            .findFirst()
            .or(() -> highest.delayedUpTo(tight.longestDelay()));
    String load = Inrush.CAPACITANCE.text(tight.inrush().farads());
    Field delay = tight.guard().delay();
    if (found.isEmpty()) {
      findings.add(
          Finding.error(
              "A load of %s cannot be started safely: its inrush may stay above %s for %s, and %s should not pass %s."
                  .formatted(
                      load,
                      highest.limit().cite(highest.settings()),
                      Numbers.seconds(highest.secondsAboveWindow()),
                      delay.name(),
                      Numbers.seconds(tight.longestDelay())),
              checks.precharge() + checks.unknownLoop(),
              tight.limit(),
              delay));
      return;
    }
    InrushGuard loose = found.get();
    if (take(tight.limit(), loose)) {
      reasons.put(tight.limit(), "Raised, so that %s starts with a shorter DSCT.".formatted(load));
    }
    double seconds = loose.guard().seconds(loose.settings());
    if (seconds > tight.guard().seconds(tight.settings()) && take(delay, loose)) {
      reasons.put(
          delay,
          "Outlasts the inrush of %s, which may stay above %s for %s.%s"
              .formatted(
                  load,
                  tight.limit().name(),
                  Numbers.seconds(loose.secondsAboveWindow()),
                  shortCircuit ? " Compare it with the FETs' safe operating area." : ""));
    }
    if (seconds > (shortCircuit ? BRIEF_SECONDS : BRIEF_OVERLOAD_SECONDS)) {
      findings.add(
          Finding.warning(
              "A load of %s needs %s, and the FETs must survive %s for that long."
                  .formatted(
                      load,
                      delay.cite(loose.settings()),
                      shortCircuit ? "a short circuit" : "an overload"),
              "Compare it with their safe operating area. " + checks.precharge(),
              delay));
    }
  }

  /** Whether that changed it. */
  private boolean take(Field field, InrushGuard from) {
    int before = image.get(field);
    image = image.with(field, from.settings().image().get(field));
    return image.get(field) != before;
  }
}
