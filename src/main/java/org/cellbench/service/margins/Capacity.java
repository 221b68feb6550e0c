package org.cellbench.service.margins;

import java.util.List;
import java.util.OptionalDouble;
import org.cellbench.chip.Safeguard;
import org.cellbench.service.log.Flow;
import org.cellbench.units.Numbers;

/**
 * What another over-voltage or under-voltage limit would have changed, in the one charge or
 * discharge that it would have cut shortest.
 *
 * @param furthest the voltage beyond which the log cannot show; empty if no current flowed that way
 * @param others only levels that the log passed, from the strictest to the loosest
 */
public record Capacity(Safeguard guard, OptionalDouble furthest, List<Other> others) {
  /** A limit in volts, and what it would have gained; a cost is negative. */
  public record Other(double limit, double ah, double wh) {
    /** "costs 0.25 Ah, 6.1 Wh". */
    public String change() {
      return Math.abs(ah) < 1e-6
          ? "no change"
          : "%s %s, %s"
              .formatted(
                  ah > 0 ? "gains" : "costs",
                  Flow.amount(Math.abs(ah), "Ah"),
                  Flow.amount(Math.abs(wh), "Wh"));
    }
  }

  public String setting() {
    return guard.setting().name();
  }

  /** "Another UV than 2.900 V". */
  public String title() {
    return guard.limit().isPresent()
        ? "Another %s than %s".formatted(setting(), Numbers.volts(guard.limit().getAsDouble()))
        : setting() + " is off; turned on";
  }

  /** Where the log stops showing. */
  public String bounds() {
    boolean over = guard.watched() == Safeguard.Watched.HIGHEST_CELL;
    String run = over ? "charge" : "discharge";
    if (furthest.isEmpty()) {
      return "No %s is seen that outlasts the delay, so this cannot be told.".formatted(run);
    }
    double volts = furthest.getAsDouble();
    boolean reached =
        guard.limit().isPresent()
            && guard.watched().margin(guard.limit().getAsDouble(), volts) <= 0;
    String side = over ? "above" : "under";
    return "No %s stayed %s %s. ".formatted(run, side, Numbers.volts(volts))
        + (reached
            ? "What a limit %s that would gain cannot be told.".formatted(side)
            : "A limit %s that costs nothing here; what it costs a fuller %s cannot be told."
                .formatted(side, run));
  }
}
