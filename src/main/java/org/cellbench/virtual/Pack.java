package org.cellbench.virtual;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The controls of a virtual pack. Cells count from 0, bottom first. A change acts from the moment
 * of the call; a value out of range throws {@link IllegalArgumentException} and changes nothing.
 */
public final class Pack {
  private static final double MOST_AMPS = 100_000;

  private final Circuit circuit;
  private final Runnable catchUp;

  Pack(Circuit circuit, Runnable catchUp) {
    this.circuit = circuit;
    this.catchUp = catchUp;
  }

  public int cells() {
    return circuit.cells();
  }

  public Chemistry chemistry() {
    return now().chemistry();
  }

  /** Keeps each cell's state of charge, and sets the charger's voltage to suit. */
  public void setChemistry(Chemistry chemistry) {
    now().setChemistry(chemistry);
  }

  public double capacityAh() {
    return now().capacityAh();
  }

  public void setCapacityAh(double capacity) {
    now().setCapacityAh(Ranges.require("The capacity", capacity, 0.001, 1_000_000, "Ah"));
  }

  /** Of each cell. */
  public double resistanceOhms() {
    return now().ohms();
  }

  public void setResistanceOhms(double ohms) {
    now().setOhms(Ranges.require("A cell's resistance", ohms, 0, 10, "Ohm"));
  }

  /** The fullest cell's state of charge less the emptiest's, from 0 to 1. */
  public double imbalance() {
    DoubleSummaryStatistics charges = charges();
    return Math.min(1, charges.getMax() - charges.getMin());
  }

  /** Spreads the cells evenly about their mean, as far as that fits between empty and full. */
  public void setImbalance(double spread) {
    Ranges.require("The imbalance", spread, 0, 1, "");
    double lowest = Ranges.clamp(charges().getAverage() - spread / 2, 0, 1 - spread);
    int cells = cells();
    for (int cell = 0; cell < cells; cell++) {
      // Low and high cells alternate, which looks less staged than a staircase.
      int rank = cell % 2 == 0 ? (cells - 1) / 2 - cell / 2 : cells - 1 - cell / 2;
      circuit.setCharge(cell, lowest + spread * rank / (cells - 1));
    }
  }

  /** 0 is empty and 1 is full; an abused cell goes from -0.1 to 1.2. */
  public double charge(int cell) {
    return now().charge(fitted(cell));
  }

  public void setCharge(int cell, double fraction) {
    Ranges.require(
        "A state of charge", fraction, Chemistry.LEAST_CHARGE, Chemistry.MOST_CHARGE, "");
    now().setCharge(fitted(cell), fraction);
  }

  /** At the cell's terminals. */
  public double volts(int cell) {
    return now().volts(fitted(cell));
  }

  /** Sets the state of charge at which the cell rests at this voltage. */
  public void setRestingVolts(int cell, double volts) {
    Ranges.require("A cell's voltage", volts, 0, Chemistry.MOST_VOLTS, "V");
    now().setRestingVolts(fitted(cell), volts);
  }

  /** What the load would draw; 0 when none is attached. */
  public double loadAmps() {
    return now().loadAmps();
  }

  public void setLoadAmps(double amps) {
    now().setLoadAmps(Ranges.require("The load", amps, 0, MOST_AMPS, "A"));
  }

  /** The charger's constant current; 0 when none is attached. */
  public double chargerAmps() {
    return now().chargerAmps();
  }

  public void setChargerAmps(double amps) {
    now().setChargerAmps(Ranges.require("The charger's current", amps, 0, MOST_AMPS, "A"));
  }

  /** The charger's constant voltage, divided by the number of cells. */
  public double chargerVolts() {
    return now().chargerVolts();
  }

  public void setChargerVolts(double volts) {
    Ranges.require("The charger's voltage for a cell", volts, 0, Chemistry.MOST_VOLTS, "V");
    now().setChargerVolts(volts);
  }

  public double celsius() {
    return now().celsius();
  }

  public void setCelsius(double celsius) {
    now().setCelsius(Ranges.require("The temperature", celsius, -60, 150, "°C"));
  }

  /** What really flows through the FETs; charge is positive. */
  public double amps() {
    return now().amps();
  }

  private DoubleSummaryStatistics charges() {
    return IntStream.range(0, cells()).mapToDouble(now()::charge).summaryStatistics();
  }

  private int fitted(int cell) {
    return (int) Ranges.require("A cell's index", cell, 0, cells() - 1, "");
  }

  private Circuit now() {
    catchUp.run();
    return circuit;
  }
}
