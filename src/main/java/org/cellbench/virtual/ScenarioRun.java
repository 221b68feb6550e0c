package org.cellbench.virtual;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * A bench scenario played through to its end: what causes the trip, then what should clear it. Its
 * numbers and its times come from the first chip's limits, so that every chip gets the same run.
 */
public final class ScenarioRun {
  private static final double LEAD_IN_SECONDS = 2;
  private static final double DWELL_SECONDS = 10;
  private static final double COOLING_SECONDS = 200;
  private static final double REST_SECONDS = 600;
  private static final double LONGEST_RELIEF_SECONDS = 6 * 3600;

  /** The cause goes on for this many times what the trip should take. */
  private static final double PERSISTENCE = 1.5;

  /** How far past the recovery level the cells are taken. */
  private static final double RECOVERY_MARGIN_VOLTS = 0.03;

  /** Something that is done to the pack, and how long it then goes on. */
  public record Act(String description, double seconds) {}

  private final ScenarioScript script;
  private final List<RehearsalChip> chips;
  private final HeldThresholds limits;
  private final Deque<Function<RehearsalChip, Act>> acts = new ArrayDeque<>();
  private double chargeAfterCause;

  /**
   * Gives each chip a fresh pack.
   *
   * @throws IllegalArgumentException with a message for the user, if there is no such scenario
   */
  public ScenarioRun(String id, List<RehearsalChip> chips) {
    script =
        BenchOptions.choose(
            "scenario", id, List.of(ScenarioScript.values()), s -> s.scenario().id());
    this.chips = chips;
    limits = chips.get(0).limits();
    for (RehearsalChip chip : chips) {
      ScenarioScript.renew(chip.circuit(), limits, ScenarioScript.chemistryFor(limits));
      chip.settle();
    }
    if (script == ScenarioScript.SHORT_CIRCUIT || script == ScenarioScript.OPEN_WIRE) {
      acts.add(chip -> new Act("The pack rests.", LEAD_IN_SECONDS));
    }
    acts.add(this::cause);
    if (script != ScenarioScript.REST) {
      acts.add(this::relieve);
    }
  }

  public static List<Scenario> scenarios() {
    return Arrays.stream(ScenarioScript.values()).map(ScenarioScript::scenario).toList();
  }

  public Scenario scenario() {
    return script.scenario();
  }

  /** Does the next thing to every pack; empty once the scenario is over. */
  public Optional<Act> next() {
    Function<RehearsalChip, Act> act = acts.poll();
    return act == null ? Optional.empty() : Optional.of(chips.stream().map(act).toList().get(0));
  }

  private Act cause(RehearsalChip chip) {
    Circuit pack = chip.circuit();
    double seconds = Math.ceil(PERSISTENCE * script.setUp(pack, limits)) + DWELL_SECONDS;
    chip.setFaults(script == ScenarioScript.OPEN_WIRE ? List.of(BenchDevice.OPEN_WIRE) : List.of());
    double moved = (pack.chargerAmps() - pack.loadAmps()) * seconds / 3600 / pack.capacityAh();
    chargeAfterCause =
        Ranges.clamp(pack.charge(0) + moved, Chemistry.LEAST_CHARGE, Chemistry.MOST_CHARGE);
    String load = amps(pack.loadAmps());
    return new Act(
        switch (script) {
          case FULL_CHARGE ->
              String.format(
                  Locale.ROOT,
                  "A charger that is set to %.2f V a cell gives %s.",
                  pack.chargerVolts(),
                  amps(pack.chargerAmps()));
          case RUN_DOWN -> "A load draws " + load + " from nearly empty cells.";
          case SHORT_CIRCUIT -> "A short circuit draws " + load + ".";
          case HOT_PACK ->
              "The pack warms up under a load of "
                  + load
                  + (limits.hotCelsius() < HeldThresholds.HOTTEST_CELSIUS
                      ? "."
                      : ". The limit for heat is off or out of reach.");
          case WEAK_CELL -> "A load draws " + load + "; cell 3 has half the capacity.";
          case OPEN_WIRE -> "The sense wire between cells 2 and 3 breaks.";
          case REST -> "The half-charged pack rests at 25 °C.";
        },
        script == ScenarioScript.REST ? REST_SECONDS : seconds);
  }

  private Act relieve(RehearsalChip chip) {
    Circuit pack = chip.circuit();
    return switch (script) {
      case FULL_CHARGE -> reverse(pack, limits.over(), -1);
      case RUN_DOWN, WEAK_CELL -> reverse(pack, limits.under(), 1);
      case SHORT_CIRCUIT -> {
        pack.setLoadAmps(0);
        yield new Act("The short circuit is removed.", DWELL_SECONDS);
      }
      case HOT_PACK -> {
        pack.warmTo(Circuit.ROOM_CELSIUS, COOLING_SECONDS);
        yield new Act("The pack cools to 25 °C.", COOLING_SECONDS + DWELL_SECONDS);
      }
      case OPEN_WIRE, REST -> {
        chip.setFaults(List.of());
        yield new Act("The wire is mended.", DWELL_SECONDS);
      }
    };
  }

  /**
   * Drives the cells back past the recovery level, from as far as the cause can have taken them.
   */
  private Act reverse(Circuit pack, HeldThresholds.Voltage side, int sign) {
    double allowed =
        ScenarioScript.safeAmps(sign > 0 ? limits.chargeAmps() : limits.dischargeAmps(), limits);
    double amps = Math.min(allowed, pack.chargerAmps() + pack.loadAmps());
    double target = pack.chemistry().chargeAt(side.recovery() + sign * RECOVERY_MARGIN_VOLTS);
    double seconds = Math.abs(target - chargeAfterCause) * pack.capacityAh() / amps * 3600;
    pack.setChargerAmps(sign > 0 ? amps : 0);
    pack.setLoadAmps(sign > 0 ? 0 : amps);
    return new Act(
        (sign > 0
                ? "The load is swapped for a charger of "
                : "The charger is swapped for a load of ")
            + amps(amps)
            + ".",
        Math.ceil(Math.min(seconds, LONGEST_RELIEF_SECONDS) + side.delaySeconds()) + DWELL_SECONDS);
  }

  private static String amps(double amps) {
    return new BigDecimal(amps, new MathContext(3)).stripTrailingZeros().toPlainString() + " A";
  }
}
