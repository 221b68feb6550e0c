package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.BALANCE;
import static org.cellbench.chip.frontend.Address.FETS;
import static org.cellbench.chip.frontend.StatusRegisters.SLEEP;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** The registers of one chip or both, by their addresses in an image, and what they last held. */
final class Link {
  final FrontEndModel model;
  final Clock clock;
  private final List<ChipPort> ports;
  private Image seen;

  Link(FrontEndModel model, I2cBus bus, Clock clock) {
    this.model = model;
    this.clock = clock;
    ports =
        model.cascaded()
            ? List.of(
                new ChipPort(bus, ChipPort.Expected.ISL9216),
                new ChipPort(bus, ChipPort.Expected.ISL9217))
            : List.of(new ChipPort(bus, ChipPort.Expected.ISL94208));
    seen = Image.zeros(model.map.size());
  }

  List<ChipPort> ports() {
    return ports;
  }

  ChipPort port(int address) {
    return ports.get(address / UpperFields.BASE);
  }

  /** Where each chip's register 0 lies, the lower chip first. */
  List<Integer> bases() {
    return List.of(0, UpperFields.BASE).subList(0, ports.size());
  }

  /** False if the chip is silent, as it is in sleep: that also stops the supply of the pull-ups. */
  boolean answers(int base) throws BusException {
    try {
      port(base).greet();
      return true;
    } catch (BusException e) {
      if (isSilence(e)) {
        return false;
      }
      throw e;
    }
  }

  static boolean isSilence(BusException e) {
    return e.kind() == BusException.Kind.ADDRESS_NACK || e.kind() == BusException.Kind.LINE_STUCK;
  }

  Image seen() {
    return seen;
  }

  /** For what is known to have changed in a chip that can no longer be read. */
  void assume(int address, int value) {
    seen = seen.with(address, value);
  }

  /** A value that has changed is confirmed. Not for the flags, which one read clears. */
  int read(int address) throws BusException {
    ChipPort port = port(address);
    int register = address % UpperFields.BASE;
    int value = port.readOnce(register);
    int defined = ~port.reservedBits(register);
    if ((value & defined) != seen.get(address)) {
      seen = seen.with(address, port.confirm(register, value) & defined);
    }
    return seen.get(address);
  }

  /** One byte at a time, which is how these chips are known to work. */
  void write(int address, int value) throws BusException {
    port(address).transfer(new byte[] {(byte) (address % UpperFields.BASE), (byte) value}, 0);
  }

  /** For a write that stops the chip, which may then not acknowledge it. */
  void writeLast(int address, int value) throws BusException {
    try {
      write(address, value);
    } catch (BusException e) {
      if (e.kind() != BusException.Kind.DATA_NACK && !isSilence(e)) {
        throw e;
      }
    }
  }

  /**
   * Changes one bit, and says whether the chip took it. The other bits are read afresh: a stale
   * copy could turn on a FET that the chip has just turned off.
   */
  boolean set(Field flag, boolean on) throws BusException {
    return set(flag.address(), flag.maskAt(flag.address()), on);
  }

  boolean set(int address, int bits, boolean on) throws BusException {
    int before = read(address);
    int wanted = on ? before | bits : before & ~bits;
    if (wanted != before) {
      write(address, wanted);
      read(address);
    }
    return (seen.get(address) & bits) == (wanted & bits);
  }

  /** The balancing switches in this chip's register 2. */
  int switchBits(int base) {
    return model.switches.stream().mapToInt(one -> one.maskAt(base + BALANCE)).sum();
  }

  /** Turns off the FETs, the load monitor and balancing. One failure does not stop the rest. */
  void switchAllOff() throws BusException {
    List<BusException> failures = new ArrayList<>();
    clear(FETS, failures);
    for (int base : bases()) {
      clear(base + BALANCE, failures);
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  private void clear(int address, List<BusException> failures) {
    try {
      // The sleep bit stays as it is.
      if (!set(address, address == FETS ? ~SLEEP.maskAt(FETS) & 0xFF : 0xFF, false)) {
        failures.add(
            new BusException(
                BusException.Kind.CHIP_FAILED,
                "Register %s did not clear.".formatted(Numbers.hex(address)),
                "Disconnect the load and the charger."));
      }
    } catch (BusException e) {
      // An ISL9217 that is asleep or unpowered balances nothing.
      if (address < UpperFields.BASE || e.kind() != BusException.Kind.ADDRESS_NACK) {
        failures.add(e);
      }
    }
  }
}
