package org.cellbench.virtual.isl94202;

/** The flags of 0x80-0x83 (Tables 47-51), as one little-endian word. */
final class Status {
  static final int OVF = 1;
  static final int OVLOF = 1 << 1;
  static final int UVF = 1 << 2;
  static final int UVLOF = 1 << 3;
  static final int DOTF = 1 << 4;
  static final int DUTF = 1 << 5;
  static final int COTF = 1 << 6;
  static final int CUTF = 1 << 7;

  static final int IOTF = 1 << 8;
  static final int COCF = 1 << 9;
  static final int DOCF = 1 << 10;
  static final int DSCF = 1 << 11;
  static final int CELLF = 1 << 12;
  static final int OWF = 1 << 13;
  static final int VEOC = 1 << 15;

  static final int LD_PRSNT = 1 << 16;
  static final int CH_PRSNT = 1 << 17;
  static final int CHING = 1 << 18;
  static final int DCHING = 1 << 19;
  static final int ECC_USED = 1 << 20;
  static final int ECC_FAIL = 1 << 21;
  static final int INT_SCAN = 1 << 22;
  static final int LVCHG = 1 << 23;

  static final int CBOTF = 1 << 24;
  static final int CBUTF = 1 << 25;
  static final int CBOV = 1 << 26;
  static final int CBUV = 1 << 27;
  static final int IN_IDLE = 1 << 28;
  static final int IN_DOZE = 1 << 29;
  static final int IN_SLEEP = 1 << 30;

  private int flags;

  int flags() {
    return flags;
  }

  boolean any(int mask) {
    return (flags & mask) != 0;
  }

  void set(int mask, boolean on) {
    flags = on ? flags | mask : flags & ~mask;
  }

  /** Sets the flag on a trip, and holds it until there is a recovery without one. */
  void latch(int flag, boolean trip, boolean recovery) {
    if (trip || recovery) {
      set(flag, trip);
    }
  }

  void clear() {
    flags = 0;
  }
}
