package org.cellbench.virtual.isl94202;

import java.util.Arrays;

/** The volatile memory, and where things are in it (Tables 2, 46 and 60). */
final class Registers {
  static final int OV = 0x00;
  static final int OVR = 0x02;
  static final int UV = 0x04;
  static final int UVR = 0x06;
  static final int OVLO = 0x08;
  static final int UVLO = 0x0A;
  static final int EOC = 0x0C;
  static final int LVCL = 0x0E;
  static final int OVDT = 0x10;
  static final int UVDT = 0x12;
  static final int OWT = 0x14;
  static final int DOC = 0x16;
  static final int COC = 0x18;
  static final int DSC = 0x1A;
  static final int CBMIN = 0x1C;
  static final int CBMAX = 0x1E;
  static final int CBMINDV = 0x20;
  static final int CBMAXDV = 0x22;
  static final int CBON = 0x24;
  static final int CBOFF = 0x26;
  // Each temperature limit is followed by its recovery level.
  static final int CBUT = 0x28;
  static final int CBOT = 0x2C;
  static final int COT = 0x30;
  static final int CUT = 0x34;
  static final int DOT = 0x38;
  static final int DUT = 0x3C;
  static final int IOT = 0x40;
  static final int SLV = 0x44;
  static final int SLT_WDT = 0x46;
  static final int MODE_TIMERS = 0x48;
  static final int CELLS = 0x49;
  static final int SETUP_0 = 0x4A;
  static final int SETUP_1 = 0x4B;
  static final int SETTINGS_END = 0x4C;

  static final int STATUS = 0x80;
  static final int CBFC = 0x84;
  static final int CONTROL_0 = 0x85;
  static final int CONTROL_1 = 0x86;
  static final int CONTROL_2 = 0x87;
  static final int CONTROL_3 = 0x88;
  static final int EEPROM_ENABLE = 0x89;

  static final int CELMIN = 0x8A;
  static final int CELMAX = 0x8C;
  static final int IPACK = 0x8E;
  static final int VCELL = 0x90;
  static final int ITEMP = 0xA0;
  static final int XT1 = 0xA2;
  static final int XT2 = 0xA4;
  static final int VBATT = 0xA6;
  static final int VRGO = 0xA8;
  static final int ADCV = 0xAA;
  static final int END = 0xAC;

  static final int FULL_SCALE = 0xFFF;

  private static final long[] UNIT_MICROS = {1, 1_000, 1_000_000, 60_000_000};

  private final byte[] bytes = new byte[END];

  int get(int address) {
    return bytes[address] & 0xFF;
  }

  void put(int address, int value) {
    bytes[address] = (byte) value;
  }

  int word(int address) {
    return get(address) | get(address + 1) << 8;
  }

  void putWord(int address, int value) {
    put(address, value);
    put(address + 1, value >> 8);
  }

  /** A threshold or a measurement: the low 12 bits of a word. */
  int code(int address) {
    return word(address) & FULL_SCALE;
  }

  int cell(int input) {
    return code(VCELL + 2 * input);
  }

  /** Whether CELLS selects this input, counted from 0. */
  boolean selects(int input) {
    return (get(CELLS) >> input & 1) != 0;
  }

  boolean is(Bit bit) {
    return (bytes[bit.address] & bit.mask) != 0;
  }

  void set(Bit bit, boolean on) {
    put(bit.address, on ? get(bit.address) | bit.mask : get(bit.address) & ~bit.mask);
  }

  /** A timer with a 10-bit count under a 2-bit unit. */
  long delayMicros(int address) {
    return micros(word(address), 10, 3);
  }

  long sleepDelayMicros() {
    return micros(word(SLT_WDT), 9, 3);
  }

  long openWirePulseMicros() {
    return micros(word(OWT), 9, 1);
  }

  int watchdogSeconds() {
    return word(SLT_WDT) >> 11;
  }

  private static long micros(int word, int countBits, int unitMask) {
    return (word & ((1 << countBits) - 1)) * UNIT_MICROS[(word >> countBits) & unitMask];
  }

  /** A copy of every byte, with these flags at 0x80-0x83. */
  byte[] withFlags(int flags) {
    byte[] copy = bytes.clone();
    for (int i = 0; i < Integer.BYTES; i++) {
      copy[STATUS + i] = (byte) (flags >> (8 * i));
    }
    return copy;
  }

  /** Zeroes everything that has no EEPROM behind it. */
  void reset() {
    Arrays.fill(bytes, STATUS, END, (byte) 0);
  }
}
