package org.cellbench.virtual.isl94212;

import java.util.Arrays;
import java.util.Objects;

/** Pages 1, 2, 4 and 5 of one device, with the rules for writing them. */
final class Registers {
  // Page 1.
  static final int VBAT = 0x00;
  static final int IC_TEMPERATURE = 0x10;
  static final int REFERENCE = 0x15;
  static final int SCAN_COUNT = 0x16;

  // Page 2.
  static final int OV_FAULT = 0x00;
  static final int UV_FAULT = 0x01;
  static final int WIRE_FAULT = 0x02;
  static final int FAULT_SETUP = 0x03;
  static final int FAULT_STATUS = 0x04;
  static final int CELL_SETUP = 0x05;
  static final int HEAT_FAULT = 0x06;
  static final int OV_LIMIT = 0x10;
  static final int UV_LIMIT = 0x11;
  static final int HEAT_LIMIT = 0x12;
  static final int BALANCE_SETUP = 0x13;
  static final int BALANCE_STATUS = 0x14;
  static final int TIMES = 0x15;
  static final int USER_1 = 0x17;
  static final int COMMS_SETUP = 0x18;
  static final int DEVICE_SETUP = 0x19;
  static final int DIE_LIMIT = 0x1A;
  static final int BALANCE_VALUES = 0x20;
  static final int BEING_BALANCED = 0x3B;

  // Fault Status.
  static final int OSC = 1 << 2;
  static final int WDGF = 1 << 3;
  static final int OT = 1 << 4;
  static final int OV = 1 << 5;
  static final int UV = 1 << 6;
  static final int OW = 1 << 7;
  static final int OVBAT = 1 << 8;
  static final int OVSS = 1 << 9;
  static final int PAR = 1 << 10;
  static final int REF = 1 << 11;
  static final int REG = 1 << 12;
  static final int MUX = 1 << 13;

  // Device Setup.
  static final int EOB = 1 << 3;
  static final int SCAN = 1 << 4;
  static final int BDDS = 1 << 7;

  // Balance Setup.
  static final int BEN = 1 << 9;

  // The coefficients of the datasheet's worked example.
  static final int COEFFICIENT_A = 6;
  static final int COEFFICIENT_B = -51;
  static final int COEFFICIENT_C = 164;

  private static final int WORD = 0x3FFF;
  private static final int PASSWORD = 0x3A;
  private static final int EEPROM_SIGNATURE = 0x1D4B;

  final int[] results = new int[64];
  final int[] setup = new int[64];

  /** The instances of Balance Status; the pointer can name three that do not exist. */
  final int[] balanceMasks = new int[16];

  private final Board board;
  private final int straps;
  private final int serial;
  private int storedChecksum;

  /** {@code straps} are bits 11:8 of Comms Setup. */
  Registers(Board board, int straps, int serial) {
    this.board = board;
    this.straps = straps;
    this.serial = serial;
    reset();
  }

  void reset() {
    Arrays.fill(results, 0);
    Arrays.fill(setup, 0);
    Arrays.fill(balanceMasks, 0);
    setup[FAULT_SETUP] = 0x0160;
    setup[OV_LIMIT] = 0x1FFF;
    setup[TIMES] = 0x007F;
    setup[COMMS_SETUP] = straps << 8;
    setup[DIE_LIMIT] = 0x3370;
    setup[0x1B] = serial & WORD;
    setup[0x1C] = serial >> 14;
    setup[0x1D] = 33 << 8;
    setup[0x38] = COEFFICIENT_C;
    setup[0x39] = COEFFICIENT_B & WORD;
    setup[0x3A] = COEFFICIENT_A << 5;
    storedChecksum = 0;
    if (board.follows(DatasheetReading.OTHER_DEFAULTS)) {
      setup[FAULT_SETUP] = 0x0270;
      setup[DEVICE_SETUP] = EOB;
      setup[0x16] = 0x2A55;
      setup[USER_1] = serial & WORD;
    }
  }

  int read(int page, int address) {
    return switch (page) {
      case 1 -> results[address];
      case 2 ->
          address == BALANCE_STATUS
              ? balanceMasks[pointer()]
              : address == BEING_BALANCED ? board.gates() : setup[address];
      case 4 -> address == 0x3F ? EEPROM_SIGNATURE : 0;
      case 5 -> address != 0 ? 0 : EEPROM_SIGNATURE ^ (board.has(Fault.EEPROM) ? 0x0212 : 0);
      default -> 0;
    };
  }

  /** A write to page 2. As a rule the host can clear a fault bit, but not set one. */
  void write(int address, int data) {
    boolean plain = board.follows(DatasheetReading.PLAIN_WRITES);
    int settable = plain ? WORD : setup[address];
    switch (address) {
      case OV_FAULT, UV_FAULT, WIRE_FAULT, HEAT_FAULT -> setup[address] = settable & data;
      case FAULT_STATUS -> setup[address] = settable & (data | heldStatus());
      case FAULT_SETUP, OV_LIMIT, UV_LIMIT -> setup[address] = data & 0x1FFF;
      case BALANCE_SETUP -> setup[address] = data & 0x3FF;
      case BALANCE_STATUS -> balanceMasks[pointer()] = pointer() > Board.INPUTS ? 0 : data & 0xFFF;
      case TIMES -> {
        boolean locked = (data & 0x7F) == 0 && setup[DEVICE_SETUP] >> 8 != PASSWORD;
        setup[address] = locked ? data | (setup[address] & 0x7F) : data;
      }
      case DEVICE_SETUP ->
          setup[address] = (data & 0x3FA0) | ((plain ? data : setup[address]) & (SCAN | EOB));
      case CELL_SETUP, HEAT_LIMIT, 0x16, USER_1 -> setup[address] = data;
      default -> {
        if (address >= BALANCE_VALUES && address < BALANCE_VALUES + 2 * Board.INPUTS) {
          setup[address] = data;
        }
      }
    }
  }

  private int heldStatus() {
    return (setup[OV_FAULT] != 0 ? OV : 0)
        | (setup[UV_FAULT] != 0 ? UV : 0)
        | (setup[WIRE_FAULT] != 0 ? OW : 0)
        | (setup[HEAT_FAULT] != 0 ? OT : 0);
  }

  /** Sets bits of a fault data register, and with them its bit of Fault Status. */
  void latch(int address, int bits) {
    setup[address] |= bits;
    setup[FAULT_STATUS] |= heldStatus();
  }

  boolean isSet(int address, int bits) {
    return (setup[address] & bits) != 0;
  }

  void set(int address, int bits, boolean on) {
    setup[address] = on ? setup[address] | bits : setup[address] & ~bits;
  }

  int pointer() {
    return setup[BALANCE_SETUP] >> 5 & 0xF;
  }

  void storeChecksum() {
    storedChecksum = checksum();
    if (board.has(Fault.REGISTER)) {
      setup[USER_1] ^= 1;
    }
  }

  boolean checksumHolds() {
    return storedChecksum == checksum();
  }

  /** The chip's own algorithm is not published. This one covers all that a host can set. */
  private int checksum() {
    return Objects.hash(
        board.follows(DatasheetReading.CHECKSUM_COVERS_FAULTS)
            ? Arrays.hashCode(Arrays.copyOf(setup, HEAT_FAULT + 1))
            : 0,
        setup[FAULT_SETUP],
        setup[CELL_SETUP],
        Arrays.hashCode(Arrays.copyOfRange(setup, OV_LIMIT, BEING_BALANCED)),
        Arrays.hashCode(balanceMasks));
  }
}
