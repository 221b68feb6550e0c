package org.cellbench.chip.isl94212;

import java.util.Optional;
import org.cellbench.register.Field;

/**
 * One message, to a device or from it.
 *
 * @param device its stack address: 1 to 14 from the host, 0 for Identify, or {@link #ALL}
 * @param data 14 bits in a write or a reply; the 6-bit suffix in a read or a command
 */
record Frame(int device, boolean write, int page, int address, int data) {
  static final int ALL = 0xF;
  static final int BYTES = 4;
  static final int SEGMENT_BYTES = 3;
  static final int WORD = 0x3FFF;

  static Frame command(int device, Command command) {
    return command(device, command, 0);
  }

  static Frame command(int device, Command command, int suffix) {
    return new Frame(device, false, Command.PAGE, command.address, suffix);
  }

  static Frame read(int device, RegisterGroup group) {
    return new Frame(device, false, group.page, group.address, 0);
  }

  /** Reads the register that holds a field. */
  static Frame read(int device, Field field) {
    return new Frame(
        device, false, ImageLayout.page(field.address()), ImageLayout.address(field.address()), 0);
  }

  /** Writes the whole register that holds a field. */
  static Frame write(int device, Field field, int word) {
    return new Frame(
        device,
        true,
        ImageLayout.page(field.address()),
        ImageLayout.address(field.address()),
        word);
  }

  /** The message modulo x^4 + x + 1. Unlike a textbook CRC, it is not padded with zeros first. */
  static int crc(int message) {
    int rest = 0;
    for (int shift = 24; shift >= 0; shift -= 4) {
      // x^4 = x + 1, and the product's own overflow folds back the same way.
      rest = (rest << 1) ^ rest ^ ((message >> shift) & 0xF);
      rest = (rest & 0x10) == 0 ? rest : rest ^ 0x13;
    }
    return rest;
  }

  byte[] daisyBytes() {
    int message = (device << 10 | head()) << (write ? 14 : 6) | data;
    return bytes(message << 4 | crc(message), write ? 4 : 3);
  }

  /** A read carries the two idle bytes during which its reply comes. */
  byte[] standaloneBytes() {
    int bits = head() << (write ? 14 : 6) | data;
    return isRead() ? bytes(bits << 16, 4) : bytes(bits, write ? 3 : 2);
  }

  private int head() {
    return (write ? 1 << 9 : 0) | page << 6 | address;
  }

  /** A daisy command of three bytes, or a write of four, whatever its CRC. */
  static Optional<Frame> ofDaisy(byte[] bytes) {
    if (bytes.length == 0 || bytes.length != ((bytes[0] & 0x08) == 0 ? 3 : 4)) {
      return Optional.empty();
    }
    return Optional.of(unpack(bits(bytes, 0, bytes.length) >>> 4, bytes.length == 4 ? 14 : 6));
  }

  static Optional<Frame> ofStandalone(byte[] bytes) {
    boolean write = bytes.length > 0 && bytes[0] < 0;
    boolean padded = bytes.length == 4 && bytes[2] == 0 && bytes[3] == 0;
    if (write ? bytes.length != 3 : bytes.length != 2 && !padded) {
      return Optional.empty();
    }
    return Optional.of(
        unpack(1 << (write ? 24 : 16) | bits(bytes, 0, write ? 3 : 2), write ? 14 : 6));
  }

  /** The reply frame that starts here; empty if it is cut short or fails its CRC. */
  static Optional<Frame> replyAt(byte[] bytes, int start) {
    return sealed(bytes, start, BYTES) && (bytes[start] & 0x08) == 0
        ? Optional.of(unpack(bits(bytes, start, BYTES) >>> 4, 14))
        : Optional.empty();
  }

  static boolean sealed(byte[] bytes, int start, int length) {
    if (start + length > bytes.length) {
      return false;
    }
    int bits = bits(bytes, start, length);
    return crc(bits >>> 4) == (bits & 0xF);
  }

  private static Frame unpack(int message, int dataBits) {
    int head = message >> dataBits;
    return new Frame(
        head >> 10,
        (head >> 9 & 1) != 0,
        head >> 6 & 7,
        head & 0x3F,
        message & ((1 << dataBits) - 1));
  }

  static int bits(byte[] bytes, int start, int length) {
    int bits = 0;
    for (int i = start; i < start + length; i++) {
      bits = bits << 8 | (bytes[i] & 0xFF);
    }
    return bits;
  }

  private static byte[] bytes(int bits, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) (bits >> (8 * (length - 1 - i)));
    }
    return bytes;
  }

  boolean isRead() {
    return !write && page != Command.PAGE;
  }

  boolean is(Command command) {
    return !write && page == Command.PAGE && address == command.address;
  }

  /** As a reply: what a device sends, asked or not, while its Fault Status is not zero. */
  boolean isFault() {
    return page == 2 && address == 0x04;
  }

  /** As a reply: an ACK, a NAK, a failure report or a fault frame. */
  boolean isSignal() {
    return is(Command.ACK) || is(Command.NAK) || is(Command.COMMS_FAILURE) || isFault();
  }

  /** A command that takes no time, and that a sound chain acknowledges. */
  boolean isInstantCommand() {
    return !write && page == Command.PAGE && busyMicros() == 0;
  }

  /** How long the device works on it. Exactly the commands that take time get no reply. */
  int busyMicros() {
    return write || page != Command.PAGE
        ? 0
        : Command.at(address).map(command -> command.busyMicros).orElse(0);
  }

  /** Of the registers that a read returns. */
  int highest() {
    return RegisterGroup.at(page, address).map(group -> group.highest).orElse(address);
  }

  int lowest() {
    return RegisterGroup.at(page, address).map(group -> group.lowest).orElse(address);
  }

  /** Of a healthy chain's reply. */
  int replyBytes() {
    return isRead() ? BYTES + SEGMENT_BYTES * (highest() - lowest()) : busyMicros() > 0 ? 0 : BYTES;
  }
}
