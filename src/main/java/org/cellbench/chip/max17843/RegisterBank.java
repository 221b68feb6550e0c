package org.cellbench.chip.max17843;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** The registers of the devices that answer: read together, and written with a read-back. */
final class RegisterBank {
  private static final int MOST_WRITES = 3;
  private static final int IMAGE_BYTES = Max17843.MAP.size();

  private final Link link;

  RegisterBank(Link link) {
    this.link = link;
  }

  int count() {
    return link.devices();
  }

  IntStream each() {
    return IntStream.range(0, count());
  }

  /** As last read. */
  int get(int device, int register) {
    return link.get(device, register);
  }

  int get(int device, Field field) {
    return get(device, Address.of(field)) >> field.lowBit() & field.maxCode();
  }

  /** Gives any field of this device. */
  ToIntFunction<Field> fields(int device) {
    return field -> get(device, field);
  }

  boolean isSet(int device, Field field) {
    return get(device, field) != 0;
  }

  boolean anySet(Field field) {
    return each().anyMatch(device -> isSet(device, field));
  }

  Image image(int device) {
    byte[] bytes = new byte[IMAGE_BYTES];
    for (int at = 0; at < bytes.length; at += 2) {
      int word = get(device, at / 2);
      bytes[at] = (byte) word;
      bytes[at + 1] = (byte) (word >> 8);
    }
    return Image.of(bytes);
  }

  int fittedCells(int device) {
    return Scales.fittedCells(get(device, Settings.TOPCELL));
  }

  /** Bit n for cell n + 1. */
  int fittedMask(int device) {
    return (1 << fittedCells(device)) - 1;
  }

  void read(int... registers) throws BusException {
    link.run(link.reads(registers));
  }

  /** For flags and timers, which do not read back as they were written. */
  void write(int register, IntUnaryOperator valueOfDevice) throws BusException {
    link.run(writes(register, valueOfDevice, device -> true));
  }

  /**
   * Sends one WRITEALL where that will do, and otherwise writes only the devices that need it. A
   * loopback passes packets on upwards, where a device that cannot answer may still hear and obey.
   */
  List<Command> writes(int register, IntUnaryOperator valueOfDevice, IntPredicate needsIt) {
    int[] values = each().map(valueOfDevice).toArray();
    return !anySet(StatusRegisters.LASTLOOP)
            && each().allMatch(device -> values[device] == values[0] && needsIt.test(device))
        ? List.of(Command.writeAll(register, values[0]))
        : each()
            .filter(needsIt)
            .mapToObj(one -> Command.write(one, register, values[one]))
            .toList();
  }

  void put(Field field, int code) throws BusException {
    put(field, device -> code);
  }

  void put(Field field, IntUnaryOperator codeOfDevice) throws BusException {
    put(
        Address.of(field),
        Address.maskOf(field),
        one -> codeOfDevice.applyAsInt(one) << field.lowBit());
  }

  void put(int register, int value) throws BusException {
    put(register, 0xFFFF, device -> value);
  }

  /** Makes the masked bits so, in the devices in which they were last read to be otherwise. */
  void put(int register, int mask, IntUnaryOperator bitsOfDevice) throws BusException {
    int held = Address.heldBits(register);
    int[] wanted =
        each()
            .map(
                one ->
                    ((get(one, register) & ~mask) | (bitsOfDevice.applyAsInt(one) & mask)) & held)
            .toArray();
    IntPredicate differs = device -> (get(device, register) & held) != wanted[device];
    for (int attempt = 0; each().anyMatch(differs); attempt++) {
      if (attempt == MOST_WRITES) {
        int device = each().filter(differs).findFirst().orElseThrow();
        throw new BusException(
            BusException.Kind.CHIP_FAILED,
            "Device %s holds %04X in %s after %04X was written."
                .formatted(
                    device + 1, get(device, register), Address.name(register), wanted[device]),
            "Run the self-tests on it.");
      }
      List<Command> commands = new ArrayList<>(writes(register, one -> wanted[one], differs));
      commands.addAll(link.reads(register));
      link.run(commands);
    }
  }
}
