package org.cellbench.cli.production;

import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.program.EepromCommand;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.programming.Programmer;
import org.cellbench.service.programming.UserBytes;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "user-eeprom",
    description = "Read or write the EEPROM bytes that the chip leaves to its owner.")
public final class UserEepromCommand extends EepromCommand {
  @Option(
      names = "--text",
      paramLabel = "TEXT",
      description = "Write this ASCII text, filled up with zeros.")
  private @Nullable String text;

  @Option(
      names = "--hex",
      paramLabel = "BYTES",
      description = "Write these bytes, all of them, such as \"01 02 00 00 00 00 00 FF\".")
  private @Nullable String hex;

  @Override
  protected int run() throws InputException, BusException {
    if (text != null && hex != null) {
      throw new InputException("Give --text or --hex, not both.");
    }
    Optional<UserBytes.Edit> edit =
        Optional.ofNullable(text)
            .map(UserBytes::ofText)
            .or(() -> Optional.ofNullable(hex).map(UserBytes::ofHex));
    return edit.isPresent()
        ? execute(chip(), programmer -> programmer.planUser(edit.get(), output()))
        : connected(chip(), force(), this::print);
  }

  private int print(Connection connection) throws BusException, InputException {
    output().warn(Programmer.interruptedRun(connection).stream().toList());
    Image bytes = UserBytes.read(connection, output());
    Optional<String> asText = UserBytes.text(bytes).filter(found -> !found.isEmpty());
    output()
        .result(
            () -> Json.object("hex", bytes, "text", asText),
            () -> bytes + asText.map(found -> "  \"" + found + "\"").orElse(""));
    return Exit.DONE;
  }
}
