package org.cellbench.virtual.isl94202;

import static org.cellbench.virtual.isl94202.Status.CHING;
import static org.cellbench.virtual.isl94202.Status.CH_PRSNT;
import static org.cellbench.virtual.isl94202.Status.COCF;
import static org.cellbench.virtual.isl94202.Status.DCHING;
import static org.cellbench.virtual.isl94202.Status.DOCF;
import static org.cellbench.virtual.isl94202.Status.DSCF;
import static org.cellbench.virtual.isl94202.Status.LD_PRSNT;

/** The comparators on the shunt, which need no scan, and recovery from their trips (6.10). */
final class CurrentGuard {
  static final double DIRECTION_VOLTS = 100e-6;

  private static final long DIRECTION_MICROS = 2_000;
  private static final int[] DOC_MILLIVOLTS = {4, 8, 16, 24, 32, 48, 64, 96};
  private static final int[] COC_MILLIVOLTS = {1, 2, 4, 6, 8, 12, 16, 24};
  private static final int[] DSC_MILLIVOLTS = {16, 24, 32, 48, 64, 96, 128, 256};

  private final Registers registers;
  private final Status status;
  private final Board board;
  private final Delay turning = new Delay();
  private final Delay chargeOver = new Delay();
  private final Delay dischargeOver = new Delay();
  private final Delay shortCircuit = new Delay();
  private final RemovalWatch load = new RemovalWatch();
  private final RemovalWatch charger = new RemovalWatch();

  CurrentGuard(Registers registers, Status status, Board board) {
    this.registers = registers;
    this.status = status;
    this.board = board;
  }

  /** The threshold of COC, DOC or DSC, across the shunt. */
  double limitVolts(int address) {
    int[] steps =
        switch (address) {
          case Registers.COC -> COC_MILLIVOLTS;
          case Registers.DOC -> DOC_MILLIVOLTS;
          default -> DSC_MILLIVOLTS;
        };
    return steps[registers.word(address) >> 12 & 7] * 1e-3;
  }

  /** Whether a current flows now, before the 2 ms that its flag takes. */
  boolean flowing() {
    return Math.abs(board.shuntVolts()) > DIRECTION_VOLTS;
  }

  void judge(long now) {
    double volts = board.shuntVolts();
    int direction = !flowing() ? 0 : volts > 0 ? CHING : DCHING;
    if (turning.elapsed(direction != (status.flags() & (CHING | DCHING)), now, DIRECTION_MICROS)) {
      status.set(CHING | DCHING, false);
      status.set(direction, true);
      turning.reset();
    }

    // While the host scans, only the short-circuit comparator acts.
    double watched = registers.is(Bit.HOST_SCAN) ? 0 : volts;
    if (trips(shortCircuit, -volts, Registers.DSC, DSCF, now)
        || trips(dischargeOver, -watched, Registers.DOC, DOCF, now)) {
      status.set(LD_PRSNT, true);
      load.start(now + RemovalWatch.LOAD_WAIT_MICROS);
    }
    if (trips(chargeOver, watched, Registers.COC, COCF, now)) {
      status.set(CH_PRSNT, true);
      charger.start(now + RemovalWatch.PROBE_MICROS);
    }

    if (now >= load.due()) {
      probe(load, Bit.HOST_LOAD_MONITOR, board.hasLoad(), LD_PRSNT, DOCF | DSCF, now);
    }
    if (now >= charger.due()) {
      probe(charger, Bit.HOST_CHARGER_MONITOR, board.hasCharger(), CH_PRSNT, COCF, now);
    }
  }

  private boolean trips(Delay delay, double volts, int setting, int flag, long now) {
    if (volts <= limitVolts(setting) || status.any(flag)) {
      delay.reset();
      return false;
    }
    boolean tripped = delay.elapsed(true, now, registers.delayMicros(setting));
    status.set(flag, tripped);
    return tripped;
  }

  private void probe(
      RemovalWatch watch, Bit override, boolean present, int presence, int faults, long now) {
    if (registers.is(override)) {
      watch.start(now + RemovalWatch.PROBE_MICROS);
      return;
    }
    status.set(presence, present);
    if (watch.probe(present, now)) {
      status.set(faults, false);
    }
  }

  /** Acts on the monitor bits of a write to 0x86. */
  void command(int value) {
    if (registers.is(Bit.HOST_LOAD_MONITOR)) {
      if (Bit.LMON_EN.in(value)) {
        status.set(LD_PRSNT, board.hasLoad());
      }
      if (Bit.CLR_LERR.in(value)) {
        status.set(LD_PRSNT | DOCF | DSCF, false);
        load.stop();
      }
    }
    if (registers.is(Bit.HOST_CHARGER_MONITOR)) {
      if (Bit.CMON_EN.in(value)) {
        status.set(CH_PRSNT, board.hasCharger());
      }
      if (Bit.CLR_CERR.in(value)) {
        status.set(CH_PRSNT | COCF, false);
        charger.stop();
      }
    }
  }

  long due() {
    long trip = Math.min(shortCircuit.due(), Math.min(dischargeOver.due(), chargeOver.due()));
    return Math.min(Math.min(turning.due(), trip), Math.min(load.due(), charger.due()));
  }

  /** Turns the comparators off. A recovery under way goes on when they are next asked. */
  void suspend() {
    status.set(CHING | DCHING, false);
    turning.reset();
    chargeOver.reset();
    dischargeOver.reset();
    shortCircuit.reset();
  }

  void reset() {
    suspend();
    load.stop();
    charger.stop();
  }
}
