package org.cellbench.virtual.frontend;

import static org.cellbench.virtual.frontend.Registers.CFET;
import static org.cellbench.virtual.frontend.Registers.CHARGE;
import static org.cellbench.virtual.frontend.Registers.COC;
import static org.cellbench.virtual.frontend.Registers.DFET;
import static org.cellbench.virtual.frontend.Registers.DISCHARGE;
import static org.cellbench.virtual.frontend.Registers.DOC;
import static org.cellbench.virtual.frontend.Registers.DSC;
import static org.cellbench.virtual.frontend.Registers.FETS;
import static org.cellbench.virtual.frontend.Registers.STATUS;

/** The three current comparators and their delays (application note, section 6.1). */
final class CurrentGuard {
  private static final double[] SHORT_VOLTS = {0.2, 0.35, 0.65, 1.2};

  private final Registers registers;
  private final Timer discharge = new Timer();
  private final Timer shorted = new Timer();
  private final Timer charge = new Timer();

  CurrentGuard(Registers registers) {
    this.registers = registers;
  }

  double overcurrentVolts(int register) {
    return 0.1 + 0.02 * (registers.get(register) >> 5 & 3);
  }

  double shortVolts() {
    return SHORT_VOLTS[registers.get(DISCHARGE) >> 2 & 3];
  }

  /** The voltage across the sense resistor is positive in a charge. */
  void watch(double senseVolts) {
    long dischargeMicros =
        (160_000L << (registers.get(DISCHARGE) & 3)) / (registers.any(CHARGE, 0x04) ? 64 : 1);
    long chargeMicros =
        (80_000L << (registers.get(CHARGE) & 3)) / (registers.any(CHARGE, 0x08) ? 32 : 1);
    discharge.watch(-senseVolts > overcurrentVolts(DISCHARGE), dischargeMicros);
    shorted.watch(-senseVolts > shortVolts(), registers.any(CHARGE, 0x10) ? 10_000 : 190);
    charge.watch(senseVolts > overcurrentVolts(CHARGE), chargeMicros);
  }

  long microsToTrip() {
    return Math.min(discharge.left(), Math.min(shorted.left(), charge.left()));
  }

  void pass(long micros) {
    discharge.pass(micros);
    shorted.pass(micros);
    charge.pass(micros);
  }

  void act() {
    trip(discharge, DOC, registers.any(DISCHARGE, 0x80));
    trip(shorted, DSC, registers.any(DISCHARGE, 0x10));
    trip(charge, COC, registers.any(CHARGE, 0x80));
  }

  private void trip(Timer timer, int flag, boolean leftToHost) {
    if (timer.expired()) {
      registers.set(STATUS, flag);
      registers.clear(FETS, leftToHost ? 0 : CFET | DFET);
    }
  }
}
