package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.cellbench.bus.Transfer;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** Names what each transfer reads or writes. It follows EEEN, to tell EEPROM from registers. */
final class TransferDecoder implements Function<Transfer, String> {
  private static final int MOST_BYTES_SPELLED_OUT = 4;

  private boolean eepromSelected;
  private int pointedAt = -1;

  @Override
  public String apply(Transfer transfer) {
    byte[] tx = transfer.tx();
    if (tx.length == 0 && transfer.rx().length == 0) {
      return "call the chip";
    }
    int start = tx.length == 0 ? pointedAt : tx[0] & 0xFF;
    boolean onlyPoints =
        tx.length == 1 && transfer.rx().length == 0 && transfer.failure().isEmpty();
    pointedAt = onlyPoints ? start : -1;
    if (start < 0) {
      return "read on from the last address";
    } else if (onlyPoints) {
      return "point at " + names(start);
    }
    boolean write = tx.length > 1;
    byte[] data = write ? Arrays.copyOfRange(tx, 1, tx.length) : transfer.rx();
    String action =
        (write ? "write " : "read ")
            + (eepromSelected && start < StatusRegisters.START ? "EEPROM " : "");
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < data.length; i++) {
      int address = write ? start / Link.PAGE * Link.PAGE + (start + i) % Link.PAGE : start + i;
      if (address == EEEN.address() && transfer.failure().isEmpty()) {
        eepromSelected = (data[i] & 1) != 0;
      }
      parts.add(describe(address, data[i] & 0xFF));
    }
    if (data.length == 0) {
      return action + names(start);
    }
    return action
        + (data.length <= MOST_BYTES_SPELLED_OUT
            ? String.join("; ", parts)
            : summarise(start, data));
  }

  private static String summarise(int start, byte[] data) {
    if (start == 0 && data.length == Settings.SIZE) {
      return "all settings";
    }
    if (start != StatusRegisters.START || data.length != StatusRegisters.END - start) {
      return names(start) + " to " + names((start + data.length - 1) & 0xFF);
    }
    Image image = Image.zeros(StatusRegisters.END).with(start, data);
    String set =
        StatusRegisters.all().stream()
            .filter(field -> field.isFlag() && image.isSet(field))
            .map(Field::name)
            .collect(joining(" "));
    return "status and measurements: " + (set.isEmpty() ? "no flags" : set);
  }

  private static String names(int address) {
    List<Field> fields = Isl94202.MAP.at(address);
    if (!fields.isEmpty()) {
      return fields.stream().map(Field::name).collect(joining("/"));
    }
    return (Link.isForbidden(address) ? "reserved " : "user byte ") + Numbers.hex(address);
  }

  private static String describe(int address, int value) {
    List<Field> fields = Isl94202.MAP.at(address);
    if (fields.isEmpty()) {
      return names(address) + "=" + Numbers.hex(value);
    }
    return fields.stream()
        .map(
            field -> {
              int mask = field.maskAt(address);
              int bits = (value & mask) >> Integer.numberOfTrailingZeros(mask);
              String half =
                  field.lastAddress() == field.address()
                      ? ""
                      : address == field.address() ? " low" : " high";
              return field.name()
                  + half
                  + "="
                  + (field.isFlag() ? String.valueOf(bits) : Numbers.hex(bits));
            })
        .collect(joining(" "));
  }
}
