package org.cellbench.service.programming;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.cellbench.chip.EepromContents;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** The journals on disk that concern one kind of chip. Virtual and real ones never mix. */
final class Journals {
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Connection connection;
  private final List<Journal> newestFirst = new ArrayList<>();
  private final List<Finding> damaged = new ArrayList<>();
  private int highestNumber;

  Journals(Connection connection) throws InputException {
    this.connection = connection;
    for (Path file : Home.jsonFiles(connection.home().journals())) {
      try {
        Journal journal = read(file);
        highestNumber = Math.max(highestNumber, Integer.parseInt(journal.id().substring(0, 6)));
        if (journal.chip().equals(connection.chip().id())
            && journal.virtual() == connection.isVirtual()) {
          requireSize(journal.before());
          requireSize(journal.target());
          newestFirst.add(0, journal);
        }
      } catch (IOException | InputException | RuntimeException e) {
        damaged.add(
            Finding.warning(
                "The journal %s cannot be read: it is damaged, or from a newer cellbench."
                    .formatted(file),
                "To restore, name a backup from %s.".formatted(connection.home().backups())));
      }
    }
  }

  private static Journal read(Path file) throws IOException {
    Journal journal = GSON.fromJson(Files.readString(file), Journal.class);
    boolean whole =
        Stream.of(
                journal.state(),
                journal.backup(),
                journal.restoreTo(),
                journal.writing(),
                journal.userEeprom(),
                journal.userTarget(),
                journal.connection())
            .allMatch(Objects::nonNull);
    if (!whole || !Journal.FORMAT.equals(journal.format()) || journal.version() > Journal.VERSION) {
      throw new IOException("Not a journal that this version knows");
    }
    return journal;
  }

  private void requireSize(String hex) throws IOException, InputException {
    if (Numbers.parseBytes(hex).length != connection.chip().map().settingsSize()) {
      throw new IOException("Wrong image size");
    }
  }

  List<Finding> damaged() {
    return damaged;
  }

  boolean isEmpty() {
    return newestFirst.isEmpty();
  }

  boolean anyUnfinished() {
    return newestFirst.stream().anyMatch(journal -> journal.state() == Journal.State.UNFINISHED);
  }

  /** The run that left the chip as it is, so far as its EEPROM can tell. */
  Optional<Journal> explaining(EepromContents eeprom) throws InputException {
    for (Journal journal : newestFirst) {
      if (journal.state() == Journal.State.UNFINISHED
          ? journal.fits(connection, eeprom)
          : journal.endedAs(connection, eeprom)) {
        return Optional.of(journal);
      }
    }
    return newestFirst.isEmpty() || !newestFirst.get(0).fits(connection, eeprom)
        ? Optional.empty()
        : Optional.of(newestFirst.get(0));
  }

  Optional<Journal> unfinished(EepromContents eeprom) throws InputException {
    return explaining(eeprom).filter(journal -> journal.state() == Journal.State.UNFINISHED);
  }

  /** Numbered, since the computer's clock can go back; random, since two runs can start at once. */
  String nextId(Instant now) {
    return String.format(
        Locale.ROOT,
        "%06d-%s-%04x",
        highestNumber + 1,
        STAMP.format(now),
        ThreadLocalRandom.current().nextInt(0x10000));
  }

  void save(Journal journal) throws InputException {
    AtomicFiles.write(Home.prepare(file(journal)), (GSON.toJson(journal) + "\n").getBytes(UTF_8));
  }

  /** Of the runs that are over, only the last can be the default for a restore. */
  void dropFinishedBefore(Journal last) throws InputException {
    for (Journal journal : newestFirst) {
      if (journal.state() != Journal.State.UNFINISHED && journal.id().compareTo(last.id()) < 0) {
        delete(journal);
      }
    }
  }

  void delete(Journal journal) throws InputException {
    try {
      Files.deleteIfExists(file(journal));
    } catch (IOException e) {
      throw InputException.ofFile("remove", file(journal), e);
    }
  }

  private Path file(Journal journal) {
    return connection.home().journals().resolve(journal.id() + ".json");
  }
}
