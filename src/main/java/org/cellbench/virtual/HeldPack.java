package org.cellbench.virtual;

/** A pack of bench supplies: its cells neither sag nor run down, and its charger never tapers. */
public final class HeldPack {
  private HeldPack() {}

  /** Fits one to the chip, at rest at a voltage that its limits accept, and gives its controls. */
  public static Pack fitTo(RehearsalChip chip) {
    Circuit circuit = chip.circuit();
    HeldThresholds limits = chip.limits();
    double usual = ScenarioScript.chemistryFor(limits).voltsAt(0.5);
    double low = limits.under().recovery();
    double high = limits.over().recovery();
    circuit.setCapacityAh(Double.POSITIVE_INFINITY);
    circuit.setOhms(0);
    circuit.setChargerVolts(2 * Chemistry.MOST_VOLTS);
    for (int cell = 0; cell < circuit.cells(); cell++) {
      circuit.setRestingVolts(cell, usual > low && usual < high ? usual : (low + high) / 2);
    }
    chip.settle();
    return new Pack(circuit, () -> {});
  }
}
