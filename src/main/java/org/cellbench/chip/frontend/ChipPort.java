package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.ANALOG;
import static org.cellbench.chip.frontend.Address.BALANCE;
import static org.cellbench.chip.frontend.Address.ENABLES;
import static org.cellbench.chip.frontend.Address.FETS;
import static org.cellbench.chip.frontend.Address.IDENTITY;
import static org.cellbench.chip.frontend.StatusRegisters.WKUP;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;
import org.cellbench.units.Numbers;

/**
 * The way to one chip, which writes nothing until it knows what that chip is. An ISL94202 has the
 * same addresses, and its voltage limits where these chips have their controls.
 */
final class ChipPort {
  private static final int MOST_READS = 6;

  /** The chips that are expected, with what register 0 holds besides WKUP. */
  enum Expected {
    ISL94208(0x28, 0x20, 0x81),
    ISL9216(0x28, 0x40, 0x81),
    ISL9217(0x29, 0x80, 0x01);

    final int address;
    private final int identity;
    private final int reservedBalanceBits;

    Expected(int address, int identity, int reservedBalanceBits) {
      this.address = address;
      this.identity = identity;
      this.reservedBalanceBits = reservedBalanceBits;
    }
  }

  private final I2cBus bus;
  private final Expected expected;

  /** Empty after any failure: a board may have been swapped while nothing answered. */
  private OptionalInt identifiedAs = OptionalInt.empty();

  private Optional<String> doubt = Optional.empty();
  private boolean trusted;

  ChipPort(I2cBus bus, Expected expected) {
    this.bus = bus;
    this.expected = expected;
  }

  Optional<String> doubt() {
    return doubt;
  }

  void trust() {
    trusted = true;
  }

  boolean writable() {
    return doubt.isEmpty() || trusted;
  }

  void requireWritable() throws BusException {
    if (!writable()) {
      throw new BusException(
          BusException.Kind.WRONG_CHIP,
          doubt.orElseThrow() + " Nothing was written.",
          "Check which chip is on the board. If it is an %s after all, use --force."
              .formatted(expected));
    }
  }

  /** Makes sure that the chip is still the one that was identified. */
  void greet() throws BusException {
    if (identifiedAs.isEmpty() || identifiedAs.getAsInt() != withoutWakeBit(readOnce(IDENTITY))) {
      identify();
    }
  }

  int readOnce(int register) throws BusException {
    return send(new byte[] {(byte) register}, 1)[0] & 0xFF;
  }

  /** The bus has no checksum, so a value counts once it has come twice in a row. */
  int confirm(int register, int first) throws BusException {
    int last = first;
    for (int reads = 1; reads < MOST_READS; reads++) {
      int next = readOnce(register);
      if (next == last) {
        return next;
      }
      last = next;
    }
    throw new BusException(
        BusException.Kind.BAD_REPLY,
        "The %s gives another value each time register %s is read."
            .formatted(expected, Numbers.hex(register)),
        "Check the ground, the pull-ups and the length of the wires; `cellbench doctor` tests the"
            + " link.");
  }

  byte[] transfer(byte[] write, int readLength) throws BusException {
    if (write.length > 1) {
      if (identifiedAs.isEmpty()) {
        identify();
      }
      requireWritable();
    }
    return send(write, readLength);
  }

  private byte[] send(byte[] write, int readLength) throws BusException {
    try {
      return bus.transfer(expected.address, write, readLength);
    } catch (BusException e) {
      identifiedAs = OptionalInt.empty();
      throw e;
    }
  }

  private void identify() throws BusException {
    identifiedAs = OptionalInt.empty();
    int identity = withoutWakeBit(read(IDENTITY));
    boolean fits = identity == expected.identity && reservedBitsAreAlike();
    boolean regulator = new Isl94202Probe(this).found();
    String chip = "The chip at " + Numbers.hex(expected.address);
    if (regulator && !fits) {
      throw new BusException(
          BusException.Kind.WRONG_CHIP,
          "%s is an ISL94202, not an %s. Nothing was written, since that would change its voltage limits."
              .formatted(chip, expected),
          "Choose the ISL94202 as the chip, or connect the right board.");
    }
    doubt =
        fits && !regulator
            ? Optional.empty()
            : Optional.of(
                "%s does not look like an %s: %s."
                    .formatted(chip, expected, oddity(identity, regulator)));
    identifiedAs = OptionalInt.of(identity);
  }

  private String oddity(int identity, boolean regulator) {
    if (regulator) {
      return "it also answers as an ISL94202 would";
    }
    if (identity == expected.identity) {
      return "bits that should be reserved are set";
    }
    return Arrays.stream(Expected.values())
        .filter(other -> other.identity == identity)
        .findFirst()
        .map(other -> "it says that it is an " + other)
        .orElse("register 0x00 holds " + Numbers.hex(identity));
  }

  /** Register 1 is left alone, since reading it would take its flags. */
  private boolean reservedBitsAreAlike() throws BusException {
    boolean clear = true;
    boolean set = true;
    for (int register : new int[] {BALANCE, ANALOG, FETS, ENABLES}) {
      int bits = read(register) & reservedBits(register);
      clear &= bits == 0;
      set &= bits == reservedBits(register);
    }
    return clear || set;
  }

  /** Of a register that the host writes. They are to be written as 0, and may read as anything. */
  int reservedBits(int register) {
    return switch (register) {
      case BALANCE -> expected.reservedBalanceBits;
      case ANALOG -> 0x30;
      case FETS -> 0x3C;
      case ENABLES -> 0x07;
      default -> 0;
    };
  }

  private int read(int register) throws BusException {
    return confirm(register, readOnce(register));
  }

  private static int withoutWakeBit(int value) {
    return value & ~WKUP.maskAt(IDENTITY);
  }
}
