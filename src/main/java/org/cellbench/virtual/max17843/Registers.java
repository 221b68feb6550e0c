package org.cellbench.virtual.max17843;

import java.util.BitSet;
import java.util.Random;
import java.util.Set;

/** One device's storage, with the access rules of the register map. */
final class Registers {
  static final int VERSION = 0x00;
  static final int ADDRESS = 0x01;
  static final int STATUS = 0x02;
  static final int FMEA1 = 0x03;
  static final int ALRTCELL = 0x04;
  static final int ALRTOVCELL = 0x05;
  static final int ALRTUVCELL = 0x07;
  static final int ALRTBALSW = 0x08;
  static final int MINMAXCELL = 0x0A;
  static final int FMEA2 = 0x0B;
  static final int ADR = 0x0C;
  static final int ID1 = 0x0D;
  static final int ID2 = 0x0E;
  static final int DEVCFG1 = 0x10;
  static final int GPIO = 0x11;
  static final int MEASUREEN = 0x12;
  static final int SCANCTRL = 0x13;
  static final int ALRTOVEN = 0x14;
  static final int ALRTUVEN = 0x15;
  static final int WATCHDOG = 0x18;
  static final int ACQCFG = 0x19;
  static final int BALSWEN = 0x1A;
  static final int DEVCFG2 = 0x1B;
  static final int BALDIAGCFG = 0x1C;
  static final int BALSWDCHG = 0x1D;
  static final int TOPCELL = 0x1E;
  static final int CELL1 = 0x20;
  static final int VBLOCK = 0x2C;
  static final int AIN1 = 0x2D;
  static final int TOTAL = 0x2F;
  static final int OVTHCLR = 0x40;
  static final int OVTHSET = 0x42;
  static final int UVTHCLR = 0x44;
  static final int UVTHSET = 0x46;
  static final int MSMTCH = 0x48;
  static final int AINOT = 0x49;
  static final int AINUT = 0x4A;
  static final int BALSHRTTHR = 0x4B;
  static final int BALLOWTHR = 0x4C;
  static final int BALHIGHTHR = 0x4D;
  static final int DIAG = 0x50;
  static final int DIAGCFG = 0x51;
  static final int CTSTEN = 0x52;
  static final int ADCTEST1A = 0x57;

  private static final int[] AT_RESET = new int[256];
  private static final int[] WRITABLE = new int[256];
  private static final int[] CLEARED_BY_ZERO = new int[256];
  private static final BitSet KNOWN = new BitSet();

  /** Table 46: address and mask, in the order of the ROM's CRC. */
  private static final int[][] CALIBRATION = {
    {0xC0, 0x003F}, {0xC1, 0x007F}, {0xC2, 0x001F}, {0xC3, 0x0FFF}, {0xC4, 0xFFFF}, {0xC5, 0x3F00},
    {0xC7, 0x3F3F}, {0xC8, 0x003F}, {0xC9, 0x3FFF}, {0xCA, 0x000F}, {0xCF, 0x007F}, {0xD0, 0x3FFF},
    {0xD1, 0x00FF}, {0xD2, 0x3F00}, {0xD3, 0x3F3F}, {0xD4, 0x003F}, {ID2, 0x0001}
  };

  static {
    declare(0x8431, 0, VERSION);
    declare(0, 0x1F00, ADDRESS);
    declare(0x8000, 0, STATUS);
    declare(0, 0, FMEA1, FMEA2, ALRTCELL, ALRTOVCELL, ALRTUVCELL, ALRTBALSW, ID1, ID2, DIAG);
    declare(0x0F0F, 0, MINMAXCELL);
    declare(0, 0xFFFF, ADR, MEASUREEN);
    declare(0x1002, 0xFEFC, DEVCFG1);
    declare(0, 0xF08F, GPIO);
    declare(0, 0x1FFC, SCANCTRL);
    declare(0, 0x3FFF, ALRTOVEN, ALRTUVEN);
    declare(0, 0x7F00, WATCHDOG);
    declare(0, 0x033F, ACQCFG);
    declare(0, 0x0FFF, BALSWEN, ADCTEST1A, ADCTEST1A + 1, ADCTEST1A + 2, ADCTEST1A + 3);
    declare(0, 0xCE00, DEVCFG2);
    declare(0, 0, BALDIAGCFG);
    declare(0, 0xE0FF, BALSWDCHG);
    declare(0x000C, 0x000F, TOPCELL);
    declare(0xFFFC, 0xFFFC, OVTHCLR, OVTHSET, MSMTCH);
    declare(0, 0xFFFC, UVTHCLR, UVTHSET, BALSHRTTHR, BALLOWTHR, BALHIGHTHR);
    declare(0, 0xFFF0, AINOT);
    declare(0xFFF0, 0xFFF0, AINUT);
    declare(0, 0xFBDF, DIAGCFG);
    declare(0, 0x1FFF, CTSTEN);
    KNOWN.set(CELL1, TOTAL + 1);
    KNOWN.set(0xC0, 0xD5);
    CLEARED_BY_ZERO[STATUS] = 0x9094;
    CLEARED_BY_ZERO[FMEA1] = 0xC1FF;
    CLEARED_BY_ZERO[FMEA2] = 0x0005;
    CLEARED_BY_ZERO[SCANCTRL] = 0xE002;
  }

  private final int[] atReset = AT_RESET.clone();
  private final int[] words = new int[256];

  /** The place in the chain picks a serial number and a calibration. */
  Registers(int place, Set<Variant> variants) {
    atReset[STATUS] |= variants.contains(Variant.WAKES_WITH_ALERTS) ? 0x1014 : 0;
    int low = variants.contains(Variant.ROM_HIGH_FIRST) ? 1 : 0;
    Random factory = new Random(17_843 + 7919L * place);
    for (int address = 0xC0; address <= 0xD4; address++) {
      atReset[address] = factory.nextInt(0x10000);
    }
    atReset[ID1] = factory.nextInt(0x10000) | 0x11;
    atReset[ID2] = factory.nextInt(0x100);
    int[] rom = new int[2 * CALIBRATION.length];
    for (int i = 0; i < CALIBRATION.length; i++) {
      int word = atReset[CALIBRATION[i][0]] & CALIBRATION[i][1];
      rom[2 * i + low] = word & 0xFF;
      rom[2 * i + 1 - low] = word >> 8;
    }
    atReset[ID2] |= Line.pec(rom, rom.length) << 8;
    reset();
  }

  private static void declare(int value, int writable, int... addresses) {
    for (int address : addresses) {
      KNOWN.set(address);
      AT_RESET[address] = value;
      WRITABLE[address] = writable;
    }
  }

  static boolean exists(int address) {
    return KNOWN.get(address);
  }

  void reset() {
    System.arraycopy(atReset, 0, words, 0, words.length);
  }

  int get(int address) {
    return words[address];
  }

  int bits(int address, int high, int low) {
    return words[address] >> low & ((1 << (high - low + 1)) - 1);
  }

  boolean bit(int address, int bit) {
    return bits(address, bit, bit) != 0;
  }

  /** The device's own write, to which no rule applies. */
  void put(int address, int value) {
    words[address] = value;
  }

  void put(int address, int mask, int value) {
    words[address] = (words[address] & ~mask) | (value & mask);
  }

  void raise(int address, int mask) {
    words[address] |= mask;
  }

  /** The host's write. */
  void write(int address, int value) {
    put(address, WRITABLE[address], value);
    words[address] &= value | ~CLEARED_BY_ZERO[address];
  }
}
