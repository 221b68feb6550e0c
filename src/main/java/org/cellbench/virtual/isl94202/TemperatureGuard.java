package org.cellbench.virtual.isl94202;

/** Compares a scan's temperatures with the thresholds (section 6.11). A hot NTC reads low. */
final class TemperatureGuard {
  private static final int RECOVERY = 2;

  private final Registers registers;
  private final Status status;
  private final Board board;

  TemperatureGuard(Registers registers, Status status, Board board) {
    this.board = board;
    this.registers = registers;
    this.status = status;
  }

  void judge() {
    int xt1 = registers.code(Registers.XT1);
    int xt2 = registers.code(Registers.XT2);
    int hottest = Math.min(xt1, xt2);
    int coldest = Math.max(xt1, xt2);
    int heat = board.has(Fault.HEAT_NEVER_TRIPS) ? Registers.FULL_SCALE : hottest;
    flagBelow(Status.COTF, heat, Registers.COT);
    flagBelow(Status.DOTF, heat, Registers.DOT);
    flagAbove(Status.CUTF, coldest, Registers.CUT);
    flagAbove(Status.DUTF, coldest, Registers.DUT);

    boolean xt2OnFets = registers.is(Bit.XT2M);
    flagBelow(Status.CBOTF, xt2OnFets ? xt1 : hottest, Registers.CBOT);
    flagAbove(Status.CBUTF, xt2OnFets ? xt1 : coldest, Registers.CBUT);

    flagAbove(Status.IOTF, registers.code(Registers.ITEMP), Registers.IOT);
  }

  private void flagAbove(int flag, int code, int limit) {
    status.latch(flag, code > registers.code(limit), code < registers.code(limit + RECOVERY));
  }

  private void flagBelow(int flag, int code, int limit) {
    status.latch(flag, code < registers.code(limit), code > registers.code(limit + RECOVERY));
  }
}
