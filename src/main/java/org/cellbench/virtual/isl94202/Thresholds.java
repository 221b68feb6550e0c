package org.cellbench.virtual.isl94202;

import java.util.function.IntToDoubleFunction;
import org.cellbench.virtual.HeldThresholds;

/** Reads the limits that a scenario needs out of the registers. */
final class Thresholds {
  private Thresholds() {}

  static HeldThresholds of(Registers registers, Sequencer sequencer, Board board) {
    IntToDoubleFunction volts = threshold -> Adc.cellVolts(registers.code(threshold));
    double overLockout = volts.applyAsDouble(Registers.OVLO);
    double underLockout = volts.applyAsDouble(Registers.UVLO);
    CurrentGuard currents = sequencer.currents();
    double shunt = board.shuntOhms();
    return new HeldThresholds(
        new HeldThresholds.Voltage(
            Math.min(volts.applyAsDouble(Registers.OV), overLockout),
            volts.applyAsDouble(Registers.OVR),
            overLockout,
            registers.delayMicros(Registers.OVDT) / 1e6),
        new HeldThresholds.Voltage(
            Math.max(volts.applyAsDouble(Registers.UV), underLockout),
            volts.applyAsDouble(Registers.UVR),
            underLockout,
            registers.delayMicros(Registers.UVDT) / 1e6),
        currents.limitVolts(Registers.COC) / shunt,
        currents.limitVolts(Registers.DOC) / shunt,
        currents.limitVolts(Registers.DSC) / shunt,
        CurrentGuard.DIRECTION_VOLTS / shunt,
        board.celsiusBelow(sequencer.adc().thermistorPinVolts(registers.code(Registers.DOT))));
  }
}
