package org.cellbench.service.margins;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.chip.Safeguard;
import org.cellbench.units.Numbers;

/**
 * The nearest that a reading came to one protection.
 *
 * @param guard with the limit that was in force then
 * @param time seconds; the first, where several samples came as close
 * @param where the cell or the sensor; it may be empty
 * @param secondsPast the longest unbroken stay beyond the limit; empty if there was none, or if it
 *     cannot be told
 * @param whileCharging for a limit that stops only a charge: the same, for those samples alone
 */
public record Margin(
    Safeguard guard,
    double closest,
    double time,
    String where,
    OptionalDouble secondsPast,
    Optional<Margin> whileCharging) {

  public String setting() {
    return guard.setting().name();
  }

  public double limit() {
    return guard.limit().orElseThrow();
  }

  /** Negative where the limit was crossed. */
  public double margin() {
    return guard.watched().margin(limit(), closest);
  }

  public boolean crossed() {
    return margin() < 0;
  }

  /** What the figures alone would hide; it may be empty. */
  public String remark() {
    List<String> parts = new ArrayList<>();
    if (crossed()) {
      parts.add(
          "Crossed"
              + (secondsPast.isPresent() ? " for " + stay(secondsPast.getAsDouble()) : "")
              + guard
                  .delay()
                  .map(one -> "; " + one.setting().name() + " is " + Numbers.seconds(one.seconds()))
                  .orElse("")
              + ".");
    }
    if (crossed() && guard.chargeOnly() && whileCharging.filter(Margin::crossed).isEmpty()) {
      parts.add(
          "It stops only a charge, and "
              + whileCharging
                  .map(one -> "the closest while charging was " + guard.watched().text(one.closest))
                  .orElse("none is seen here")
              + ".");
    }
    return String.join(" ", parts);
  }

  private static String stay(double seconds) {
    return seconds == 0 ? "an instant" : Numbers.seconds(seconds);
  }
}
