package org.cellbench.virtual;

import static java.util.stream.Collectors.toCollection;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellbench.bus.Clock;

/** What every virtual device shares: pack time, speed, scenarios and the choice of faults. */
public abstract class BenchDevice implements VirtualDevice {
  /** The id that each chip gives to its broken sense wire. */
  public static final String OPEN_WIRE = "open-wire";

  /** Long enough for the usual delays, and a whole number of any chip's scans. */
  private static final long WARM_UP_MICROS = 6_144_000;

  private static final long APPROACH_STEP_MICROS = 256_000;

  // Time slows this long before the limit is due, if the cells are this near it.
  private static final double LEAD_SECONDS = 2.5;
  private static final double LEAD_VOLTS = 0.02;

  private final Clock clock;
  private final Circuit circuit;
  private final Pack pack;
  private Chemistry preferredChemistry = Chemistry.LIFEPO4;
  private ScenarioScript script = ScenarioScript.REST;
  private double speed = 1;
  private long origin;
  private long nanos;
  private long packMicros;
  private double spareMicros;
  private boolean clockHeld = true;
  private boolean slowsDown;

  /** The limit that the scenario is racing towards, if it is to slow down there. */
  private OptionalDouble slowAtVolts = OptionalDouble.empty();

  protected BenchDevice(Circuit circuit, Clock clock) {
    this.circuit = circuit;
    this.clock = clock;
    this.pack = new Pack(circuit, this::catchUp);
  }

  /**
   * Lives through this much pack time and returns how much passed: less if the chip trips as
   * awaited, or if the work would hold the caller up for long.
   */
  protected abstract long run(long micros, ExpectedTrip awaited);

  protected abstract boolean tripped(ExpectedTrip trip);

  /** The {@link #nanos} after which {@link #alarm} is due, or {@link Long#MAX_VALUE}. */
  protected abstract long alarmNanos();

  /** Something on the unscaled clock has run out, such as a watchdog. */
  protected abstract void alarm();

  /** Brings the chip to where a long rest on the present cells would leave it, but awake. */
  protected abstract void settle();

  protected abstract HeldThresholds limits();

  protected abstract boolean hasFault(String id);

  protected abstract void setFault(String id, boolean on);

  /** Sets the bench up as a URI asks, and starts its time. */
  protected final void begin(BenchOptions options) {
    options.fitCells(pack);
    preferredChemistry = circuit.chemistry();
    settle();
    attach(options);
    // A real pack has been running before anyone connects, so its faults show at once.
    double[] charges = IntStream.range(0, circuit.cells()).mapToDouble(circuit::charge).toArray();
    run(WARM_UP_MICROS, ExpectedTrip.NONE);
    for (int cell = 0; cell < charges.length; cell++) {
      circuit.setCharge(cell, charges[cell]);
    }
    options
        .scenario()
        .ifPresent(
            id -> {
              start(id);
              options.setVolts(pack);
              attach(options);
            });
    options.number("speed").ifPresent(this::setSpeed);
    origin = clock.nanos();
    clockHeld = false;
  }

  private void attach(BenchOptions options) {
    options.number("load").ifPresent(pack::setLoadAmps);
    options.number("charger").ifPresent(pack::setChargerAmps);
    options.number("temperature").ifPresent(pack::setCelsius);
    options.faults().forEach(id -> inject(id, true));
  }

  /** Unscaled time from opening to the last {@link #catchUp}. */
  protected final long nanos() {
    return nanos;
  }

  protected final void catchUp() {
    if (clockHeld) {
      return;
    }
    long until = clock.nanos() - origin;
    if (alarmNanos() < until) {
      advanceTo(Math.max(nanos, alarmNanos()));
      alarm();
    }
    advanceTo(until);
  }

