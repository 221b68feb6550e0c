package org.cellbench.chip.isl94202;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.chip.CurrentLimit;
import org.cellbench.chip.Inrush;
import org.cellbench.chip.TripWindow;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.units.Numbers;

/** One discharge limit against an inrush, and the settings with which it lets that through. */
record InrushGuard(CurrentLimit guard, Context settings, Inrush inrush) {
  static final CurrentLimit SHORT_CIRCUIT = new CurrentLimit(Settings.DSC, Settings.DSCT, false);
  static final CurrentLimit OVERCURRENT = new CurrentLimit(Settings.DOC, Settings.DOCT, false);
  static final List<CurrentLimit> DISCHARGE = List.of(SHORT_CIRCUIT, OVERCURRENT);

  /** Electrolytic capacitors may be 20 % over their marking, and the delays have no tolerance. */
  private static final double SPARE = 1.25;

  Field limit() {
    return guard.limit();
  }

  TripWindow window() {
    return Accuracy.current(limit(), step(), settings.board());
  }

  double secondsAboveWindow() {
    return inrush.secondsAbove(window().low());
  }

  boolean mayTrip() {
    return secondsAboveWindow() > guard.seconds(settings);
  }

  boolean hasTimeToSpare() {
    return secondsAboveWindow() * SPARE <= guard.seconds(settings);
  }

  /** The longest delay of which the check does not warn. */
  double longestDelay() {
    return guard.equals(SHORT_CIRCUIT)
        ? OptionChecks.LONGEST_SHORT_CIRCUIT_SECONDS
        : OptionChecks.LONGEST_OVERCURRENT_SECONDS;
  }

  /** Whether even a short circuit through the load's loop may stay under DSC. */
  boolean mayMissShort() {
    return guard.equals(SHORT_CIRCUIT) && window().high() >= inrush.peak();
  }

  /** Lowest first. DOC stays under DSC. */
  List<InrushGuard> higherSteps() {
    return IntStream.rangeClosed(step() + 1, limit().maxCode())
        .filter(
            step ->
                guard.equals(SHORT_CIRCUIT)
                    || guard.amps(step, settings) < SHORT_CIRCUIT.amps(settings))
        .mapToObj(step -> with(limit(), step))
        .toList();
  }

  /** With a round delay that outlasts the inrush, with time to spare as far as that fits. */
  Optional<InrushGuard> delayedUpTo(double longest) {
    if (secondsAboveWindow() > longest) {
      return Optional.empty();
    }
    double wanted =
        Math.min(longest, Numbers.roundUp(secondsAboveWindow() * SPARE, 2)) * (1 - 1e-9);
    // The finest unit comes first, so the first code that is long enough is the shortest.
    return IntStream.rangeClosed(0, guard.delay().maxCode())
        .boxed()
        .filter(code -> Scales.TIMER.seconds(code) >= wanted)
        .findFirst()
        .map(code -> with(guard.delay(), code));
  }

  private int step() {
    return settings.image().get(limit());
  }

  private InrushGuard with(Field field, int code) {
    return new InrushGuard(
        guard, new Context(settings.board(), settings.image().with(field, code)), inrush);
  }
}
