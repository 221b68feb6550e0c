package org.cellbench.virtual.isl94202;

import java.util.Arrays;
import java.util.HexFormat;

/**
 * The EEPROM, reached only through a buffer of one 4-byte page (sections 7.1.8-7.1.10). Touching a
 * page's first byte recalls the page into the buffer, too late for that same access.
 */
final class Eeprom {
  static final int PAGE = 4;
  static final int USER_START = 0x50;
  static final int END = 0x58;

  /** The defaults of Table 2. */
  private static final String FACTORY =
      "2A1E D40D FF18 FF09 7F0E 0006 FF0D AA07 0108 0108 1402 A044 A044 C860 550A 700D"
          + " 1000 AB01 0208 0208 F20B 930A B604 3E05 B604 3E05 F20B 930A B604 3E05 F20B 930A"
          + " 6406 1006 AA06 0FFC FF83 0040";

  private static final int ONE_BIT_PAGE = 0x04;
  private static final int TWO_BIT_PAGE = 0x0C;
  private static final int WORN_BYTE = 0x02;
  private static final int NO_PAGE = -1;
  private static final int WHOLE_PAGE = 0b1111;

  private final byte[] stored;
  private final Status status;
  private final Board board;
  private final byte[] buffer = new byte[PAGE];
  private int openPage = NO_PAGE;
  private int bytesWritten;
  private int commits;

  Eeprom(byte[] image, Status status, Board board) {
    this.stored = image.clone();
    this.status = status;
    this.board = board;
  }

  static byte[] factoryImage() {
    return Arrays.copyOf(HexFormat.of().parseHex(FACTORY.replace(" ", "")), END);
  }

  byte[] image() {
    return stored.clone();
  }

  int commits() {
    return commits;
  }

  int read(int address) {
    if (address % PAGE == 0 && board.follows(Variant.EEPROM_BYTEWISE)) {
      recall(address);
    }
    int value = buffer[address % PAGE] & 0xFF;
    if (address % PAGE == 0) {
      recall(address);
    }
    return value;
  }

  /** Takes one byte. The fourth of a page commits it. */
  void write(int address, int value) {
    int offset = address % PAGE;
    int page = address - offset;
    if (board.follows(Variant.EEPROM_BYTEWISE)) {
      recall(page);
      buffer[offset] = (byte) value;
      commit(page);
      return;
    }
    if (page != openPage) {
      abandonPage();
      if (offset == 0) {
        recall(page);
        openPage = page;
      }
      return;
    }
    buffer[offset] = (byte) value;
    bytesWritten |= 1 << offset;
    if (bytesWritten == WHOLE_PAGE) {
      commit(page);
    }
  }

  /** Loses the bytes of a page that is not complete. */
  void abandonPage() {
    openPage = NO_PAGE;
    bytesWritten = 0;
  }

  boolean readable() {
    return !board.has(Fault.EEPROM_TWO_BIT);
  }

  /** The power-on recall. A page beyond correction leaves its registers as they were. */
  void recallInto(Registers registers) {
    abandonPage();
    for (int address = 0; address < Registers.SETTINGS_END; address++) {
      if (readable() || address - address % PAGE != TWO_BIT_PAGE) {
        registers.put(address, stored[address]);
      }
    }
    status.set(Status.ECC_FAIL, !readable());
  }

  private void recall(int page) {
    System.arraycopy(stored, page, buffer, 0, PAGE);
    boolean failed = page == TWO_BIT_PAGE && !readable();
    if (failed) {
      buffer[0] ^= 0b0001_0100;
    }
    status.set(Status.ECC_FAIL, failed);
    status.set(Status.ECC_USED, page == ONE_BIT_PAGE && board.has(Fault.EEPROM_ONE_BIT));
  }

  private void commit(int page) {
    for (int offset = 0; offset < PAGE; offset++) {
      if (page + offset != WORN_BYTE || !board.has(Fault.WORN_EEPROM)) {
        stored[page + offset] = buffer[offset];
      }
    }
    if (page == ONE_BIT_PAGE) {
      board.set(Fault.EEPROM_ONE_BIT, false);
    } else if (page == TWO_BIT_PAGE) {
      board.set(Fault.EEPROM_TWO_BIT, false);
    }
    commits++;
    abandonPage();
  }
}