  private void advanceTo(long until) {
    while (slowAtVolts.isPresent() && speed > 1 && nanos < until) {
      double limit = slowAtVolts.getAsDouble();
      double before = headroom(limit);
      long step = Math.min(until - nanos, (long) (APPROACH_STEP_MICROS * 1000 / speed));
      double packSeconds = step * speed / 1e9;
      liveTo(nanos + step);
      double left = headroom(limit);
      // Early enough for the crossing itself to be sampled, so that the delay can be measured.
      boolean close = left < LEAD_VOLTS && left * packSeconds < (before - left) * LEAD_SECONDS;
      if (slowAtVolts.isPresent() && (left < 0 || close)) {
        slowAtVolts = OptionalDouble.empty();
        speed = 1;
      }
    }
    liveTo(until);
  }

  /** How far the nearest cell is from the limit; negative beyond it. */
  private double headroom(double limit) {
    double sign = script.awaited() == ExpectedTrip.OVERVOLTAGE ? 1 : -1;
    return IntStream.range(0, circuit.cells())
        .mapToDouble(cell -> sign * (limit - circuit.volts(cell)))
        .min()
        .orElse(0);
  }

  private void liveTo(long until) {
    double due = (until - nanos) * speed / 1000 + spareMicros;
    long micros = (long) due;
    spareMicros = due % 1;
    nanos = until;
    long passed = run(micros, script.awaited());
    if (tripped(script.awaited())) {
      // Back to real time, or the chip would be asleep before anyone had read why it tripped.
      long left = (long) ((micros - passed) / speed);
      script.finish(circuit);
      script = ScenarioScript.REST;
      slowAtVolts = OptionalDouble.empty();
      speed = 1;
      passed += run(left, ExpectedTrip.NONE);
    }
    packMicros += passed;
  }

  /** Whether pack time keeps step with the clock. */
  protected final boolean inRealTime() {
    return speed == 1;
  }

  @Override
  public final Pack pack() {
    return pack;
  }

  @Override
  public final double seconds() {
    catchUp();
    return packMicros / 1e6;
  }

  @Override
  public final double speed() {
    catchUp();
    return speed;
  }

  @Override
  public final void setSpeed(double factor) {
    catchUp();
    speed = Ranges.require("The speed", factor, 1, MAX_SPEED, "");
  }

  @Override
  public final void inject(String faultId, boolean on) {
    String id = BenchOptions.choose("fault", faultId, faults(), InjectedFault::id).id();
    catchUp();
    setFault(id, on);
  }

  @Override
  public final Set<String> injected() {
    catchUp();
    Set<String> ids =
        faults().stream()
            .map(InjectedFault::id)
            .filter(this::hasFault)
            .collect(toCollection(LinkedHashSet::new));
    return Collections.unmodifiableSet(ids);
  }

  @Override
  public final List<Scenario> scenarios() {
    return Arrays.stream(ScenarioScript.values()).map(ScenarioScript::scenario).toList();
  }

  @Override
  public final void start(String scenarioId) {
    ScenarioScript chosen =
        BenchOptions.choose(
            "scenario", scenarioId, List.of(ScenarioScript.values()), s -> s.scenario().id());
    catchUp();
    // Until the bench is set up, a FET that is already off must not pass for the awaited trip.
    script = ScenarioScript.REST;
    faults().forEach(fault -> setFault(fault.id(), false));
    ScenarioScript.renew(circuit, limits(), preferredChemistry);
    // Waking from Powerdown reloads the settings, so the limits are read again after it.
    settle();
    ScenarioScript.renew(circuit, limits(), preferredChemistry);
    settle();
    speed = chosen.stage(circuit, limits());
    script = chosen;
    aimAtLimit();
    setFault(OPEN_WIRE, script == ScenarioScript.OPEN_WIRE);
  }

  @Override
  public final void slowDownBeforeTrips() {
    slowsDown = true;
    aimAtLimit();
  }

  private void aimAtLimit() {
    slowAtVolts =
        switch (slowsDown ? script.awaited() : ExpectedTrip.NONE) {
          case OVERVOLTAGE -> OptionalDouble.of(limits().over().trip());
          case UNDERVOLTAGE -> OptionalDouble.of(limits().under().trip());
          default -> OptionalDouble.empty();
        };
  }

  /** Holds nothing that needs releasing: a state file is written as the chip commits. */
  @Override
  public final void close() {}
}
