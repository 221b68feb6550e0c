package org.cellbench.virtual.isl94202;

import java.util.Optional;
import java.util.function.Supplier;
import org.cellbench.bus.BusException;
import org.cellbench.virtual.SideDoor;

/**
 * Reads the registers without moving the address counter, breaking a page or feeding the watchdog.
 * A host that has itself selected the EEPROM or taken an override needs the bus, and gets it.
 */
final class Onlooker implements SideDoor {
  private static final int OVERRIDES = 0x7C;

  private final I2cTarget target;
  private final Registers registers;
  private final Supplier<Mode> modeNow;
  private boolean usesEeprom;
  private boolean overrides;
  private int pointer;
  private long selectsSeen = -1;

  /** {@code modeNow} first lets the chip live up to the present. */
  Onlooker(I2cTarget target, Registers registers, Supplier<Mode> modeNow) {
    this.target = target;
    this.registers = registers;
    this.modeNow = modeNow;
  }

  @Override
  public Optional<byte[]> look(int address, byte[] write, int readLength) throws BusException {
    Mode mode = modeNow.get();
    if (write.length > 1) {
      follow(write[0] & 0xFF, write[1]);
    }
    if (write.length > 1 || usesEeprom || overrides) {
      return Optional.empty();
    }
    if (address != target.address() || mode == Mode.POWERDOWN) {
      throw BusException.addressNack(address);
    }
    // Another host still moves this counter, which is how a driver finds out that there is one.
    if (selectsSeen != target.selects()) {
      selectsSeen = target.selects();
      pointer = target.pointer();
    }
    pointer = write.length == 1 ? write[0] & 0xFF : pointer;
    byte[] visible = target.registers(-1);
    // These are the registers, whatever the other host has selected.
    visible[Registers.EEPROM_ENABLE] = 0;
    byte[] bytes = new byte[readLength];
    for (int i = 0; i < readLength; i++) {
      bytes[i] = pointer < visible.length ? visible[pointer] : 0;
      pointer = (pointer + 1) & 0xFF;
    }
    return Optional.of(bytes);
  }

  private void follow(int register, byte value) throws BusException {
    if (register == Registers.EEPROM_ENABLE) {
      usesEeprom = (value & 1) != 0;
    } else if (register == Registers.CONTROL_2) {
      overrides = (value & OVERRIDES) != 0;
    } else if (register < Eeprom.END && registers.is(Bit.EEEN) && !usesEeprom) {
      throw new BusException(
          BusException.Kind.ANOTHER_HOST,
          "Another client has selected the EEPROM (EEEN), so this write would land in it.",
          "Let that client finish. If it has gone, write 0 to register 0x89.");
    }
  }
}
