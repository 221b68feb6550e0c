package org.cellbench.virtual.max17843;

/** Characters as they travel: eight data bits, with the parity bit as bit 8 (Tables 21 to 23). */
final class Line {
  static final int PREAMBLE = 0x115;
  static final int STOP = 0x154;
  static final int BITS_PER_CHARACTER = 12;

  private Line() {}

  /** As a UART set to even parity sends it. */
  static int withParity(int data) {
    return data | (Integer.bitCount(data) & 1) << 8;
  }

  static boolean parityError(int character) {
    return Integer.bitCount(character) % 2 != 0;
  }

  /** Each even bit must be followed by its complement. */
  static boolean manchesterError(int character) {
    return ((character ^ character >> 1) & 0x55) != 0x55;
  }

  static int decode(int low, int high) {
    return nibble(low) | nibble(high) << 4;
  }

  private static int nibble(int character) {
    return (character & 1) | (character >> 1 & 2) | (character >> 2 & 4) | (character >> 3 & 8);
  }

  /** The bytes between a preamble and a stop. */
  static int[] frame(int[] bytes) {
    int[] characters = new int[2 * bytes.length + 2];
    characters[0] = PREAMBLE;
    for (int i = 0; i < bytes.length; i++) {
      characters[2 * i + 1] = character(bytes[i]);
      characters[2 * i + 2] = character(bytes[i] >> 4);
    }
    characters[characters.length - 1] = STOP;
    return characters;
  }

  private static int character(int nibble) {
    int ones = (nibble & 1) | (nibble & 2) << 1 | (nibble & 4) << 2 | (nibble & 8) << 3;
    return ones | (ones ^ 0x55) << 1;
  }

  /** The shift register of the datasheet's PEC, fed with the first {@code count} bytes. */
  static int pec(int[] bytes, int count) {
    int register = 0;
    for (int i = 0; i < count; i++) {
      for (int bit = 0; bit < 8; bit++) {
        register = (register >> 1) ^ (-((register ^ (bytes[i] >> bit)) & 1) & 0xB2);
      }
    }
    return register;
  }
}
