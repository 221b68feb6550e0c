package org.cellbench.chip.max17843;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Packets as UART characters: a preamble, a Manchester-coded character a nibble, and a stop. */
final class LineCode {
  static final byte PREAMBLE = 0x15;
  static final byte STOP = 0x54;

  /** Table 22. */
  private static final byte[] CHARACTERS =
      HexFormat.of().parseHex("AAA9A6A59A9996956A6966655A595655");

  private static final int[] NIBBLES = new int[256];

  static {
    Arrays.fill(NIBBLES, -1);
    for (int nibble = 0; nibble < CHARACTERS.length; nibble++) {
      NIBBLES[CHARACTERS[nibble] & 0xFF] = nibble;
    }
  }

  private final List<Transport.Reply> replies = new ArrayList<>();
  private byte[] bytes = new byte[80];

  /** How many the present packet has had; negative between packets. */
  private int nibbles = -1;

  private boolean garbled;

  static byte[] encode(byte[] packet) {
    byte[] characters = new byte[2 * packet.length + 2];
    int at = 0;
    characters[at++] = PREAMBLE;
    for (byte value : packet) {
      characters[at++] = CHARACTERS[value & 0x0F];
      characters[at++] = CHARACTERS[value >> 4 & 0x0F];
    }
    characters[at] = STOP;
    return characters;
  }

  /** Takes the next characters. Keep-alives and lone preambles make no reply. */
  void decode(byte[] characters) {
    for (byte character : characters) {
      if (character == PREAMBLE || character == STOP) {
        if (nibbles > 0) {
          boolean cut = character != STOP || nibbles % 2 != 0;
          replies.add(new Transport.Reply(Arrays.copyOf(bytes, nibbles / 2), garbled || cut));
        }
        nibbles = character == PREAMBLE ? 0 : -1;
        garbled = false;
      } else {
        append(NIBBLES[character & 0xFF]);
      }
    }
  }

  private void append(int nibble) {
    garbled |= nibble < 0 || nibbles < 0;
    nibbles = Math.max(0, nibbles);
    if (nibbles / 2 == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    int at = nibbles / 2;
    bytes[at] = (byte) (nibbles++ % 2 == 0 ? nibble & 0x0F : bytes[at] | nibble << 4);
  }

  List<Transport.Reply> replies() {
    return replies;
  }
}
