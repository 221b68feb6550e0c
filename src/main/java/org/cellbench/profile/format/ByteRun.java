package org.cellbench.profile.format;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.chip.Chip;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Bytes from address 0 with no addresses, so that only their count can show a slip. */
final class ByteRun {
  /** Stands for a byte whose read failed. */
  static final int UNKNOWN = -1;

  static final Finding WORDS =
      Finding.warning(
          "Its values are 16-bit words, and each was read with its low byte at the lower address.",
          "Check a value that you know.");

  private ByteRun() {}

  static boolean fits(long count, Chip chip) {
    return count == chip.map().settingsSize()
        || count == chip.map().size()
        || chip.dumps()
            .filter(dumps -> dumps.lengths().stream().anyMatch(one -> one == count))
            .isPresent();
  }

  static List<Integer> of(byte[] bytes) {
    return IntStream.range(0, bytes.length).mapToObj(at -> bytes[at] & 0xFF).toList();
  }

  static Opened open(List<Integer> run, Chip chip) throws InputException {
    int count = run.size();
    int size = chip.map().settingsSize();
    if (!fits(count, chip)) {
      ImageSizeHint.refuse(count, chip);
      throw new InputException(
          "it holds %s, but the %s's settings are %s%s. Copy exactly 0x00 to %s."
              .formatted(
                  Numbers.count(count, "byte"),
                  chip.title(),
                  size,
                  count < size ? ", so those from " + Numbers.hex(count) + " on are missing" : "",
                  Numbers.hex(size - 1)));
    }
    SparseImage image = new SparseImage(chip);
    for (int address = 0; address < count; address++) {
      if (run.get(address) != UNKNOWN) {
        image.put(address, run.get(address));
      }
    }
    if (count == size || count >= chip.map().size()) {
      requireSettingsFirst(count > chip.map().size(), image, count, chip);
      return image.open();
    }
    requireSettingsFirst(true, image, count, chip);
    Optional<Image> registers =
        run.contains(UNKNOWN)
            ? Optional.empty()
            : chip.dumps().flatMap(dumps -> dumps.registersIn(image.bytes(count)));
    return Opened.ofImage(chip, image.settings(), Optional.empty())
        .withRegisters(registers)
        .with(
            Finding.note(
                "It holds %s bytes, of which the first %s were taken for the settings. %s"
                    .formatted(
                        count,
                        size,
                        registers.isPresent()
                            ? "The last ones read as the status registers, which a profile leaves"
                                + " out."
                            : "The rest were left out."),
                ""));
  }

  private static void requireSettingsFirst(boolean inDoubt, SparseImage image, int count, Chip chip)
      throws InputException {
    if (inDoubt && !looksLikeSettings(image.settings(), chip)) {
      throw new InputException(
          "it holds %s bytes, and the first %s are unlike the %s's settings: many reserved bits are set. Copy exactly 0x00 to %s."
              .formatted(
                  count,
                  chip.map().settingsSize(),
                  chip.title(),
                  Numbers.hex(chip.map().settingsSize() - 1)));
    }
  }

  /** Other tables, and settings that are shifted or swapped, set reserved bits all over. */
  static boolean looksLikeSettings(Image image, Chip chip) {
    int withReserved = 0;
    int set = 0;
    for (Register register : chip.map().registers()) {
      if (register.maskOf(Field.Role.SETTING) != 0) {
        int reserved =
            IntStream.range(0, register.bits())
                .filter(bit -> register.fieldAt(bit).isEmpty())
                .map(bit -> 1 << bit)
                .sum();
        withReserved += reserved == 0 ? 0 : 1;
        set += (register.valueIn(image) & reserved) == 0 ? 0 : 1;
      }
    }
    return 2 * set <= withReserved;
  }

  static Opened asWords(SparseImage image, Chip chip) throws InputException {
    if (!looksLikeSettings(image.settings(), chip)) {
      throw new InputException(
          "its values are 16-bit words, and with the low byte first they set many reserved bits."
              + " Write single bytes, lowest address first.");
    }
    return image.open().with(WORDS);
  }
}
