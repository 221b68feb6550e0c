package org.cellbench.chip.max17843;

import java.util.Arrays;
import java.util.Optional;

/**
 * One packet's worth of work (Tables 24 and 25), with its bytes and the checks on its reply. Every
 * packet but HELLOALL carries an alive byte; a device that does not count yet passes it on.
 *
 * @param argument the value to write, or how many registers to read
 * @param pauseMicros how long the chain needs before the next packet
 */
record Command(Kind kind, int device, int register, int argument, int pauseMicros) {
  /** The bit of the data-check byte that says that some device saw a bad PEC. */
  static final int PEC_ALERT = 0x80;

  /** Sent as 0, and only ever passed on. */
  private static final int FORWARDED_BITS = 0x19;

  private static final byte[] PEC_TABLE = new byte[256];

  static {
    for (int value = 0; value < PEC_TABLE.length; value++) {
      int remainder = value;
      for (int shift = 0; shift < 8; shift++) {
        remainder = remainder % 2 == 0 ? remainder >> 1 : (remainder >> 1) ^ 0xB2;
      }
      PEC_TABLE[value] = (byte) remainder;
    }
  }

  enum Kind {
    HELLOALL,
    WRITEALL,
    WRITEDEVICE,
    READALL,
    READDEVICE,
    READBLOCK
  }

  static Command hello(int firstAddress) {
    return new Command(Kind.HELLOALL, firstAddress, 0, 0, 0);
  }

  static Command writeAll(int register, int value) {
    return new Command(Kind.WRITEALL, 0, register, value, 0);
  }

  static Command write(int device, int register, int value) {
    return new Command(Kind.WRITEDEVICE, device, register, value, 0);
  }

  static Command readAll(int register) {
    return new Command(Kind.READALL, 0, register, 1, 0);
  }

  static Command read(int device, int first, int count) {
    return new Command(count == 1 ? Kind.READDEVICE : Kind.READBLOCK, device, first, count, 0);
  }

  /** What these bytes ask for, whatever their PEC; empty if they are no command, or too few. */
  static Optional<Command> parse(byte[] sent) {
    if (sent.length < 3) {
      return Optional.empty();
    }
    int code = sent[0] & 0xFF;
    int second = sent[1] & 0xFF;
    int value = sent.length > 3 ? wordAt(sent, 2) : 0;
    Command command =
        switch (code & 7) {
          case 2 -> writeAll(second, value);
          case 3 -> readAll(second);
          case 4 -> write(code >> 3, second, value);
          case 5 -> read(code >> 3, second, 1);
          case 6 -> new Command(Kind.READBLOCK, second, sent[2] & 0xFF, code >> 3, 0);
          default -> hello(sent[2] & 0x1F);
        };
    int[] head = command.head();
    boolean whole = command.kind == Kind.HELLOALL || sent.length > head.length;
    return head[0] == code && whole && (!command.reads() || command.argument > 0)
        ? Optional.of(command)
        : Optional.empty();
  }

  static int pec(byte[] bytes, int count) {
    int remainder = 0;
    for (int i = 0; i < count; i++) {
      remainder = PEC_TABLE[(remainder ^ bytes[i]) & 0xFF];
    }
    return remainder & 0xFF;
  }

  Command thenWait(int micros) {
    return new Command(kind, device, register, argument, micros);
  }

  boolean writes() {
    return kind == Kind.WRITEALL || kind == Kind.WRITEDEVICE;
  }

  boolean reads() {
    return !writes() && kind != Kind.HELLOALL;
  }

  /** How many devices act on it, and so add to its alive byte. */
  int takers(int devices) {
    return kind == Kind.WRITEALL || kind == Kind.READALL ? devices : 1;
  }

  /** How many words its reply brings. */
  int words(int devices) {
    return reads() ? argument * takers(devices) : 0;
  }

  /** What the PEC covers. A read's ends with the seed of the data-check byte. */
  private int[] head() {
    return switch (kind) {
      case HELLOALL -> new int[] {0x57, 0, device};
      case WRITEALL -> new int[] {0x02, register, argument, argument >> 8};
      case WRITEDEVICE -> new int[] {device << 3 | 4, register, argument, argument >> 8};
      case READALL -> new int[] {0x03, register, 0};
      case READDEVICE -> new int[] {device << 3 | 5, register, 0};
      case READBLOCK -> new int[] {argument << 3 | 6, device, register, 0};
    };
  }

  int length(int devices) {
    return kind == Kind.HELLOALL ? 3 : head().length + 2 + 2 * words(devices);
  }

  byte[] encode(int devices, int aliveSeed) {
    int[] head = head();
    byte[] bytes = new byte[length(devices)];
    for (int i = 0; i < head.length; i++) {
      bytes[i] = (byte) head[i];
    }
    if (kind != Kind.HELLOALL) {
      bytes[head.length] = (byte) pec(bytes, head.length);
      bytes[head.length + 1] = (byte) aliveSeed;
      // With a fill of zeros, a request that nobody answered would pass for a reply.
      for (int i = head.length + 2; i < bytes.length; i += 2) {
        bytes[i] = (byte) 0xC2;
        bytes[i + 1] = (byte) 0xD3;
      }
    }
    return bytes;
  }

  /** The PEC that belongs after the head of these bytes. */
  int pecFor(byte[] sent) {
    return pec(sent, head().length);
  }

  boolean sentWithGoodPec(byte[] sent) {
    return kind == Kind.HELLOALL || (sent[head().length] & 0xFF) == pecFor(sent);
  }

  /** What the devices added to the alive byte, which ends a reply. */
  int counted(byte[] sent, byte[] reply) {
    return (reply[reply.length - 1] - sent[head().length + 1]) & 0xFF;
  }

  /** Why the reply is not whole, or not to this request. The alive byte is left out of it. */
  Optional<String> damage(byte[] sent, byte[] reply) {
    if (reply.length != sent.length) {
      return Optional.of(reply.length == 0 ? "no reply" : "a reply of the wrong length");
    }
    int echoed = reads() ? firstWordAt() : sent.length - 1;
    if (!Arrays.equals(sent, 0, echoed, reply, 0, echoed)) {
      return Optional.of("an echo that differs from the request");
    }
    if (reads() && pec(reply, reply.length - 1) != 0) {
      return Optional.of("a bad PEC");
    }
    return reads() && (dataCheck(reply) & FORWARDED_BITS) != 0
        ? Optional.of("an impossible data-check byte")
        : Optional.empty();
  }

  /** Why the reply must not be used, if so. */
  Optional<String> flaw(byte[] sent, byte[] reply, int devices) {
    Optional<String> damage = damage(sent, reply);
    if (damage.isPresent() || kind == Kind.HELLOALL) {
      return damage;
    }
    if (counted(sent, reply) != takers(devices)) {
      return Optional.of("a wrong alive count");
    }
    // Each device writes a fresh PEC, so this bit is the only sign of damage on the way up.
    return reads() && (dataCheck(reply) & PEC_ALERT) != 0
        ? Optional.of("a PEC error in a device")
        : Optional.empty();
  }

  static int dataCheck(byte[] reply) {
    return reply[reply.length - 3] & 0xFF;
  }

  /** Counted by device from the bottom for READALL, which sends the top one first. */
  int word(byte[] reply, int index) {
    return wordAt(
        reply, kind == Kind.READALL ? reply.length - 5 - 2 * index : firstWordAt() + 2 * index);
  }

  private int firstWordAt() {
    return kind == Kind.READBLOCK ? 3 : 2;
  }

  private static int wordAt(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
  }
}
