package org.cellbench.register;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One addressable unit of a chip.
 *
 * @param address where it starts in an image
 * @param label its address as the datasheet writes it
 * @param fields those with bits in it, highest bits first
 */
public record Register(int address, int bytes, String label, List<Field> fields) {
  public int bits() {
    return 8 * bytes;
  }

  public int valueIn(Image image) {
    return image.get(address) | (bytes > 1 ? image.get(address + 1) << 8 : 0);
  }

  public Image put(Image image, int value) {
    return image.with(
        address, Arrays.copyOf(new byte[] {(byte) value, (byte) (value >> 8)}, bytes));
  }

  /** The bits of this register that a field takes. */
  public int maskOf(Field field) {
    return field.maskAt(address) | (bytes > 1 ? field.maskAt(address + 1) << 8 : 0);
  }

  /** The bits that fields with this role take. */
  public int maskOf(Field.Role role) {
    return fields.stream().filter(field -> field.role() == role).mapToInt(this::maskOf).sum();
  }

  /** Empty for a reserved bit. */
  public Optional<Field> fieldAt(int bit) {
    return fields.stream().filter(field -> (maskOf(field) >> bit & 1) != 0).findFirst();
  }

  public String text(int value) {
    return ("%0" + 2 * bytes + "X").formatted(value);
  }
}
