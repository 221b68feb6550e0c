package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.StatusRegisters.FORCEPOR;
import static org.cellbench.chip.max17843.StatusRegisters.SPOR;

import java.util.List;
import java.util.Optional;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.SeenSettings;
import org.cellbench.chip.TrafficChecker;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;

/** What a host must keep to on the chain: known commands, each with its PEC. */
final class TrafficRules implements TrafficChecker {
  private final SeenSettings settings = new SeenSettings(Max17843.MAP);
  private final BridgePackets bridge = new BridgePackets();

  @Override
  public List<Transfer> frames(Transfer wire) {
    return bridge.add(wire);
  }

  @Override
  public List<Transfer> lastFrames() {
    return bridge.flush();
  }

  @Override
  public List<Finding> check(Transfer transfer) {
    if (transfer.bus().equals(BridgePackets.BUS)) {
      return List.of();
    }
    byte[] sent = transfer.tx();
    Optional<Command> parsed = Command.parse(sent);
    if (parsed.isEmpty()) {
      return List.of(
          Finding.error(
              "The packet %.40s is not a command.".formatted(Numbers.hex(sent)),
              "Check its first byte, and the length that was loaded with it."));
    }
    Command command = parsed.get();
    if (!command.sentWithGoodPec(sent)) {
      return List.of(
          Finding.error(
              "%s of %s was sent with a bad PEC: it should be %s."
                  .formatted(
                      command.kind(),
                      Address.name(command.register()),
                      Numbers.hex(command.pecFor(sent))),
              "The PEC is a CRC-8 of the bytes before it, lowest bit first, with 0xB2 and seed"
                  + " 0."));
    }
    see(Exchange.of(command, sent, transfer.rx()));
    return List.of();
  }

  private void see(Exchange exchange) {
    Command command = exchange.command();
    int address = 2 * command.register();
    boolean all = command.kind() == Command.Kind.READALL;
    boolean resets =
        command.register() == Address.DEVCFG1
            && (command.argument() & (Address.maskOf(SPOR) | Address.maskOf(FORCEPOR))) != 0;
    if (command.kind() == Command.Kind.WRITEALL && resets) {
      settings.resetAll();
    } else if (command.writes() && resets) {
      settings.resetDevice(command.device() + 1);
    } else if (command.kind() == Command.Kind.WRITEALL) {
      settings.putWordInAll(address, command.argument());
    } else if (command.writes()) {
      settings.putWord(command.device() + 1, address, command.argument());
    } else if (command.reads()
        && exchange.hasRightLength()
        && exchange.devices() <= ChainLocator.MOST_DEVICES
        && exchange.flaw().isEmpty()) {
      for (int i = 0; i < command.words(exchange.devices()); i++) {
        settings.putWord(
            1 + (all ? i : command.device()),
            address + (all ? 0 : 2 * i),
            command.word(exchange.reply(), i));
      }
    }
  }

  @Override
  public SeenSettings settings() {
    return settings;
  }
}
