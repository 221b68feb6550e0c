package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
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
    if (address < 0 || address >= Math.max(ADDRESS_SPACE, chip.map().size())) {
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

  /** The low byte first. */
  void putWord(long address, long value) throws InputException {
    if (value < 0 || value > 0xFFFF) {
      throw new InputException(value + " is no 16-bit word. Write single bytes.");
    }
    put(address, (int) value & 0xFF);
    put(address + 1, (int) value >> 8);
  }

  /** One past the highest address. */
  int end() {
    return known.keySet().stream().mapToInt(address -> address + 1).max().orElse(0);
  }

  /** The first so many, with 0 in the gaps. */
  byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    for (int address = 0; address < count; address++) {
      bytes[address] = known.getOrDefault(address, (byte) 0);
    }
    return bytes;
  }

  /** The addresses of settings that have no byte. */
  BitSet missing() {
    return missing(chip.map().settings());
  }

  private BitSet missing(List<Field> fields) {
    BitSet missing = new BitSet();
    fields.forEach(field -> missing.set(field.address(), field.lastAddress() + 1));
    known.keySet().forEach(missing::clear);
    return missing;
  }

  /** As a profile, and as the whole map too if no register is missing. */
  Opened open() throws InputException {
    Opened opened = Opened.ofImage(chip, settings(), Optional.empty());
    int size = chip.map().settingsSize();
    if (end() <= size) {
      return opened;
    }
    return opened
        .withRegisters(registers())
        .with(
            Finding.note(
                "The bytes above %s are no settings, so a profile leaves them out."
                    .formatted(Numbers.hex(size - 1)),
                ""));
  }

  Optional<Image> registers() {
    return chip.dumps()
        .filter(dumps -> missing(chip.map().fields()).isEmpty())
        .flatMap(dumps -> dumps.registersIn(bytes(chip.map().size())));
  }

  /** A missing byte is never taken as 0, unless no setting has a bit in it. */
  Image settings() throws InputException {
    byte[] bytes = bytes(chip.map().settingsSize());
    BitSet missing = missing();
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
  static String list(BitSet addresses) {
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
