package org.cellbench.virtual.isl94212;

import static org.cellbench.virtual.isl94212.Registers.*;

import java.util.stream.IntStream;

/** One ISL94212, behind its ports. Moments are nanoseconds of wire time. */
final class Device {
  static final long NEVER = Long.MAX_VALUE;

  private static final long SECOND = 1_000_000_000;

  final Board board;
  final Registers registers;

  private final boolean chained;
  private final Converter converter;
  private final Scans scans;
  private final Balancing balancing;
  private boolean asleep;
  private boolean halted;
  private long sleepAt = NEVER;
  private long fedAt;
  private boolean faulted;
  private long unreportedSince = NEVER;

  Device(Board board, int straps, int serial) {
    this.board = board;
    chained = (straps & 3) != 0;
    registers = new Registers(board, straps, serial);
    converter = new Converter(board, registers);
    scans = new Scans(board, registers, converter);
    balancing = new Balancing(registers, scans::allNow);
  }

  void reset(long now) {
    registers.reset();
    scans.abandon();
    settle(now);
  }

  /** Awake, and with no memory of any fault. */
  void settle(long now) {
    IntStream.of(OV_FAULT, UV_FAULT, WIRE_FAULT, HEAT_FAULT, FAULT_STATUS)
        .forEach(address -> registers.write(address, 0));
    converter.resetFilters();
    wake(now);
  }

  boolean asleep() {
    return asleep;
  }

  void wake(long now) {
    asleep = false;
    halted = false;
    sleepAt = NEVER;
    fedAt = now;
    react(now);
  }

  /** {@link #NEVER} calls a pending sleep off. */
  void sleepAt(long moment) {
    sleepAt = moment;
  }

  int address() {
    return registers.setup[COMMS_SETUP] & 0xF;
  }

  void setPlace(int address, int size) {
    registers.setup[COMMS_SETUP] = (registers.setup[COMMS_SETUP] & 0xF00) | size << 4 | address;
  }

  int faultStatus() {
    return registers.setup[FAULT_STATUS];
  }

  /** When Fault Status left zero, if the host has not been told yet. */
  long unreportedSince() {
    return unreportedSince;
  }

  void reported() {
    unreportedSince = NEVER;
  }

  long nextEvent() {
    return scans.doneAt();
  }

  void advance(long now) {
    long scanned = scans.doneAt();
    if (scanned <= now) {
      scans.finish();
      react(scanned);
    }
    int watchdog = registers.setup[TIMES] & 0x7F;
    if (sleepAt <= now && !(watchdog == 0 && balancing.runsByItself())) {
      fallAsleep(now);
    }
    long patience = (watchdog < 64 ? watchdog : (watchdog - 63) * 120L) * SECOND;
    if (chained
        && watchdog != 0
        && now - fedAt > patience
        && !(asleep && registers.isSet(FAULT_STATUS, WDGF))) {
      if (!board.follows(DatasheetReading.WATCHDOG_KEEPS_SCAN)) {
        registers.set(DEVICE_SETUP, SCAN, false);
      }
      halted = true;
      failSilently(WDGF, now);
    }
  }

  private void failSilently(int flag, long now) {
    registers.set(FAULT_STATUS, flag, true);
    faulted = true;
    fallAsleep(now);
  }

  private void fallAsleep(long now) {
    asleep = true;
    sleepAt = NEVER;
    registers.set(BALANCE_SETUP, BEN, false);
    board.drive(balancing.gates(), now);
  }

  long microsToNextChange() {
    return balancing.microsToNextChange();
  }

  /** Pack time passes, and ends at this moment. */
  void pass(long micros, long now) {
    scans.pass(halted ? 0 : micros);
    balancing.pass(micros);
    react(now);
    advance(now);
  }

  int read(int page, int address, long now) {
    fedAt = now;
    return registers.read(page, address);
  }

  void write(int page, int address, int data, long now) {
    fedAt = now;
    if (page == 2) {
      if (address == FAULT_SETUP && ((registers.setup[address] ^ data) & 0xE0) != 0) {
        converter.resetFilters();
      }
      registers.write(address, data);
      react(now);
    }
  }

  /** The commands that mean the same on either port. */
  void obey(int command, int suffix, long now) {
    fedAt = now;
    switch (command) {
      case Commands.SCAN_CONTINUOUS, Commands.SCAN_INHIBIT ->
          registers.set(DEVICE_SETUP, SCAN, command == Commands.SCAN_CONTINUOUS);
      case Commands.BALANCE_ENABLE, Commands.BALANCE_INHIBIT ->
          registers.set(BALANCE_SETUP, BEN, command == Commands.BALANCE_ENABLE);
      case Commands.RESET -> reset(now);
      case Commands.CALC_CHECKSUM -> registers.storeChecksum();
      case Commands.CHECK_CHECKSUM -> {
        if (!registers.checksumHolds()) {
          registers.set(FAULT_STATUS, PAR, true);
          registers.set(BALANCE_SETUP, BEN, false);
          registers.set(DEVICE_SETUP, SCAN, false);
        }
      }
      default -> {
        if (Commands.isScan(command) || command == Commands.MEASURE) {
          scans.start(command, suffix, now);
        }
      }
    }
    react(now);
  }

  /** What follows from any change: the monitors that never rest, the FETs and the fault report. */
  void react(long now) {
    if (!asleep) {
      registers.setup[FAULT_STATUS] |=
          (board.has(Fault.REGULATOR) ? REG : 0) | (board.has(Fault.REFERENCE) ? REF : 0);
      if (board.has(Fault.OSCILLATOR) && !registers.isSet(FAULT_STATUS, OSC)) {
        failSilently(OSC, now);
      }
    }
    board.drive(balancing.gates(), now);
    if (faulted != (faultStatus() != 0)) {
      faulted = !faulted;
      unreportedSince = faulted ? now : NEVER;
    }
  }
}
