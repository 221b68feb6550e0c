package org.cellbench.register;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Quantity;
import org.cellbench.units.Unit;

/**
 * A count in the low bits, and above it the index of its unit.
 *
 * @param units finest first
 * @param step how many of the unit one count is worth
 */
public record TimerEncoding(int countBits, List<Unit> units, int step) implements Encoding {
  private static final double TOLERANCE = 1e-10;

  public static TimerEncoding of(int countBits, Unit... units) {
    return new TimerEncoding(countBits, List.of(units), 1);
  }

  public double seconds(int code) {
    return units.get(code >> countBits).toBase((code & maxCount()) * (double) step);
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    Quantity typed = Quantity.parse(text, text(code(units.size() / 2, 2)), Dimension.TIME);
    double seconds = typed.value();
    if (seconds < 0 || seconds > seconds(longestCode()) + TOLERANCE) {
      throw outOfRange(text, context);
    }
    // One duration has several codes. Starting from the typed unit lets that one win a tie.
    int best = nearestIn(Math.max(0, units.indexOf(typed.unit())), seconds);
    for (int unit = 0; unit < units.size(); unit++) {
      int candidate = nearestIn(unit, seconds);
      if (Math.abs(seconds(candidate) - seconds) < Math.abs(seconds(best) - seconds) - TOLERANCE) {
        best = candidate;
      }
    }
    return Math.abs(seconds(best) - seconds) <= TOLERANCE
        ? Encoded.exactly(best)
        : Encoded.withCaveat(
            best,
            "The chip cannot count %s, so it will use the nearest time, %s."
                .formatted(text.strip(), text(best)));
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return Optional.of(text(code));
  }

  @Override
  public String range(Context context) {
    return text(0) + " to " + text(longestCode());
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return OptionalDouble.of(seconds(code));
  }

  private String text(int code) {
    return (code & maxCount()) * step + " " + units.get(code >> countBits).symbol();
  }

  private int nearestIn(int unit, double seconds) {
    return code(
        unit, (int) Math.min(maxCount(), Math.round(seconds / units.get(unit).toBase(step))));
  }

  private int code(int unit, int count) {
    return (unit << countBits) | count;
  }

  private int longestCode() {
    return code(units.size() - 1, maxCount());
  }

  private int maxCount() {
    return (1 << countBits) - 1;
  }
}
