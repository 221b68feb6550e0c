package org.cellbench.chip;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Parameter;
import org.cellbench.units.Thermistor;
import org.cellbench.units.Unit;

/** A limit from the cell maker's datasheet, which a profile may hold. */
public enum CellLimit {
  MAX_VOLTAGE("maxVoltage", "Highest voltage", Unit.VOLT, true),
  MIN_VOLTAGE("minVoltage", "Lowest voltage", Unit.VOLT, false),
  MAX_CHARGE_CURRENT("maxChargeCurrent", "Highest charge current", Unit.AMPERE, true),
  MAX_DISCHARGE_CURRENT("maxDischargeCurrent", "Highest discharge current", Unit.AMPERE, true),
  MAX_CHARGE_TEMPERATURE("maxChargeTemperature", "Hottest charge", Unit.CELSIUS, true),
  MIN_CHARGE_TEMPERATURE("minChargeTemperature", "Coldest charge", Unit.CELSIUS, false),
  MAX_DISCHARGE_TEMPERATURE("maxDischargeTemperature", "Hottest discharge", Unit.CELSIUS, true),
  MIN_DISCHARGE_TEMPERATURE("minDischargeTemperature", "Coldest discharge", Unit.CELSIUS, false);

  private final String key;
  private final String title;
  private final Unit unit;
  private final boolean ceiling;

  CellLimit(String key, String title, Unit unit, boolean ceiling) {
    this.key = key;
    this.title = title;
    this.unit = unit;
    this.ceiling = ceiling;
  }

  public Parameter parameter() {
    boolean thermal = unit == Unit.CELSIUS;
    return new Parameter(
        "cell",
        key,
        "Cell maker's limits",
        title,
        "From the cell's datasheet%s. A protection set beyond it is an error, and one that may act beyond it a warning."
            .formatted(unit == Unit.AMPERE ? ", times the cells in parallel" : ""),
        unit,
        thermal ? Thermistor.COLDEST : 0,
        thermal ? Thermistor.HOTTEST : unit == Unit.VOLT ? 5 : 10_000);
  }

  /**
   * If the profile states this limit: an error where its guard is set beyond it, and a warning
   * where only the guard's window reaches beyond it.
   *
   * @param window the guard's window under any settings; empty if it is off
   */
  public Optional<Finding> check(
      Context settings, Field guard, Function<Context, Optional<TripWindow>> window) {
    OptionalDouble stated = settings.board().value(parameter());
    if (stated.isEmpty()) {
      return Optional.empty();
    }
    double limit = stated.getAsDouble();
    Optional<TripWindow> now = window.apply(settings);
    if (now.isPresent() && keepsWithin(now.get(), limit)) {
      return Optional.empty();
    }
    boolean beyond = setBeyond(settings, guard, limit);
    String acts =
        now.isEmpty()
            ? "lets the cells go"
            : beyond
                ? "is set"
                : "may act anywhere from " + now.get().fullText() + ", which reaches";
    return Optional.of(
        Finding.of(
            beyond ? Finding.Level.ERROR : Finding.Level.WARNING,
            "%s %s %s the cell maker's limit of %s."
                .formatted(
                    guard.cite(settings),
                    acts,
                    ceiling ? "above" : "below",
                    parameter().text(limit)),
            remedy(settings, guard, window, limit),
            guard));
  }

  /** The code nearest to the limit counts as the limit, on whichever side of it that falls. */
  private boolean setBeyond(Context settings, Field guard, double limit) {
    OptionalDouble value = guard.value(settings);
    if (value.isEmpty()) {
      return true;
    }
    double nominal = value.getAsDouble();
    double slack = 1e-6;
    if (unit == Unit.AMPERE) {
      nominal /= settings.board().shunt();
    } else {
      int code = settings.image().get(guard);
      for (int next : new int[] {Math.max(0, code - 1), Math.min(guard.maxCode(), code + 1)}) {
        double step = Math.abs(guard.encoding().value(next, settings).orElse(nominal) - nominal);
        slack = Math.max(slack, step / 2 + 1e-6);
      }
    }
    return (ceiling ? nominal - limit : limit - nominal) > slack;
  }

  private boolean keepsWithin(TripWindow window, double limit) {
    return ceiling ? window.high() <= limit : window.low() >= limit;
  }

  private String remedy(
      Context settings, Field guard, Function<Context, Optional<TripWindow>> window, double limit) {
    int code = settings.image().get(guard);
    for (int distance = 1; distance <= guard.maxCode(); distance++) {
      for (int other : new int[] {code - distance, code + distance}) {
        if (other < 0 || other > guard.maxCode()) {
          continue;
        }
        Context tried = new Context(settings.board(), settings.image().with(guard, other));
        Optional<TripWindow> safe = window.apply(tried).filter(one -> keepsWithin(one, limit));
        if (safe.isPresent()) {
          return "The nearest value that keeps within it is %s, which acts from %s."
              .formatted(guard.text(tried), safe.get().text());
        }
      }
    }
    return "No value of %s keeps within it on this board.%s"
        .formatted(guard.name(), unit == Unit.AMPERE ? " Fit a larger shunt." : "");
  }
}
