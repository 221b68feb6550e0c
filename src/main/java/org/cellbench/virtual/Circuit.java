package org.cellbench.virtual;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The physics of a pack, as its chip sees it: cells in series, a charge and a discharge switch in
 * series, and a load and a charger across the terminals. {@link Pack} is the user's side of it.
 * Nothing here allocates while time passes.
 */
public final class Circuit {
  static final double DEFAULT_CAPACITY_AH = 10;
  static final double DEFAULT_OHMS = 0.010;
  static final double ROOM_CELSIUS = 25;

  private static final double PRECHARGE_AMPS = 0.25;
  private static final double BLEED_OHMS = 33;

  // No two cells are quite alike.
  private static final double[] OFFSET_MILLIVOLTS = {0, 2, -2, 1, -3, 3, -1, 0};

  private final double[] charge;
  private final double[] health;
  private final double[] restingVolts;
  private Chemistry chemistry = Chemistry.LIFEPO4;
  private double capacityAh = DEFAULT_CAPACITY_AH;
  private double ohms = DEFAULT_OHMS;
  private double loadAmps;
  private double chargerAmps;
  private double chargerVolts = chemistry.fullVolts();
  private double celsius = ROOM_CELSIUS;
  private double finalCelsius = ROOM_CELSIUS;
  private double celsiusPerSecond;

  private boolean chargeSwitch;
  private boolean prechargeSwitch;
  private boolean dischargeSwitch;
  private final BitSet bleeding = new BitSet();
  private double amps;

  /** Half-charged LiFePO4 cells at rest, with every switch open. */
  public Circuit(int cells) {
    charge = new double[cells];
    health = new double[cells];
    restingVolts = new double[cells];
    Arrays.fill(charge, 0.5);
    Arrays.fill(health, 1);
    solve();
  }

  public int cells() {
    return charge.length;
  }

  /** At the cell's terminals. */
  public double volts(int cell) {
    return Math.max(0, restingVolts[cell] + cellAmps(cell) * ohms);
  }

  public double packVolts() {
    double sum = 0;
    for (int cell = 0; cell < charge.length; cell++) {
      sum += volts(cell);
    }
    return sum;
  }

  /** Through the switches; charge is positive. */
  public double amps() {
    return amps;
  }

  public double celsius() {
    return celsius;
  }

  public boolean hasLoad() {
    return loadAmps > 0;
  }

  public boolean hasCharger() {
    return chargerAmps > 0;
  }

  /** An open switch blocks one direction only: the other passes through its body diode. */
  public void setSwitches(boolean charging, boolean precharging, boolean discharging) {
    chargeSwitch = charging;
    prechargeSwitch = precharging;
    dischargeSwitch = discharging;
    solve();
  }

  /** Bit n puts the balancing resistor across cell n. */
  public void setBleeding(int cellBits) {
    setBleeding(0, Math.min(charge.length, Integer.SIZE), cellBits);
  }

  /** The same for a run of cells, whose first is bit 0. */
  void setBleeding(int first, int count, int cellBits) {
    for (int bit = 0; bit < count; bit++) {
      bleeding.set(first + bit, (cellBits >> bit & 1) != 0);
    }
  }

  /** Lets time pass at the present current. */
  public void pass(double seconds) {
    if (celsius < finalCelsius) {
      celsius = Math.min(finalCelsius, celsius + celsiusPerSecond * seconds);
    } else if (celsius > finalCelsius) {
      celsius = Math.max(finalCelsius, celsius + celsiusPerSecond * seconds);
    }
    if (amps == 0 && bleeding.isEmpty()) {
      return;
    }
    double chargePerAmp = seconds / 3600 / capacityAh;
    for (int cell = 0; cell < charge.length; cell++) {
      double next = charge[cell] + cellAmps(cell) * chargePerAmp / health[cell];
      charge[cell] = Ranges.clamp(next, Chemistry.LEAST_CHARGE, Chemistry.MOST_CHARGE);
    }
    solve();
  }

  private double cellAmps(int cell) {
    return bleeding.get(cell) ? amps - restingVolts[cell] / BLEED_OHMS : amps;
  }

  private void solve() {
    double sum = 0;
    for (int cell = 0; cell < charge.length; cell++) {
      restingVolts[cell] = Math.max(0, chemistry.voltsAt(charge[cell]) + offset(cell));
      sum += restingVolts[cell];
    }
    double packOhms = Math.max(1e-9, ohms * charge.length);
    // A charger feeds the load first, holds its voltage if it can, and never sinks current.
    double atChargerVolts = (chargerVolts * charge.length - sum) / packOhms;
    double wanted = Ranges.clamp(atChargerVolts, -loadAmps, chargerAmps - loadAmps);
    if (wanted > 0) {
      amps = chargeSwitch ? wanted : prechargeSwitch ? Math.min(wanted, PRECHARGE_AMPS) : 0;
    } else {
      amps = dischargeSwitch && wanted < 0 ? Math.max(wanted, -sum / packOhms) : 0;
    }
  }

  private static double offset(int cell) {
    return OFFSET_MILLIVOLTS[cell % OFFSET_MILLIVOLTS.length] / 1000;
  }

  Chemistry chemistry() {
    return chemistry;
  }

  void setChemistry(Chemistry value) {
    chemistry = value;
    setChargerVolts(value.fullVolts());
  }

  double charge(int cell) {
    return charge[cell];
  }

  void setCharge(int cell, double fraction) {
    charge[cell] = fraction;
    solve();
  }

  void setEveryCharge(double fraction) {
    Arrays.fill(charge, fraction);
    solve();
  }

  void setRestingVolts(int cell, double volts) {
    setCharge(cell, chemistry.chargeAt(volts - offset(cell)));
  }

  /** The part of the nominal capacity that this cell still has. */
  void setHealth(int cell, double fraction) {
    health[cell] = fraction;
  }

  double capacityAh() {
    return capacityAh;
  }

  void setCapacityAh(double value) {
    capacityAh = value;
  }

  double ohms() {
    return ohms;
  }

  void setOhms(double value) {
    ohms = value;
    solve();
  }

  double loadAmps() {
    return loadAmps;
  }

  void setLoadAmps(double value) {
    loadAmps = value;
    solve();
  }

  double chargerAmps() {
    return chargerAmps;
  }

  void setChargerAmps(double value) {
    chargerAmps = value;
    solve();
  }

  double chargerVolts() {
    return chargerVolts;
  }

  void setChargerVolts(double value) {
    chargerVolts = value;
    solve();
  }

  void setCelsius(double value) {
    celsius = value;
    finalCelsius = value;
  }

  /** Warms or cools the pack steadily, so that it arrives after this much pack time. */
  void warmTo(double target, double seconds) {
    finalCelsius = target;
    celsiusPerSecond = (target - celsius) / seconds;
  }
}
