package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.joining;
import static org.cellbench.bus.BusException.Kind.ADDRESS_NACK;
import static org.cellbench.bus.BusException.Kind.BAD_REPLY;
import static org.cellbench.bus.BusException.Kind.DATA_NACK;
import static org.cellbench.bus.BusException.Kind.TIMEOUT;
import static org.cellbench.bus.BusException.Kind.WRONG_CHIP;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Register transfers to one chip: patient with a slow one, and shut to forbidden addresses. */
final class Link {
  static final int PAGE = 4;

  /** A chip that is waking can take this long to answer. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private static final Duration RETRY_PAUSE = Duration.ofMillis(31);
  private static final Duration EEPROM_WRITE_TIME = Duration.ofMillis(30);
  private static final int RETRIES = 2;
  private static final int MOST_PASSES = 16;
  static final List<Integer> ADDRESSES = List.of(0x28, 0x29);

  private final I2cBus bus;
  private final Clock clock;
  private final int address;
  private long readyAt;
  private Optional<String> doubt = Optional.empty();
  private boolean trusted;
  private boolean disagreed;

  /** False after a silence, since a board may have been swapped while nothing answered. */
  private boolean identified;

  private Pass<Image> status = () -> Image.zeros(StatusRegisters.END);

  /** A read that can be repeated. */
  interface Pass<T> {
    T read() throws BusException;
  }

  private Link(I2cBus bus, Clock clock, int address) {
    this.bus = bus;
    this.clock = clock;
    this.address = address;
    readyAt = clock.nanos();
  }

  static Link find(I2cBus bus, Clock clock, OptionalInt typed) throws BusException, InputException {
    List<Integer> candidates = typed.isPresent() ? List.of(sevenBit(typed.getAsInt())) : ADDRESSES;
    long deadline = clock.nanos() + PATIENCE.toNanos();
    do {
      for (int candidate : candidates) {
        try {
          bus.transfer(candidate, new byte[] {(byte) StatusRegisters.START}, 1);
          return new Link(bus, clock, candidate);
        } catch (BusException e) {
          if (e.kind() != ADDRESS_NACK) {
            throw e;
          }
        }
      }
      clock.sleep(Duration.ofMillis(100));
    } while (clock.nanos() - deadline < 0);
    throw silent(candidates);
  }

  private static int sevenBit(int typed) throws InputException {
    for (int address : ADDRESSES) {
      if (typed == address || typed >> 1 == address) {
        return address;
      }
    }
    throw new InputException(
        "An ISL94202 cannot be at address %s. Give 0x28 (ADDR low) or 0x29 (ADDR high), or their 8-bit forms 0x50 and 0x52."
            .formatted(Numbers.hex(typed)));
  }

  private static BusException silent(List<Integer> addresses) {
    return new BusException(
        ADDRESS_NACK,
        "No ISL94202 answers at I2C address %s."
            .formatted(addresses.stream().map(Numbers::hex).collect(joining(" or "))),
        "Measure RGO. If it is not at 2.5 V, the chip is in Powerdown (connect a charger to wake"
            + " it), it has no supply (check VDD, VBATT and the cells' wires), or RGO is shorted."
            + " Otherwise check the ground, SDA, SCL, their pull-ups to RGO, and the ADDR pin. If"
            + " all that is sound, the chip may be damaged. An MCP2221 behind Linux's own driver"
            + " may need plugging in again.");
  }

  /** Reserved, factory calibration, or past the map. Pages never straddle these bounds. */
  static boolean isForbidden(int register) {
    return (register >= Settings.SIZE && register < 0x50)
        || (register >= 0x58 && register < StatusRegisters.START)
        || register >= StatusRegisters.END;
  }

  int address() {
    return address;
  }

  Clock clock() {
    return clock;
  }

  /** How to read what {@link #identify} needs, before a write to a chip that has been silent. */
  void identifyBy(Pass<Image> readStatus) {
    status = readStatus;
  }

  /** A chip that has passed is not judged again until it has been silent. */
  void identify(Image registers) {
    if (!identified || doubt.isPresent()) {
      doubt = Identity.doubt(address, registers);
      identified = true;
    }
  }

