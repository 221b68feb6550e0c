package org.cellbench.virtual.frontend;

import java.util.Arrays;

/** One chip's nine registers with their locks (ISL9216 datasheet, Tables 1 to 10). */
final class Registers {
  static final int STATUS = 1;
  static final int BALANCE = 2;
  static final int ANALOG = 3;
  static final int FETS = 4;
  static final int DISCHARGE = 5;
  static final int CHARGE = 6;
  static final int FEATURES = 7;
  static final int ENABLES = 8;

  static final int COC = 0x01;
  static final int DOC = 0x02;
  static final int DSC = 0x04;
  static final int LDFAIL = 0x08;
  static final int IOT = 0x10;
  static final int XOT = 0x20;

  static final int DFET = 0x01;
  static final int CFET = 0x02;
  static final int LDMONEN = 0x40;
  static final int SLEEP = 0x80;

  static final int WKPOL = 0x01;
  static final int DISWKUP = 0x02;
  static final int POR = 0x04;
  static final int DISITSD = 0x08;
  static final int DISXTSD = 0x10;
  static final int TMP3ON = 0x20;
  static final int DIS3 = 0x40;
  static final int ATMPOFF = 0x80;

  private final int[] stored;
  private final int[] values = new int[ENABLES + 1];

  Registers(Part part) {
    stored = new int[] {0, 0, part.balanceBits, 0xCF, 0xC3, 0xFF, 0xFF, 0xFF, 0xF8};
  }

  int get(int register) {
    return values[register];
  }

  int reserved(int register) {
    return ~stored[register] & 0xFF;
  }

  boolean any(int register, int bits) {
    return (values[register] & bits) != 0;
  }

  void set(int register, int bits) {
    values[register] |= bits;
  }

  void clear(int register, int bits) {
    values[register] &= ~bits;
  }

  /** From the bus: a locked or read-only register drops it without a sign. */
  void write(int register, int value) {
    boolean locked = register >= DISCHARGE && register <= FEATURES && !any(ENABLES, 1 << register);
    if (register >= BALANCE && !locked) {
      values[register] = value & stored[register];
    }
  }

  void reset() {
    Arrays.fill(values, 0);
  }
}
