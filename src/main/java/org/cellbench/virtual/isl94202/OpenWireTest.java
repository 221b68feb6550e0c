package org.cellbench.virtual.isl94202;

import static org.cellbench.virtual.isl94202.Delay.NEVER;

/** The test for broken sense wires, automatic or at the host's request (section 6.6). */
final class OpenWireTest {
  private static final int SCANS_BETWEEN_TESTS = 32;

  private final Registers registers;
  private final Status status;
  private final Board board;
  private int scansToWait;
  private long due = NEVER;

  OpenWireTest(Registers registers, Status status, Board board) {
    this.registers = registers;
    this.status = status;
    this.board = board;
  }

  /** Call before the scan's voltages are judged: the test follows CELLF by one scan. */
  void onScan() {
    if (registers.is(Bit.DOWD) || !status.any(Status.CELLF | Status.OWF)) {
      scansToWait = 0;
    } else if (--scansToWait <= 0) {
      scansToWait = SCANS_BETWEEN_TESTS;
      status.set(Status.OWF, findsBreak());
    }
  }

  /** The host has written OW_STRT. */
  void request(long now) {
    if (!running() && (registers.is(Bit.DOWD) || registers.is(Bit.HOST_SCAN))) {
      int wires = Integer.bitCount(registers.get(Registers.CELLS)) + 1;
      due = now + wires * registers.openWirePulseMicros();
    }
  }

  boolean running() {
    return due != NEVER;
  }

  long due() {
    return due;
  }

  void finishIfDue(long now) {
    if (now >= due) {
      status.set(Status.OWF, findsBreak());
      reset();
    }
  }

  /** An input at either end of its range counts as open too. */
  private boolean findsBreak() {
    return board.has(Fault.OPEN_WIRE)
        || registers.code(Registers.CELMIN) == 0
        || registers.code(Registers.CELMAX) == Registers.FULL_SCALE;
  }

  void reset() {
    scansToWait = 0;
    due = NEVER;
    registers.set(Bit.OW_STRT, false);
  }
}