  /** While there is one, every write fails, unless the chip is trusted. */
  Optional<String> doubt() {
    return doubt;
  }

  void trust() {
    trusted = true;
  }

  byte[] read(int register, int length) throws BusException {
    return patiently(() -> send(new byte[] {(byte) register}, length), RETRIES);
  }

  /** For a byte that a decision or a write rests on. */
  int readAgreed(int register) throws BusException {
    return agreed(() -> read(register, 1)[0] & 0xFF);
  }

  /**
   * Real chips now and then return one wrong byte, so one pass proves nothing. On a link that has
   * done so, two passes may share a wrong byte, and a third must agree.
   */
  <T> T agreed(Pass<T> pass) throws BusException {
    List<T> seen = new ArrayList<>();
    while (seen.size() < MOST_PASSES) {
      T next = pass.read();
      seen.add(next);
      int alike = Collections.frequency(seen, next);
      disagreed |= alike < seen.size();
      if (alike >= (disagreed ? 3 : 2)) {
        return next;
      }
    }
    throw noisy();
  }

  /** Work that can be done again. */
  interface Step {
    void run() throws BusException;
  }

  /** For the ways out, whose failure would leave the chip borrowed. */
  static void withASecondTry(Step step) throws BusException {
    try {
      step.run();
    } catch (BusException first) {
      step.run();
    }
  }

  static BusException noisy() {
    return new BusException(
        BAD_REPLY,
        "Repeated reads of the chip do not agree.",
        "Shorten the wires and check the ground and the pull-ups; `cellbench doctor` measures the"
            + " link.");
  }

  void write(int register, int value) throws BusException {
    write(register, new byte[] {(byte) value});
  }

  void write(int register, byte[] values) throws BusException {
    byte[] frame = new byte[values.length + 1];
    frame[0] = (byte) register;
    System.arraycopy(values, 0, frame, 1, values.length);
    patiently(() -> once(frame, 0), RETRIES);
  }

  /** Never repeated once it may have landed. The next transfer waits out the write cycle. */
  void writeEepromByte(int register, int value) throws BusException {
    // A busy chip is silent too, but a read inside a page would lose the page.
    guard(register);
    bus.guardNextWrite();
    try {
      patiently(() -> send(new byte[] {(byte) register, (byte) value}, 0), 0);
    } finally {
      readyAt = clock.nanos() + EEPROM_WRITE_TIME.toNanos();
    }
  }

  /** One transfer with no second try. */
  byte[] once(byte[] write, int readLength) throws BusException {
    if (write.length > 1) {
      if (!identified) {
        identify(status.read());
      }
      guard(write[0] & 0xFF);
    }
    return send(write, readLength);
  }

  private byte[] send(byte[] write, int readLength) throws BusException {
    long wait = readyAt - clock.nanos();
    if (wait > 0) {
      clock.sleep(Duration.ofNanos(wait));
    }
    try {
      return bus.transfer(address, write, readLength);
    } catch (BusException e) {
      identified &= e.kind() != ADDRESS_NACK;
      throw e;
    }
  }

  private void guard(int register) throws BusException {
    if (isForbidden(register)) {
      throw new IllegalArgumentException("Refusing to write " + Numbers.hex(register));
    }
    requireWritable();
  }

  void requireWritable() throws BusException {
    if (doubt.isPresent() && !trusted) {
      throw new BusException(
          WRONG_CHIP,
          doubt.get() + " Nothing was written.",
          "Check what is connected. If it is an ISL94202 after all, use --force.");
    }
  }

  private byte[] patiently(Pass<byte[]> transfer, int retries) throws BusException {
    long deadline = clock.nanos() + PATIENCE.toNanos();
    int failures = 0;
    while (true) {
      try {
        return transfer.read();
      } catch (BusException e) {
        if (e.kind() == ADDRESS_NACK) {
          if (clock.nanos() - deadline >= 0) {
            throw silent(List.of(address));
          }
        } else if (!EnumSet.of(DATA_NACK, TIMEOUT, BAD_REPLY).contains(e.kind())
            || ++failures > retries) {
          throw e;
        }
        clock.sleep(RETRY_PAUSE);
      }
    }
  }
}
