package org.cellbench.register;

import java.util.Arrays;
import java.util.zip.CRC32;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/** A chip's bytes from address 0, never changed once made. Words are little-endian. */
public final class Image {
  private final byte[] bytes;

  private Image(byte[] bytes) {
    this.bytes = bytes;
  }

  public static Image of(byte[] bytes) {
    return new Image(bytes.clone());
  }

  public static Image zeros(int size) {
    return new Image(new byte[size]);
  }

  public int size() {
    return bytes.length;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /** The bytes from {@code from} up to, but not including, {@code to}. */
  public byte[] bytes(int from, int to) {
    return Arrays.copyOfRange(bytes, from, to);
  }

  public int get(int address) {
    return bytes[address] & 0xFF;
  }

  public int get(Field field) {
    int word = get(field.address());
    if (field.lastAddress() > field.address()) {
      word |= get(field.lastAddress()) << 8;
    }
    return (word >> field.lowBit()) & field.maxCode();
  }

  public boolean isSet(Field flag) {
    return get(flag) != 0;
  }

  public Image with(int address, int value) {
    return with(address, new byte[] {(byte) value});
  }

  public Image with(int address, byte[] values) {
    byte[] changed = bytes.clone();
    System.arraycopy(values, 0, changed, address, values.length);
    return new Image(changed);
  }

  public Image with(Field field, int code) {
    if (code < 0 || code > field.maxCode()) {
      throw new IllegalArgumentException(field.name() + " cannot hold " + code);
    }
    byte[] changed = bytes.clone();
    for (int address = field.address(); address <= field.lastAddress(); address++) {
      int bits = (code << field.lowBit()) >> (8 * (address - field.address()));
      int mask = field.maskAt(address);
      changed[address] = (byte) ((get(address) & ~mask) | (bits & mask));
    }
    return new Image(changed);
  }

  /** The CRC-32 of the images' bytes in turn, as eight hex digits. */
  public static String crc32(Image... images) {
    CRC32 crc = new CRC32();
    Arrays.stream(images).forEach(image -> crc.update(image.bytes));
    return "%08X".formatted(crc.getValue());
  }

  /** The first {@code size} bytes. */
  public Image head(int size) {
    return new Image(bytes(0, size));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Image image && Arrays.equals(bytes, image.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return Numbers.hex(bytes);
  }
}
