package org.cellbench.chip.frontend;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellbench.bus.Transfer;
import org.cellbench.register.Field;
import org.cellbench.units.Numbers;

/** Names what each transfer reads or writes, on the chips and on an ADS1115. */
record TransferDecoder(FrontEndModel model) implements Function<Transfer, String> {
  @Override
  public String apply(Transfer transfer) {
    byte[] tx = transfer.tx();
    int target = transfer.address().orElse(0);
    if (tx.length == 0) {
      return "read from where the last transfer ended";
    }
    boolean write = tx.length > 1;
    byte[] data = write ? Arrays.copyOfRange(tx, 1, tx.length) : transfer.rx();
    if (Ads1115.canBeAt(target)) {
      return "ADS1115: " + converter(tx[0], write, data);
    }
    int register = tx[0] & 0xFF;
    int base = target == ChipPort.Expected.ISL9217.address ? UpperFields.BASE : 0;
    String action = write ? "write " : "read ";
    if (register > Address.ENABLES) {
      return action + Numbers.hex(register) + ", where an ISL94202 would show its regulator";
    }
    if (data.length == 0) {
      return action + model.map.at(base + register).stream().map(Field::name).collect(joining("/"));
    }
    return action
        + IntStream.range(0, data.length)
            .mapToObj(i -> describe(base, register + i, data[i] & 0xFF))
            .collect(joining("; "));
  }

  private String describe(int base, int register, int value) {
    List<Field> fields = register > Address.ENABLES ? List.of() : model.map.at(base + register);
    if (fields.isEmpty()) {
      return "unused " + Numbers.hex(register) + "=" + Numbers.hex(value);
    }
    String bits =
        fields.stream()
            .map(field -> field.name() + "=" + (value >> field.lowBit() & field.maxCode()))
            .collect(joining(" "));
    return register == Address.ANALOG
        ? bits + " (" + channel(base, value & StatusRegisters.AO.maxCode()) + ")"
        : bits;
  }

  private String channel(int base, int code) {
    int input = base == 0 ? code : model.lowerInputs + code;
    if (code > 0 && input <= (base == 0 ? model.lowerInputs : model.inputs)) {
      return "cell input " + input;
    }
    return switch (code) {
      case 0 -> "off";
      case AnalogScanner.UPPER_CHIP -> "the ISL9217's output";
      case AnalogScanner.THERMISTOR -> "thermistor";
      case AnalogScanner.DIE -> "die temperature";
      default -> "reserved";
    };
  }

  private static String converter(int pointer, boolean write, byte[] data) {
    if (write || data.length != 2) {
      return write ? "start a conversion" : "read";
    }
    short word = ByteBuffer.wrap(data).getShort();
    if (pointer == Ads1115.CONFIG) {
      return word < 0 ? "conversion done" : "still converting";
    }
    return "AO " + Ads1115.reading(word).text(4, "V");
  }
}
