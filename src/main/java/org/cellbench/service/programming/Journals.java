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
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.cellbench.disk.BusyFiles;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;

/** The journals on disk that concern one kind of chip. Virtual and real ones never mix. */
final class Journals {
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Connection connection;
  private final List<Journal> newestFirst = new ArrayList<>();
  private final Map<String, Path> files = new HashMap<>();
  private final List<Path> damaged = new ArrayList<>();
  private final List<Finding> unreadable = new ArrayList<>();
  private int highestNumber;

  Journals(Connection connection) throws InputException {
    this.connection = connection;
    for (Path file : Home.jsonFiles(connection.home().journals())) {
      try {
        Optional<Journal> journal = JournalReader.read(file, connection);
        if (journal.isPresent()) {
          add(journal.get(), file);
        } else if (Files.exists(file)) {
          damaged.add(file);
        }
      } catch (IOException e) {
        // One that has gone was removed by a run on another fixture.
        if (Files.exists(file)) {
          unreadable.add(
              Finding.warning(
                  "The journal %s cannot be read (%s), and is passed over."
                      .formatted(file, e.getMessage()),
                  nameABackup()));
        }
      }
    }
    newestFirst.sort(Comparator.comparing(Journal::number).thenComparing(Journal::id).reversed());
  }

  private void add(Journal journal, Path file) {
    highestNumber = Math.max(highestNumber, journal.number());
    if (journal.chip().equals(connection.chip().id())
        && journal.virtual() == connection.isVirtual()) {
      newestFirst.add(journal);
      files.put(journal.id(), file);
    }
  }

  private String nameABackup() {
    return "To restore, name a backup from %s.".formatted(connection.home().backups());
  }

  /** Only for a caller that shows what it returns, since each file is set aside once. */
  List<Finding> setDamagedAside() {
    List<Finding> findings = new ArrayList<>(unreadable);
    damaged.forEach(file -> findings.add(SetAside.damaged("journal", file, nameABackup())));
    return findings;
  }

  boolean isEmpty() {
    return newestFirst.isEmpty();
  }

  boolean anyUnfinished() {
    return newestFirst.stream().anyMatch(Journal::unfinished);
  }

  Attribution attribution() {
    return new Attribution(connection, newestFirst);
  }

  /**
   * Whether a run of ours, and not another host, left the controls in these registers. A run whose
   * journal was damaged is known by the way that it holds the chip.
   */
  boolean explainOverrides(Image registers) throws InputException {
    boolean lost =
        !damaged.isEmpty() || Files.isDirectory(SetAside.folderIn(connection.home().journals()));
    return (lost && connection.eeprom().recovery().abandoned(registers))
        || attribution().marked(registers);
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

  /** Of the runs that are over, only each fixture's last can be the default for a restore. */
  void dropFinishedHere() throws InputException {
    for (Journal journal : newestFirst) {
      if (!journal.unfinished() && journal.ranOn(connection)) {
        delete(journal);
      }
    }
  }

  void delete(Journal journal) throws InputException {
    try {
      BusyFiles.delete(file(journal));
    } catch (IOException e) {
      throw InputException.ofFile("remove", file(journal), e);
    }
  }

  private Path file(Journal journal) {
    return files.getOrDefault(
        journal.id(), connection.home().journals().resolve(journal.id() + ".json"));
  }
}
