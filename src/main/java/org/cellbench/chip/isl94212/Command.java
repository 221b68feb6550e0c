package org.cellbench.chip.isl94212;

import java.util.Optional;

/** The addresses of page 3, with the longest time that each keeps a device busy. */
enum Command {
  SCAN_VOLTAGES(0x01, "Scan Voltages", 847),
  SCAN_TEMPERATURES(0x02, "Scan Temperatures", 2959),
  SCAN_MIXED(0x03, "Scan Mixed", 913),
  /** With the 2.8 ms that the input filters then need to settle. */
  SCAN_WIRES(0x04, "Scan Wires", 65_300 + 2800),
  SCAN_ALL(0x05, "Scan All", 69_500),
  SCAN_CONTINUOUS(0x06, "Scan Continuous", 0),
  SCAN_INHIBIT(0x07, "Scan Inhibit", 0),
  MEASURE(0x08, "Measure", 2772),
  IDENTIFY(0x09, "Identify", 0),
  SLEEP(0x0A, "Sleep", 0),
  NAK(0x0B, "NAK", 0),
  ACK(0x0C, "ACK", 0),
  COMMS_FAILURE(0x0E, "Communications Failure", 0),
  WAKEUP(0x0F, "Wakeup", 0),
  BALANCE_ENABLE(0x10, "Balance Enable", 0),
  BALANCE_INHIBIT(0x11, "Balance Inhibit", 0),
  /** The datasheet gives no time; a start from power-on takes 27.125 ms. */
  RESET(0x12, "Reset", 28_000),
  CALC_CHECKSUM(0x13, "Calculate Register Checksum", 0),
  CHECK_CHECKSUM(0x14, "Check Register Checksum", 0);

  static final int PAGE = 3;

  final int address;
  final String title;
  final int busyMicros;

  Command(int address, String title, int busyMicros) {
    this.address = address;
    this.title = title;
    this.busyMicros = busyMicros;
  }

  static Optional<Command> at(int address) {
    for (Command command : values()) {
      if (command.address == address) {
        return Optional.of(command);
      }
    }
    return Optional.empty();
  }
}
