package org.cellbench.virtual.isl94202;

import static org.cellbench.virtual.isl94202.Delay.NEVER;

import org.cellbench.virtual.Circuit;

/**
 * The chip's state machine: power-up, scans and modes (section 6). It lives in microseconds of pack
 * time, and jumps from one event to the next without allocating.
 */
final class Sequencer {
  /** About 18 hours of NORMAL scans, which take a few tenths of a second. */
  private static final int MOST_EVENTS_AT_ONCE = 2_000_000;

  private static final long WAKE_BLIND_MICROS = 50_000;
  private static final long FIRST_SCAN_MICROS = 1_500;
  private static final int SHORT_SCAN_MICROS = 1_300;
  private static final int LONG_SCAN_MICROS = 1_700;
  private static final double LEAST_SUPPLY_VOLTS = 3;

  private final Registers registers;
  private final Status status;
  private final Board board;
  private final Circuit circuit;
  private final Eeprom eeprom;
  private final Adc adc;
  private final VoltageGuard voltages;
  private final TemperatureGuard temperatures;
  private final CurrentGuard currents;
  private final OpenWireTest openWire;
  private final Balancer balancer;
  private final PowerFets fets;
  private final RemovalWatch startUpLoadCheck = new RemovalWatch();

  private Mode mode = Mode.POWERDOWN;
  private long now;
  private long nextScan;
  private int scans;
  private long quietMicros;
  private long wakeAllowed;
  private boolean inResetLoop;
  private boolean recallFailed;
  private boolean hostLost;

  Sequencer(Registers registers, Status status, Board board, Eeprom eeprom) {
    this.registers = registers;
    this.status = status;
    this.board = board;
    this.eeprom = eeprom;
    circuit = board.circuit();
    adc = new Adc(registers, board);
    voltages = new VoltageGuard(registers, status, board);
    temperatures = new TemperatureGuard(registers, status, board);
    currents = new CurrentGuard(registers, status, board);
    openWire = new OpenWireTest(registers, status, board);
    balancer = new Balancer(registers, status, board);
    fets = new PowerFets(registers, status, board);
  }

  Mode mode() {
    return mode;
  }

  Adc adc() {
    return adc;
  }

  CurrentGuard currents() {
    return currents;
  }

  boolean psdEverRaised() {
    return fets.psdEverRaised();
  }

  /** Runs for this long, or until one of these flags is set. Returns the time that passed. */
  long run(long micros, int stopFlags) {
    return runWhile(micros, stopFlags, 0);
  }

  /** Runs for this long, or until the watched flags are other than {@code unchanged}. */
  long runWhile(long micros, int watched, int unchanged) {
    long start = now;
    long end = now + Math.min(micros, Long.MAX_VALUE / 2 - now);
    react();
    for (int i = 0;
        i < MOST_EVENTS_AT_ONCE && now < end && (status.flags() & watched) == unchanged;
        i++) {
      long step = Math.max(0, Math.min(end, nextEvent()) - now);
      circuit.pass(step * 1e-6);
      if (scanning() && registers.get(Registers.CONTROL_3) == 0) {
        quietMicros += step;
      }
      now += step;
      react();
    }
    return now - start;
  }

  /** A power-on reset. */
  void powerUp() {
    forget();
    registers.reset();
    fets.reset();
    hostLost = false;
    recall();
    inResetLoop = true;
    wake(0);
    react();
  }

  /** Leaves the chip awake and past its load check, with no fault latched from earlier cells. */
  void settle() {
    if (mode == Mode.POWERDOWN) {
      powerUp();
    }
    forget();
    wake(0);
    react();
    startUpLoadCheck.stop();
    wake(0);
    react();
  }

  /** While the watchdog has run out, no FET is on. */
  void setHostLost(boolean lost) {
    hostLost = lost;
  }

  /** Acts on a byte that the host has written to 0x84-0x89. */
  void control(int address, int value) {
    switch (address) {
      case Registers.CONTROL_0 -> {
        registers.put(address, value & 0x3F);
        if (Bit.ADCSTRT.in(value) && registers.is(Bit.HOST_SCAN) && mode.awake()) {
          adc.convert(value & 0xF);
        }
      }
      case Registers.CONTROL_1 -> {
        currents.command(value);
        fets.command(value);
      }
      case Registers.CONTROL_2 -> {
        registers.put(address, value & 0x7F);
        if (Bit.OW_STRT.in(value) && mode.awake()) {
          openWire.request(now);
        }
        registers.set(Bit.OW_STRT, openWire.running());
      }
      case Registers.CONTROL_3 -> {
        registers.put(address, value & 0x0F);
        // Table 76: nothing can be forced from SLEEP.
        if (mode.awake()) {
          chooseMode();
        }
      }
      case Registers.EEPROM_ENABLE -> registers.put(address, value & 1);
      default -> registers.put(address, value);
    }
  }

  /** How far the scan that is under way has got, from 0 to 1; negative between scans. */
  double scanProgress() {
    return progress(nextScan - now, scans);
  }

  /** The same for scans that kept to the unscaled clock, which is all that a bus can follow. */
  double scanProgressAt(long clockMicros) {
    if (!scanning()) {
      return -1;
    }
    long period = mode.scanMicros;
    return progress(period - clockMicros % period, clockMicros / period);
  }

  private double progress(long microsToEnd, long scanNumber) {
    double length = scanNumber % 4 == 0 ? LONG_SCAN_MICROS : SHORT_SCAN_MICROS;
    return scanning() ? 1 - microsToEnd / length : -1;
  }

