package org.cellbench.virtual.isl94202;

import static org.cellbench.virtual.isl94202.Delay.NEVER;

/** Chooses the cells to balance and drives their FETs (section 6.5). */
final class Balancer {
  /** What stops the host's balancing as well as the chip's. */
  private static final int ALWAYS_STOPS = Status.OVLOF | Status.DSCF | Status.IOTF;

  private static final int STOPS =
      ALWAYS_STOPS
          | Status.CBOTF
          | Status.CBUTF
          | Status.CBOV
          | Status.CBUV
          | Status.CELLF
          | Status.OWF
          | Status.DOCF
          | Status.COCF;

  private final Registers registers;
  private final Status status;
  private final Board board;
  private int chosen;
  private long onUntil = NEVER;
  private long cycleEnd;

  Balancer(Registers registers, Status status, Board board) {
    this.registers = registers;
    this.status = status;
    this.board = board;
  }

  /** Starts a cycle of CBON and CBOFF, if the last has ended. */
  void onScan(long now) {
    if (registers.is(Bit.HOST_BALANCE)) {
      reset();
      return;
    }
    if (!enabled()) {
      reset();
    } else if (now >= cycleEnd) {
      chosen = highCells();
      if (chosen != 0) {
        onUntil = now + registers.delayMicros(Registers.CBON);
        cycleEnd = onUntil + registers.delayMicros(Registers.CBOFF);
      }
    }
    registers.put(Registers.CBFC, chosen);
  }

  void drive(boolean blocked, long now) {
    if (now >= onUntil) {
      onUntil = NEVER;
    }
    int outputs;
    if (blocked || status.any(ALWAYS_STOPS)) {
      outputs = 0;
    } else if (registers.is(Bit.HOST_BALANCE)) {
      outputs = registers.is(Bit.CBAL_ON) ? registers.get(Registers.CBFC) : 0;
    } else {
      outputs = onUntil != NEVER && enabled() && !registers.is(Bit.HOST_SCAN) ? chosen : 0;
    }
    board.balance(outputs);
  }

  long due() {
    return onUntil;
  }

  void reset() {
    chosen = 0;
    onUntil = NEVER;
    cycleEnd = 0;
  }

  // Table 77.
  private boolean enabled() {
    boolean wanted =
        (registers.is(Bit.CBDC) && status.any(Status.CHING))
            || (registers.is(Bit.CBDD) && status.any(Status.DCHING))
            || (registers.is(Bit.CB_EOC) && status.any(Status.VEOC));
    return wanted && !status.any(STOPS) && !board.has(Fault.FETSOFF);
  }

  private int highCells() {
    int level = registers.code(Registers.CELMIN) + registers.code(Registers.CBMINDV);
    int inputs = 0;
    for (int input = 0; input < Board.INPUTS; input++) {
      if (registers.cell(input) > level) {
        inputs |= 1 << input;
      }
    }
    return inputs;
  }
}
