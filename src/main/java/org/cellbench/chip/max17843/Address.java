package org.cellbench.chip.max17843;

import java.util.SortedMap;
import java.util.TreeMap;
import org.cellbench.register.Field;
import org.cellbench.units.Numbers;

/** Register addresses. In an image a register starts at twice its address. */
final class Address {
  private static final SortedMap<Integer, String> NAMES = new TreeMap<>();

  static final int VERSION = named(0x00, "VERSION");
  static final int ADDRESS = named(0x01, "ADDRESS");
  static final int STATUS = named(0x02, "STATUS");
  static final int FMEA1 = named(0x03, "FMEA1");
  static final int ALRTCELL = named(0x04, "ALRTCELL");
  static final int ALRTOVCELL = named(0x05, "ALRTOVCELL");
  static final int ALRTUVCELL = named(0x07, "ALRTUVCELL");
  static final int ALRTBALSW = named(0x08, "ALRTBALSW");
  static final int MINMAXCELL = named(0x0A, "MINMAXCELL");
  static final int FMEA2 = named(0x0B, "FMEA2");
  static final int ADR = named(0x0C, "ADR");
  static final int ID1 = named(0x0D, "ID1");
  static final int ID2 = named(0x0E, "ID2");
  static final int DEVCFG1 = named(0x10, "DEVCFG1");
  static final int GPIO = named(0x11, "GPIO");
  static final int MEASUREEN = named(0x12, "MEASUREEN");
  static final int SCANCTRL = named(0x13, "SCANCTRL");
  static final int ALRTOVEN = named(0x14, "ALRTOVEN");
  static final int ALRTUVEN = named(0x15, "ALRTUVEN");
  static final int WATCHDOG = named(0x18, "WATCHDOG");
  static final int ACQCFG = named(0x19, "ACQCFG");
  static final int BALSWEN = named(0x1A, "BALSWEN");
  static final int DEVCFG2 = named(0x1B, "DEVCFG2");
  static final int BALDIAGCFG = named(0x1C, "BALDIAGCFG");
  static final int BALSWDCHG = named(0x1D, "BALSWDCHG");
  static final int TOPCELL = named(0x1E, "TOPCELL");
  static final int CELL1 = numbered(0x20, "CELL", Scales.CELLS);
  static final int VBLOCK = named(0x2C, "VBLOCK");
  static final int AIN1 = numbered(0x2D, "AIN", 2);
  static final int TOTAL = named(0x2F, "TOTAL");
  static final int OVTHCLR = named(0x40, "OVTHCLR");
  static final int OVTHSET = named(0x42, "OVTHSET");
  static final int UVTHCLR = named(0x44, "UVTHCLR");
  static final int UVTHSET = named(0x46, "UVTHSET");
  static final int MSMTCH = named(0x48, "MSMTCH");
  static final int AINOT = named(0x49, "AINOT");
  static final int AINUT = named(0x4A, "AINUT");
  static final int BALSHRTTHR = named(0x4B, "BALSHRTTHR");
  static final int BALLOWTHR = named(0x4C, "BALLOWTHR");
  static final int BALHIGHTHR = named(0x4D, "BALHIGHTHR");
  static final int DIAG = named(0x50, "DIAG");
  static final int DIAGCFG = named(0x51, "DIAGCFG");
  static final int CTSTEN = named(0x52, "CTSTEN");
  static final int ADCTEST1A = named(0x57, "ADCTEST1A");
  static final int ADCTEST1B = named(0x58, "ADCTEST1B");
  static final int ADCTEST2A = named(0x59, "ADCTEST2A");
  static final int ADCTEST2B = named(0x5A, "ADCTEST2B");

  /** The calibration ROM lies beyond the map. */
  static final int CAL0 = 0xC0;

  private static final int CAL20 = 0xD4;

  private Address() {}

  private static int named(int address, String name) {
    NAMES.put(address, name);
    return address;
  }

  private static int numbered(int first, String stem, int count) {
    for (int i = 0; i < count; i++) {
      named(first + i, stem + (i + 1));
    }
    return first;
  }

  /** Every register of the map, ascending. */
  static int[] all() {
    return NAMES.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  static int of(Field field) {
    return field.address() / 2;
  }

  static int maskOf(Field field) {
    return field.maxCode() << field.lowBit();
  }

  static String name(int address) {
    String name = NAMES.get(address);
    if (name != null) {
      return name;
    }
    return address >= CAL0 && address <= CAL20 ? "CAL" + (address - CAL0) : Numbers.hex(address);
  }

  /** "0x10 DEVCFG1". */
  static String label(int address) {
    return Numbers.hex(address) + (NAMES.containsKey(address) ? " " + name(address) : "");
  }

  /** The bits that read back as they were written: no strobe, flag or counter. */
  static int heldBits(int address) {
    if (address == DEVCFG1) {
      return 0xFE7C;
    }
    if (address == GPIO) {
      return 0xF08F;
    }
    return address == SCANCTRL ? 0x1FFC : address == BALSWDCHG ? 0xE0FF : 0xFFFF;
  }
}
