package org.cellbench.service.programming;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Eeprom;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.Digits;
import org.cellbench.units.InputException;
import org.cellbench.units.TextDecoding;

/** Reads a journal and checks every field, so that nothing later trips over one. */
final class JournalReader {
  private static final Gson GSON = new Gson();
  private static final int MOST_BYTES = 1 << 16;
  private static final String ID = "\\d{6,9}-[\\w-]{1,60}";
  private static final String FILE_NAME = "\\w[\\w.-]{0,120}\\.json";

  private JournalReader() {}

  /**
   * Empty if it is damaged.
   *
   * @throws IOException if it may be whole, but cannot be read here
   */
  static Optional<Journal> read(Path file, Connection connection) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
      return Optional.empty();
    }
    try {
      String text = Digits.plain(TextDecoding.decode(Files.readAllBytes(file)));
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      if (!json.get("format").getAsString().equals(Journal.FORMAT)) {
        return Optional.empty();
      }
      if (json.getAsJsonPrimitive("version").getAsInt() > Journal.VERSION) {
        throw new IOException("it is from a newer cellbench");
      }
      Journal journal = GSON.fromJson(json, Journal.class);
      boolean whole =
          json.getAsJsonPrimitive("virtual").isBoolean()
              && wellFormed(journal)
              && (!journal.chip().equals(connection.chip().id()) || sized(journal, connection));
      return whole ? Optional.of(journal) : Optional.empty();
    } catch (InputException | RuntimeException damaged) {
      return Optional.empty();
    }
  }

  private static boolean wellFormed(Journal journal) {
    return Stream.of(journal.state(), journal.connection(), journal.writing())
            .allMatch(Objects::nonNull)
        && journal.version() > 0
        && Chips.find(journal.chip()).filter(chip -> chip.hasEeprom()).isPresent()
        && journal.id().matches(ID)
        && journal.backup().matches(FILE_NAME)
        && journal.restoreTo().matches(FILE_NAME);
  }

  private static boolean sized(Journal journal, Connection connection) throws InputException {
    Eeprom eeprom = connection.eeprom();
    int settings = connection.chip().map().settingsSize();
    int pages = (eeprom.userAddress() + eeprom.userSize()) / eeprom.pageSize();
    return journal.pageSize() == eeprom.pageSize()
        && Journal.image(journal.before()).size() == settings
        && Journal.image(journal.target()).size() == settings
        && Journal.image(journal.userEeprom()).size() == eeprom.userSize()
        && Journal.image(journal.userTarget()).size() == eeprom.userSize()
        && journal.writing().stream().allMatch(page -> page >= 0 && page < pages);
  }
}
