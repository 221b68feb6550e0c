package org.cellbench.virtual.max17843;

import static org.cellbench.virtual.max17843.Registers.ADDRESS;
import static org.cellbench.virtual.max17843.Registers.DEVCFG1;
import static org.cellbench.virtual.max17843.Registers.STATUS;

/** What a device does with a packet on its way up (Tables 27 to 33). */
final class Protocol {
  private static final int HELLOALL = 0x57;
  private static final int WRITEALL = 0x02;
  private static final int READALL = 0x03;
  private static final int WRITEDEVICE = 4;
  private static final int READDEVICE = 5;
  private static final int READBLOCK = 6;

  /** A write acts at the end of its PEC, which is this character. */
  private static final int WRITE_CHARACTERS = 11;

  private final Device device;
  private final Registers registers;

  Protocol(Device device) {
    this.device = device;
    registers = device.registers;
  }

  /** Takes the characters at the lower port, and returns those for the upper port. */
  int[] relay(int[] characters, long arrival, long characterNanos) {
    int first = characters[0] == Line.PREAMBLE ? 1 : 0;
    int end = characters.length - (characters[characters.length - 1] == Line.STOP ? 1 : 0);
    int alerts = 0;
    for (int i = first; i < end; i++) {
      alerts |= Line.manchesterError(characters[i]) ? 0x10 : 0;
      alerts |= Line.parityError(characters[i]) ? 0x04 : 0;
    }
    registers.raise(STATUS, alerts);
    if (first == 0 || end == characters.length || end < 7 || end % 2 == 0 || alerts >= 0x10) {
      return characters;
    }
    int[] bytes = new int[end / 2];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = Line.decode(characters[2 * i + 1], characters[2 * i + 2]);
    }
    int command = bytes[0];
    boolean mine = command >> 3 == address();
    if (command == HELLOALL) {
      hello(bytes);
    } else if (command == WRITEALL || (mine && (command & 7) == WRITEDEVICE)) {
      device.advance(arrival + WRITE_CHARACTERS * characterNanos);
      write(bytes);
    } else if (command == READALL && Registers.exists(bytes[1])) {
      read(bytes, 2, 1, (address() - registers.bits(ADDRESS, 12, 8)) & 0x1F);
    } else if (mine && (command & 7) == READDEVICE && Registers.exists(bytes[1])) {
      read(bytes, 2, 1, 0);
    } else if ((command & 7) == READBLOCK && bytes[1] == address()) {
      read(bytes, 3, command >> 3, 0);
    }
    return Line.frame(bytes);
  }

  private int address() {
    return registers.bits(ADDRESS, 4, 0);
  }

  private void hello(int[] bytes) {
    if (registers.bit(DEVCFG1, 1)) {
      registers.put(ADDRESS, 0x1F, bytes[2]);
      registers.put(DEVCFG1, 0x0002, 0);
      bytes[2] = (bytes[2] + 1) & (device.variants.contains(Variant.HELLO_COUNTS_ON) ? 0xFF : 0x1F);
    }
  }

  private void write(int[] bytes) {
    if (bytes.length < 5 || !Registers.exists(bytes[1])) {
      return;
    }
    boolean afterwards = device.variants.contains(Variant.ALIVE_AT_ONCE);
    if (!afterwards) {
      countAlive(bytes, 5);
    }
    if (checks(bytes, 4)) {
      device.write(bytes[1], bytes[2] | bytes[3] << 8);
    }
    if (afterwards) {
      countAlive(bytes, 5);
    }
  }

  /** Puts its words right after the header, ahead of those from below, in place of fill bytes. */
  private void read(int[] bytes, int header, int words, int wordsFromBelow) {
    int dataCheck = header + 2 * wordsFromBelow;
    int added = 2 * words;
    if (dataCheck + 1 + added >= bytes.length) {
      return;
    }
    checks(bytes, dataCheck + 1);
    System.arraycopy(bytes, header, bytes, header + added, bytes.length - header - added);
    for (int i = 0; i < words; i++) {
      int word = device.read((bytes[header - 1] + i) & 0xFF);
      bytes[header + 2 * i] = word & 0xFF;
      bytes[header + 2 * i + 1] = word >> 8;
    }
    dataCheck += added;
    bytes[dataCheck] |= dataCheck(device.read(STATUS));
    bytes[dataCheck + 1] = Line.pec(bytes, dataCheck + 1);
    countAlive(bytes, dataCheck + 2);
  }

  /** Table 26. */
  private static int dataCheck(int status) {
    return (status & 0x80)
        | ((status & 0x0003) != 0 ? 0x40 : 0)
        | ((status & 0x9FFC) != 0 ? 0x20 : 0)
        | (status >> 12 & 0x06);
  }

  private boolean checks(int[] bytes, int pecAt) {
    boolean good = registers.bit(DEVCFG1, 2) || Line.pec(bytes, pecAt) == bytes[pecAt];
    registers.raise(STATUS, good ? 0 : 0x80);
    return good;
  }

  private void countAlive(int[] bytes, int at) {
    if (registers.bit(DEVCFG1, 6) && at < bytes.length) {
      bytes[at] = (bytes[at] + 1) & 0xFF;
    }
  }
}
