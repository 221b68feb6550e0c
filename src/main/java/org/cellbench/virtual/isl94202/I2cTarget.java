package org.cellbench.virtual.isl94202;

import static org.cellbench.virtual.isl94202.Eeprom.PAGE;

import java.util.Arrays;
import org.cellbench.bus.BusException;

/** The chip's side of the bus (section 7). Its times are unscaled. */
final class I2cTarget {
  private static final long EEPROM_BUSY_NANOS = 30_000_000;
  private static final long COUNTER_LIFE_NANOS = 100_000_000;

  private final int address;
  private final Registers registers;
  private final Status status;
  private final Eeprom eeprom;
  private final Sequencer sequencer;
  private final Watchdog watchdog;
  private final Board board;
  private int pointer;
  private long addressedAt;
  private long busyUntil;
  private int forbiddenWrites;
  private long selects;
  private boolean tornReads = true;

  I2cTarget(
      int address,
      Registers registers,
      Status status,
      Eeprom eeprom,
      Sequencer sequencer,
      Watchdog watchdog,
      Board board) {
    this.board = board;
    this.address = address;
    this.registers = registers;
    this.status = status;
    this.eeprom = eeprom;
    this.sequencer = sequencer;
    this.watchdog = watchdog;
  }

  int forbiddenWrites() {
    return forbiddenWrites;
  }

  int address() {
    return address;
  }

  long busyUntil() {
    return busyUntil;
  }

  int pointer() {
    return pointer;
  }

  /** How often it has answered its address. */
  long selects() {
    return selects;
  }

  void setTornReads(boolean on) {
    tornReads = on;
  }

  void reset() {
    busyUntil = 0;
  }

  /** A start condition and an address byte. */
  void select(int called, long nanos) throws BusException {
    if (called != address || sequencer.mode() == Mode.POWERDOWN || nanos < busyUntil) {
      throw BusException.addressNack(called);
    }
    selects++;
    watchdog.feed(nanos);
  }

  /** A read begins with no register address (7.1.7.1). */
  void resume(long nanos) throws BusException {
    if (board.follows(Variant.COUNTER_NACKS)) {
      throw BusException.addressNack(address);
    }
    if (board.follows(Variant.COUNTER_RESETS)
        || (board.follows(Variant.COUNTER_FADES) && nanos - addressedAt > COUNTER_LIFE_NANOS)) {
      pointer = 0;
    }
  }

  /** A register address, and the data that follows it. */
  void write(byte[] bytes, long nanos) throws BusException {
    pointer = bytes[0] & 0xFF;
    addressedAt = nanos;
    if (bytes.length == 1) {
      return;
    }
    if (reserved(pointer)) {
      forbiddenWrites++;
      throw BusException.dataNack(address);
    }
    if (inEeprom(pointer)) {
      busyUntil = nanos + EEPROM_BUSY_NANOS;
      boolean programmable = sequencer.mode() == Mode.NORMAL || sequencer.mode() == Mode.IDLE;
      if (programmable && bytes.length == 2) {
        eeprom.write(pointer, bytes[1]);
        if (board.follows(Variant.EEPROM_SHADOWS) && pointer < Registers.SETTINGS_END) {
          registers.put(pointer, bytes[1] & 0xFF);
        }
      } else {
        eeprom.abandonPage();
      }
      stepWithinPage();
      return;
    }
    for (int i = 1; i < bytes.length; i++) {
      store(pointer, bytes[i] & 0xFF);
      stepWithinPage();
    }
    sequencer.react();
  }

  /**
   * Reads on from the last address.
   *
   * @param scanProgress from 0 to 1 during a scan, and negative between scans
   */
  byte[] read(int length, double scanProgress) {
    eeprom.abandonPage();
    byte[] visible = registers(scanProgress);
    if (scanProgress >= 0 && tornReads) {
      tear(visible, scanProgress);
    }
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      if (inEeprom(pointer)) {
        // The EEPROM cannot keep up with a sequential read.
        bytes[i] = i == 0 ? (byte) eeprom.read(pointer) : bytes[i - 1];
      } else if (pointer < visible.length) {
        bytes[i] = visible[pointer];
      }
      if (board.follows(Variant.RESERVED_ONES)) {
        bytes[i] |= (byte) reservedBits(pointer);
      }
      if (i < length - 1 || !board.follows(Variant.COUNTER_STAYS)) {
        pointer = (pointer + 1) & 0xFF;
      }
    }
    return bytes;
  }

  private static int reservedBits(int at) {
    if (reserved(at)) {
      return 0xFF;
    }
    boolean highByte = at > Registers.CELMIN && at < Registers.ADCV && at % 2 == 1;
    return highByte ? 0xF0 : at == Registers.EEPROM_ENABLE ? 0xFE : 0;
  }

  /** 0x00-0xAB, as they read with EEEN clear. */
  byte[] registers(double scanProgress) {
    byte[] bytes =
        registers.withFlags(scanProgress < 0 ? status.flags() | Status.INT_SCAN : status.flags());
    if (sequencer.mode() == Mode.SLEEP) {
      // As logs of real chips show; section 6.4.5 has the two the other way round.
      int full = board.follows(Variant.SLEEP_EXTREMES) ? Registers.CELMAX : Registers.CELMIN;
      Arrays.fill(bytes, Registers.CELMIN, Registers.CELMAX + 2, (byte) 0);
      bytes[full] = (byte) 0xFF;
      bytes[full + 1] = 0x0F;
    }
    return bytes;
  }

  /** The cell that is being converted has only its low byte yet. */
  private static void tear(byte[] visible, double scanProgress) {
    int input = Math.min(Board.INPUTS - 1, (int) (scanProgress * Board.INPUTS));
    visible[Registers.VCELL + 2 * input + 1] = 0;
  }

  private void store(int at, int value) {
    if (at < Registers.SETTINGS_END) {
      registers.put(at, value);
    } else if (at >= Registers.CBFC && at <= Registers.EEPROM_ENABLE) {
      if (at == Registers.EEPROM_ENABLE) {
        eeprom.abandonPage();
      }
      sequencer.control(at, value);
    }
  }

  private void stepWithinPage() {
    pointer = pointer - pointer % PAGE + (pointer + 1) % PAGE;
  }

  private boolean inEeprom(int at) {
    return registers.is(Bit.EEEN) && at < Eeprom.END && !reserved(at);
  }

  private static boolean reserved(int at) {
    return (at >= Registers.SETTINGS_END && at < Eeprom.USER_START)
        || (at >= Eeprom.END && at < Registers.STATUS)
        || at >= Registers.END;
  }
}
