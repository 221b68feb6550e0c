package org.cellbench.virtual.isl94212;

/** The addresses of page 3. */
final class Commands {
  static final int PAGE = 3;

  static final int SCAN_VOLTAGES = 0x01;
  static final int SCAN_TEMPERATURES = 0x02;
  static final int SCAN_MIXED = 0x03;
  static final int SCAN_WIRES = 0x04;
  static final int SCAN_ALL = 0x05;
  static final int SCAN_CONTINUOUS = 0x06;
  static final int SCAN_INHIBIT = 0x07;
  static final int MEASURE = 0x08;
  static final int IDENTIFY = 0x09;
  static final int SLEEP = 0x0A;
  static final int NAK = 0x0B;
  static final int ACK = 0x0C;
  static final int COMMS_FAILURE = 0x0E;
  static final int WAKEUP = 0x0F;
  static final int BALANCE_ENABLE = 0x10;
  static final int BALANCE_INHIBIT = 0x11;
  static final int RESET = 0x12;
  static final int CALC_CHECKSUM = 0x13;
  static final int CHECK_CHECKSUM = 0x14;

  private Commands() {}

  static boolean isScan(int command) {
    return command >= SCAN_VOLTAGES && command <= SCAN_ALL;
  }
}
