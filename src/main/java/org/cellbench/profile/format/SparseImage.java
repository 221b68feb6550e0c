package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.Chip;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Bytes that arrive with their addresses, in any order and perhaps with gaps. */
final class SparseImage {
  /** A dump of a chip may run on past its map to here; anything longer is something else. */
  private static final int ADDRESS_SPACE = 256;

  private final Chip chip;
  private final Map<Integer, Byte> known = new HashMap<>();

  SparseImage(Chip chip) {
    this.chip = chip;
  }

  void put(long address, int value) throws InputException {
    if (address >= Math.max(ADDRESS_SPACE, chip.map().size())) {
      throw new InputException(
          "there is data at 0x%X, but the %s's settings are at 0x00 to %s. Give a file that holds them alone, from address 0."
              .formatted(address, chip.title(), Numbers.hex(chip.map().settingsSize() - 1)));
    }
    Byte earlier = known.put((int) address, (byte) value);
    if (earlier != null && earlier != (byte) value) {
      throw new InputException(
          "address %s is given twice, as %02X and as %02X. Keep one."
              .formatted(Numbers.hex((int) address), earlier, value));
    }
  }

  /** One past the highest address. */
  int end() {
    return known.keySet().stream().mapToInt(address -> address + 1).max().orElse(0);
  }

  /** A missing byte is never taken as 0, unless no setting has a bit in it. */
  Image settings() throws InputException {
    byte[] bytes = new byte[chip.map().settingsSize()];
    BitSet missing = new BitSet();
    for (Field field : chip.map().settings()) {
      missing.set(field.address(), field.lastAddress() + 1);
    }
    known.forEach(
        (address, value) -> {
          missing.clear(address);
          if (address < bytes.length) {
            bytes[address] = value;
          }
        });
    if (!missing.isEmpty()) {
      throw new InputException(
          "it lacks %s of the %s's settings: %s. Get a copy that has all of 0x00 to %s."
              .formatted(
                  Numbers.count(missing.cardinality(), "byte"),
                  chip.title(),
                  list(missing),
                  Numbers.hex(bytes.length - 1)));
    }
    return Image.of(bytes);
  }

  /** "0x00-0x03, 0x14, 0x15". */
  private static String list(BitSet addresses) {
    List<String> runs = new ArrayList<>();
    int first = addresses.nextSetBit(0);
    while (first >= 0) {
      int last = addresses.nextClearBit(first) - 1;
      runs.add(
          Numbers.hex(first)
              + (last == first ? "" : (last == first + 1 ? ", " : "-") + Numbers.hex(last)));
      first = addresses.nextSetBit(last + 1);
    }
    return String.join(", ", runs);
  }
}