  /** Does whatever is due now, or follows from a change to the pack or the registers. */
  void react() {
    if (!mode.awake() && now >= wakeAllowed) {
      wakeIfAttached();
    }
    if (mode.awake()) {
      currents.judge(now);
      openWire.finishIfDue(now);
      if (now >= startUpLoadCheck.due()) {
        startUpLoadCheck.probe(board.hasLoad(), now);
      }
      if (mode != Mode.NORMAL && status.any(Status.CHING | Status.DCHING)) {
        chooseMode();
      }
      if (scanning() && now >= nextScan) {
        scan();
      }
    }
    driveOutputs();
  }

  private long nextEvent() {
    if (!mode.awake()) {
      return now < wakeAllowed ? wakeAllowed : NEVER;
    }
    long timers = Math.min(Math.min(openWire.due(), balancer.due()), startUpLoadCheck.due());
    return Math.min(Math.min(scanning() ? nextScan : NEVER, currents.due()), timers);
  }

  private boolean scanning() {
    return mode.awake() && !registers.is(Bit.HOST_SCAN);
  }

  private void scan() {
    boolean withTemperatures = scans == 0;
    scans = (scans + 1) % 4;
    adc.measureCellsAndCurrent();
    if (withTemperatures) {
      adc.measureTemperaturesAndSupplies();
    }
    if (inResetLoop && !leaveResetLoop()) {
      quietMicros = 0;
    } else {
      judge(withTemperatures);
    }
    nextScan = now + mode.scanMicros;
  }

  private boolean leaveResetLoop() {
    if (recallFailed) {
      if (eeprom.readable()) {
        recall();
      }
    } else if (registers.code(Registers.CELMIN) > 0 && !board.has(Fault.OPEN_WIRE)) {
      inResetLoop = false;
      startUpLoadCheck.start(now + RemovalWatch.LOAD_WAIT_MICROS);
    }
    return !inResetLoop;
  }

  private void judge(boolean withTemperatures) {
    openWire.onScan();
    voltages.judge(now);
    if (withTemperatures) {
      temperatures.judge();
    }
    boolean lockedOut =
        status.any(Status.UVLOF) && registers.is(Bit.UVLOPD) && !registers.is(Bit.HOST_FET);
    if (lockedOut || (withTemperatures && board.packVolts() < LEAST_SUPPLY_VOLTS)) {
      enter(Mode.POWERDOWN);
    } else if (voltages.callsForSleep(now)) {
      enter(Mode.SLEEP);
    } else {
      balancer.onScan(now);
      fets.restore();
      driveOutputs();
      chooseMode();
    }
  }

  private void driveOutputs() {
    boolean blocked =
        !mode.awake()
            || inResetLoop
            || startUpLoadCheck.running()
            || hostLost
            || board.has(Fault.FETSOFF);
    // A FET that has just closed starts the comparators' delays, and a delay may be 0.
    while (fets.drive(blocked) && mode.awake()) {
      currents.judge(now);
    }
    balancer.drive(blocked, now);
  }

  private void chooseMode() {
    boolean busy =
        board.currentUnknown() || currents.flowing() || status.any(Status.CHING | Status.DCHING);
    if (busy) {
      quietMicros = 0;
    }
    if (registers.is(Bit.FORCE_POWERDOWN)) {
      enter(Mode.POWERDOWN);
    } else if (registers.is(Bit.FORCE_SLEEP)) {
      enter(Mode.SLEEP);
    } else if (registers.is(Bit.FORCE_DOZE)) {
      enter(Mode.DOZE);
    } else if (registers.is(Bit.FORCE_IDLE)) {
      enter(Mode.IDLE);
    } else if (busy || inResetLoop) {
      enter(Mode.NORMAL);
    } else {
      enter(Mode.afterQuiet(quietMicros, registers.get(Registers.MODE_TIMERS)));
    }
  }

  private void enter(Mode next) {
    if (next == mode) {
      return;
    }
    status.set(mode.flag, false);
    status.set(next.flag, true);
    mode = next;
    if (next.awake()) {
      nextScan = Math.min(nextScan, now + next.scanMicros);
    } else {
      wakeAllowed = now + WAKE_BLIND_MICROS;
      voltages.reset();
      currents.suspend();
      openWire.reset();
      balancer.reset();
    }
  }

  private void wakeIfAttached() {
    if (mode == Mode.POWERDOWN) {
      if (board.hasCharger()) {
        // The under-voltage lockout outlasts the Powerdown that it caused (4.3.1.5).
        boolean lockedOut = status.any(Status.UVLOF);
        powerUp();
        status.set(Status.UVLOF, lockedOut);
      }
    } else if (board.hasCharger() || board.hasLoad()) {
      wake(FIRST_SCAN_MICROS);
      if (board.hasLoad()) {
        fets.restore();
      }
    }
  }

  private void wake(long microsToFirstScan) {
    registers.set(Bit.FORCE_SLEEP, false);
    registers.set(Bit.FORCE_POWERDOWN, false);
    enter(Mode.NORMAL);
    quietMicros = 0;
    scans = 0;
    nextScan = now + microsToFirstScan;
  }

  private void recall() {
    eeprom.recallInto(registers);
    recallFailed = !eeprom.readable();
  }

  private void forget() {
    status.clear();
    status.set(mode.flag, true);
    voltages.reset();
    currents.reset();
    openWire.reset();
    balancer.reset();
    startUpLoadCheck.stop();
  }
}
