package org.cellbench.virtual.isl94202;

import static org.cellbench.virtual.isl94202.Registers.FULL_SCALE;

/** Compares a scan's cell voltages with the thresholds (sections 6.7-6.9). */
final class VoltageGuard {
  /** 117 mV. */
  private static final int HYSTERESIS = 100;

  private static final int LOCKOUT_SCANS = 5;
  private static final long UV_RELEASE_MICROS = 3_000_000;

  private final Registers registers;
  private final Status status;
  private final Board board;
  private final Delay over = new Delay();
  private final Delay overRecovery = new Delay();
  private final Delay under = new Delay();
  private final Delay underRecovery = new Delay();
  private final Delay sleepLevel = new Delay();
  private int scansOverLockout;
  private int scansUnderLockout;

  VoltageGuard(Registers registers, Status status, Board board) {
    this.registers = registers;
    this.status = status;
    this.board = board;
  }

  void judge(long now) {
    int min = registers.code(Registers.CELMIN);
    int max = registers.code(Registers.CELMAX);
    judgeHighest(max, now);
    judgeLowest(min, now);
    status.set(Status.CELLF, max - min > registers.code(Registers.CBMAXDV));
    flagAbove(Status.VEOC, max, Registers.EOC);
    flagBelow(Status.LVCHG, min, Registers.LVCL);
    flagAbove(Status.CBOV, min, Registers.CBMAX);
    flagBelow(Status.CBUV, max, Registers.CBMIN);
  }

  /** Whether a cell has been under the sleep level for its delay. Ask once a scan. */
  boolean callsForSleep(long now) {
    boolean low = registers.code(Registers.CELMIN) < registers.code(Registers.SLV);
    return sleepLevel.elapsed(
        low && !registers.is(Bit.HOST_FET), now, registers.sleepDelayMicros());
  }

  /** Forgets the delays that are running; the flags stay. */
  void reset() {
    over.reset();
    overRecovery.reset();
    under.reset();
    underRecovery.reset();
    sleepLevel.reset();
    scansOverLockout = 0;
    scansUnderLockout = 0;
  }

  private void judgeHighest(int max, long now) {
    int limit = registers.code(Registers.OV);
    int lockout = registers.code(Registers.OVLO);
    long delay = registers.delayMicros(Registers.OVDT);
    boolean recovered = max < registers.code(Registers.OVR);
    boolean stuck = board.has(Fault.NO_RECOVERY);
    status.latch(
        Status.OVF,
        over.elapsed(max > limit && !board.has(Fault.OV_NEVER_TRIPS), now, toTrip(delay)),
        overRecovery.elapsed(recovered && !stuck, now, delay) || cleared(limit == FULL_SCALE));
    scansOverLockout = max > lockout ? Math.min(LOCKOUT_SCANS, scansOverLockout + 1) : 0;
    status.latch(
        Status.OVLOF,
        scansOverLockout == LOCKOUT_SCANS,
        recovered || cleared(lockout == FULL_SCALE));
  }

  private void judgeLowest(int min, long now) {
    int limit = registers.code(Registers.UV);
    int lockout = registers.code(Registers.UVLO);
    long delay = registers.delayMicros(Registers.UVDT);
    boolean recovered = min > registers.code(Registers.UVR);
    boolean released =
        underRecovery.elapsed(recovered, now, delay + UV_RELEASE_MICROS) && !board.hasLoad();
    status.latch(
        Status.UVF,
        under.elapsed(min < limit && !board.has(Fault.UV_NEVER_TRIPS), now, toTrip(delay)),
        released || cleared(limit == 0));
    scansUnderLockout = min < lockout ? Math.min(LOCKOUT_SCANS, scansUnderLockout + 1) : 0;
    status.latch(
        Status.UVLOF, scansUnderLockout == LOCKOUT_SCANS, recovered || cleared(lockout == 0));
  }

  private long toTrip(long delay) {
    return board.has(Fault.NO_DELAY)
        ? 0
        : board.has(Fault.SLOW_DELAY) ? 2 * delay + 2_000_000 : delay;
  }

  private boolean cleared(boolean turnedOff) {
    return turnedOff && !board.follows(Variant.FLAGS_OUTLAST_LIMITS);
  }

  private void flagAbove(int flag, int code, int threshold) {
    int limit = registers.code(threshold);
    status.latch(flag, code > limit, code < limit - HYSTERESIS);
  }

  private void flagBelow(int flag, int code, int threshold) {
    int limit = registers.code(threshold);
    status.latch(flag, code < limit, code > limit + HYSTERESIS);
  }
}
