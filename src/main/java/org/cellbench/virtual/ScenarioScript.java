package org.cellbench.virtual;

/** The scenarios, and how each one sets the bench up for the limits that the chip holds. */
enum ScenarioScript {
  FULL_CHARGE(
      "full-charge",
      "Full charge",
      "A charger that is set too high runs the cells into the over-voltage limit, and is then"
          + " unplugged.",
      ExpectedTrip.OVERVOLTAGE),
  RUN_DOWN(
      "run-down",
      "Run-down",
      "A load drains the cells to the under-voltage limit. To recover, remove the load and attach"
          + " a charger.",
      ExpectedTrip.UNDERVOLTAGE),
  SHORT_CIRCUIT(
      "short-circuit",
      "Short circuit",
      "The terminals are shorted until you remove the load.",
      ExpectedTrip.NONE),
  HOT_PACK(
      "hot-pack",
      "Hot pack",
      "The pack warms under load until it passes the temperature limit. Cool it to recover.",
      ExpectedTrip.HEAT),
  WEAK_CELL(
      "weak-cell",
      "Weak cell",
      "Cell 3 has half the capacity of the others, and falls away from them under load.",
      ExpectedTrip.FAILED_CELL),
  OPEN_WIRE(
      "open-wire",
      "Open wire",
      "A sense wire breaks on a resting pack. Mend the fault to recover.",
      ExpectedTrip.NONE),
  REST(
      "rest",
      "Rest",
      "A healthy, half-charged pack at 25 °C, with nothing attached.",
      ExpectedTrip.NONE);

  /** Clock time from the start of a slow scenario to its trip. */
  private static final double WATCHING_SECONDS = 20;

  private static final double USUAL_AMPS = 5;
  private static final int WEAK = 2;

  private final String id;
  private final String title;
  private final String description;
  private final ExpectedTrip awaited;

  ScenarioScript(String id, String title, String description, ExpectedTrip awaited) {
    this.id = id;
    this.title = title;
    this.description = description;
    this.awaited = awaited;
  }

  Scenario scenario() {
    return new Scenario(id, title, description);
  }

  ExpectedTrip awaited() {
    return awaited;
  }

  /** Fits fresh cells of the preferred chemistry, or of another if the chip would refuse them. */
  static void renew(Circuit circuit, HeldThresholds limits, Chemistry preferred) {
    double volts = preferred.voltsAt(0.5);
    boolean fits = volts > limits.under().recovery() && volts < limits.over().recovery();
    circuit.setChemistry(fits ? preferred : chemistryFor(limits));
    circuit.setEveryCharge(0.5);
    for (int cell = 0; cell < circuit.cells(); cell++) {
      circuit.setHealth(cell, 1);
    }
    circuit.setCapacityAh(Circuit.DEFAULT_CAPACITY_AH);
    circuit.setOhms(Circuit.DEFAULT_OHMS);
    circuit.setLoadAmps(0);
    circuit.setChargerAmps(0);
    circuit.setCelsius(Circuit.ROOM_CELSIUS);
  }

  /** Sets up a renewed pack, and returns the speed at which to watch it. */
  double stage(Circuit circuit, HeldThresholds limits) {
    return Ranges.clamp(
        Math.ceil(setUp(circuit, limits) / WATCHING_SECONDS), 1, VirtualDevice.MAX_SPEED);
  }

  /** Sets up a renewed pack, and returns the pack time in seconds until it should trip. */
  double setUp(Circuit circuit, HeldThresholds limits) {
    return switch (this) {
      case FULL_CHARGE -> charge(circuit, limits);
      case RUN_DOWN -> runDown(circuit, limits);
      case SHORT_CIRCUIT -> shortOut(circuit, limits);
      case HOT_PACK -> heat(circuit, limits);
      case WEAK_CELL -> weaken(circuit, limits);
      case OPEN_WIRE, REST -> 0;
    };
  }

  /** Called when the chip has tripped. */
  void finish(Circuit circuit) {
    if (this == FULL_CHARGE) {
      // Left on, it would trip the chip again the moment that it recovered.
      circuit.setChargerAmps(0);
    }
  }

