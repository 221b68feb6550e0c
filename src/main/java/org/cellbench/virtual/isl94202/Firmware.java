package org.cellbench.virtual.isl94202;

import org.cellbench.bus.BusException;

/** A microcontroller on the board, using the chip's bus as shipping firmware does. */
final class Firmware {
  private static final long PERIOD_NANOS = 500_000_000;

  /** CBON of 3 s and CBOFF of 1 s, which fill one page. */
  private static final byte[] BALANCING_TIMES = {0x03, 0x08, 0x01, 0x08};

  private static final int BOTH_FETS = 0b11;
  private static final int FAULTS_OF_SECOND_BYTE = 0x3F;

  private final I2cTarget chip;
  private final Registers registers;
  private final Board board;
  private long due;

  Firmware(I2cTarget chip, Registers registers, Board board) {
    this.chip = chip;
    this.registers = registers;
    this.board = board;
  }

  long dueNanos() {
    return board.has(Fault.SECOND_HOST) || board.has(Fault.QUIET_HOST) ? due : Delay.NEVER;
  }

  void pollIfDue(long nanos) {
    if (nanos < dueNanos()) {
      return;
    }
    due = nanos + PERIOD_NANOS;
    try {
      chip.select(chip.address(), nanos);
      poll(nanos);
    } catch (BusException unanswered) {
      // It keeps trying a busy chip, and so has the bus the moment that a write cycle ends.
      if (chip.busyUntil() > nanos) {
        due = chip.busyUntil();
      }
    }
  }

  private void poll(long nanos) throws BusException {
    chip.write(new byte[] {(byte) Registers.STATUS}, nanos);
    byte[] status = chip.read(Registers.END - Registers.STATUS, -1);
    if (board.has(Fault.SECOND_HOST)) {
      boolean healthy = status[0] == 0 && (status[1] & FAULTS_OF_SECOND_BYTE) == 0;
      write(Registers.CONTROL_2, registers.get(Registers.CONTROL_2) | Bit.HOST_FET.mask, nanos);
      write(Registers.CONTROL_1, healthy ? BOTH_FETS : 0, nanos);
    }
    // The worst case under EEEN: the first byte goes twice, so that the page is committed.
    write(Registers.CBON, BALANCING_TIMES[0], nanos);
    for (int i = 0; i < BALANCING_TIMES.length; i++) {
      write(Registers.CBON + i, BALANCING_TIMES[i], nanos);
    }
  }

  private void write(int register, int value, long nanos) throws BusException {
    chip.write(new byte[] {(byte) register, (byte) value}, nanos);
  }
}
