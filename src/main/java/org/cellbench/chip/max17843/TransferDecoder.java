package org.cellbench.chip.max17843;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.max17843.Settings.AINOT;
import static org.cellbench.chip.max17843.Settings.AINUT;
import static org.cellbench.chip.max17843.StatusRegisters.AIN_RESULTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellbench.bus.Transfer;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Register;
import org.cellbench.units.Numbers;

/** Puts a packet and its reply into words. Each packet says all there is to know about itself. */
final class TransferDecoder {
  private static final Map<Integer, List<Field>> FIELDS =
      Max17843.MAP.registers().stream()
          .collect(Collectors.toMap(one -> one.address() / 2, Register::fields));

  /** Cell voltages are shown on the unipolar scale. */
  private static final Context PLAIN = new Context(Max17843.BOARD, Max17843.MAP.factoryImage());

  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private TransferDecoder() {}

  static String describe(Transfer transfer) {
    if (transfer.bus().equals(BridgePackets.BUS) && transfer.tx().length > 0) {
      return BridgePackets.describe(transfer);
    }
    byte[] sent = transfer.tx();
    byte[] reply = transfer.rx();
    Optional<Command> parsed = Command.parse(sent);
    if (parsed.isEmpty()) {
      return "not a command";
    }
    Command command = parsed.get();
    String request =
        request(command) + (command.sentWithGoodPec(sent) ? "" : ", sent with a bad PEC");
    if (command.kind() == Command.Kind.HELLOALL) {
      return request + (reply.length == 3 ? ": the next free address is " + (reply[2] & 0xFF) : "");
    }
    Exchange exchange = Exchange.of(command, sent, reply);
    if (!exchange.hasRightLength()) {
      return request + ", in a packet of the wrong length";
    }
    if (command.writes() && reply.length == 0) {
      return request;
    }
    Optional<String> flaw = exchange.flaw();
    if (flaw.isPresent()) {
      return request + ": " + flaw.get();
    }
    return command.writes()
        ? request
        : request + ": " + answer(command, exchange.reply(), exchange.devices());
  }

  private static String request(Command command) {
    String name = Address.name(command.register());
    String device = " of device " + (command.device() + 1);
    return command.kind()
        + " "
        + switch (command.kind()) {
          case HELLOALL -> "from address " + command.device();
          case WRITEALL -> name + " = " + meaning(command.register(), command.argument());
          case WRITEDEVICE ->
              name + device + " = " + meaning(command.register(), command.argument());
          case READALL -> name;
          case READDEVICE -> name + device;
          case READBLOCK ->
              Numbers.count(command.argument(), "register") + " from " + name + device;
        };
  }

  private static String answer(Command command, byte[] reply, int devices) {
    int[] words = new int[command.words(devices)];
    Arrays.setAll(words, i -> command.word(reply, i));
    int register = command.register();
    IntSummaryStatistics span = Arrays.stream(words).summaryStatistics();
    if (command.kind() != Command.Kind.READBLOCK) {
      if (register >= Address.CELL1 && register < Address.VBLOCK) {
        return volts(span.getMin()) + (words.length == 1 ? "" : " to " + volts(span.getMax()));
      }
      if (span.getMin() == span.getMax()) {
        return meaning(register, words[0]);
      }
    }
    return Arrays.stream(words).mapToObj(TransferDecoder::hex).collect(joining(" "));
  }

  private static String volts(int word) {
    return Numbers.volts(Scales.cellVolts(word >> 2, false));
  }

  private static String hex(int word) {
    return HEX.toHexDigits((short) word);
  }

  /** The word, and its fields that are not 0. A temperature needs a board, so it is left raw. */
  private static String meaning(int register, int word) {
    if (register == Address.STATUS && word == Link.CLEAR_LINK_ALERTS.argument()) {
      return hex(word) + " (clears the link alerts)";
    }
    List<String> parts = new ArrayList<>();
    for (Field field : FIELDS.getOrDefault(register, List.of())) {
      int code = word >> field.lowBit() & field.maxCode();
      boolean thermal = AIN_RESULTS.contains(field) || field.equals(AINOT) || field.equals(AINUT);
      if (code != 0 && !thermal) {
        parts.add(field.isFlag() ? field.name() : field.name() + " " + field.text(code, PLAIN));
      }
    }
    return hex(word) + (parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")");
  }
}