  private static double charge(Circuit circuit, HeldThresholds limits) {
    double amps = safeAmps(limits.chargeAmps(), limits);
    double seconds = approach(circuit, limits, limits.over(), amps);
    circuit.setChargerVolts(Math.min(Chemistry.MOST_VOLTS, limits.over().trip() + 0.1));
    circuit.setChargerAmps(amps);
    return seconds;
  }

  private static double runDown(Circuit circuit, HeldThresholds limits) {
    double amps = safeAmps(limits.dischargeAmps(), limits);
    circuit.setLoadAmps(amps);
    return approach(circuit, limits, limits.under(), -amps);
  }

  /**
   * Sizes the cells so that this current takes them through the trip level but not the lockout, and
   * so that they then rest between the trip and recovery levels. Returns the pack time to the trip.
   */
  private static double approach(
      Circuit circuit, HeldThresholds limits, HeldThresholds.Voltage side, double amps) {
    Chemistry chemistry = chemistryFor(limits);
    double sign = Math.signum(amps);
    double rebound = Ranges.clamp(0.4 * sign * (side.trip() - side.recovery()), 0.005, 0.08);
    double headroom = Math.max(0.005, sign * (side.lockout() - side.trip()));
    double restingAtTrip = side.trip() - sign * rebound;
    double atTrip = chemistry.chargeAt(restingAtTrip);
    // The cells go on moving for as long as the chip's delay runs.
    double overshoot = Math.min(rebound, headroom) / 3;
    double spare = Math.abs(chemistry.chargeAt(restingAtTrip + sign * overshoot) - atTrip);
    double hours = Math.max(2, (side.delaySeconds() + 0.1) / 3600 / Math.max(spare, 1e-5));
    double run = Math.min(0.15, 1 / hours);

    circuit.setChemistry(chemistry);
    circuit.setOhms(rebound / Math.abs(amps));
    circuit.setCapacityAh(hours * Math.abs(amps));
    circuit.setEveryCharge(
        Ranges.clamp(atTrip - sign * run, Chemistry.LEAST_CHARGE, Chemistry.MOST_CHARGE));
    return run * hours * 3600 + side.delaySeconds();
  }

  private static double shortOut(Circuit circuit, HeldThresholds limits) {
    double amps = 1.5 * Math.max(limits.shortCircuitAmps(), limits.dischargeAmps());
    // Stiff cells, so that the current trips the chip and not their sag.
    circuit.setOhms(Math.min(Circuit.DEFAULT_OHMS, 0.2 / amps));
    circuit.setLoadAmps(amps);
    return 0;
  }

  private static double heat(Circuit circuit, HeldThresholds limits) {
    double seconds = 200;
    attachGentleLoad(circuit, limits);
    circuit.warmTo(limits.hotCelsius() + 3, seconds);
    return seconds;
  }

  private static double weaken(Circuit circuit, HeldThresholds limits) {
    attachGentleLoad(circuit, limits);
    circuit.setHealth(WEAK, 0.5);
    double hoursToEmpty = circuit.charge(WEAK) * 0.5 * circuit.capacityAh() / circuit.loadAmps();
    return hoursToEmpty * 3600;
  }

  /** A load that would take two hours to empty a full cell, with a sag of 50 mV. */
  private static void attachGentleLoad(Circuit circuit, HeldThresholds limits) {
    double amps = safeAmps(limits.dischargeAmps(), limits);
    circuit.setCapacityAh(2 * amps);
    circuit.setOhms(0.05 / amps);
    circuit.setLoadAmps(amps);
  }

  /** A current that the chip sees, and lets through. */
  static double safeAmps(double limit, HeldThresholds limits) {
    return Math.min(Math.max(USUAL_AMPS, 5 * limits.leastAmps()), 0.625 * limit);
  }

  static Chemistry chemistryFor(HeldThresholds limits) {
    double full = limits.over().trip();
    return full >= 3.95 ? Chemistry.NMC : full >= 3.35 ? Chemistry.LIFEPO4 : Chemistry.LTO;
  }
}
