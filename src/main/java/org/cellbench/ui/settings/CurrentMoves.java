package org.cellbench.ui.settings;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellbench.chip.CurrentLimit;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Where a drag or an arrow key takes a current limit and its delay. */
record CurrentMoves(CurrentLimit guard) {
  /** Round values, in whole units as the chip counts them. */
  private static final List<Double> DELAYS =
      DoubleStream.of(1e-6, 1e-3, 1)
          .flatMap(
              unit ->
                  IntStream.of(
                          1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125,
                          160, 200, 250, 320, 400, 500, 630, 800)
                      .mapToDouble(count -> count * unit))
          .boxed()
          .toList();

  Profile toAmps(Profile profile, double amps) {
    return toStep(
        profile,
        IntStream.rangeClosed(0, guard.limit().maxCode())
            .boxed()
            .min(Comparator.comparing(step -> apart(guard.amps(step, profile.context()), amps)))
            .orElseThrow());
  }

  Profile toSeconds(Profile profile, double seconds) {
    double round =
        DELAYS.stream().min(Comparator.comparing(one -> apart(one, seconds))).orElseThrow();
    try {
      return ProfileEdits.set(profile, guard.delay(), Numbers.seconds(round)).profile();
    } catch (InputException outOfRange) {
      return profile;
    }
  }

  /** {@code direction} is 1 or -1, here and below. At the end of the range nothing moves. */
  Profile nextStep(Profile profile, int direction) {
    int step = profile.image().get(guard.limit()) + direction;
    return toStep(profile, Math.max(0, Math.min(guard.limit().maxCode(), step)));
  }

  Profile nextDelay(Profile profile, int direction) {
    double now = guard.seconds(profile.context());
    return DELAYS.stream()
        .filter(one -> (one - now) * direction > 1e-9)
        .min(Comparator.comparing(one -> one * direction))
        .map(one -> toSeconds(profile, one))
        .orElse(profile);
  }

  private Profile toStep(Profile profile, int step) {
    return profile.withImage(profile.image().with(guard.limit(), step));
  }

  private static double apart(double one, double other) {
    return Math.abs(Math.log(one / other));
  }
}
