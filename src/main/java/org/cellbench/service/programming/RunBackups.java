package org.cellbench.service.programming;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.Recovery;
import org.cellbench.profile.format.Backup;
import org.cellbench.profile.format.Occasion;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.home.Home;
import org.cellbench.units.Digits;
import org.cellbench.units.InputException;

/** The backups that journals name, which may have been damaged or removed since. */
record RunBackups(Connection connection) {
  String nameFor(String id) {
    return connection.chip().id() + "-" + id + ".json";
  }

  /** Whichever digits the file's name was written in. */
  Path file(String name) throws InputException {
    Path folder = connection.home().backups();
    String plain = Digits.plain(name);
    return Files.exists(folder.resolve(plain))
        ? folder.resolve(plain)
        : Home.jsonFiles(folder).stream()
            .filter(file -> Digits.plain(String.valueOf(file.getFileName())).equals(plain))
            .findFirst()
            .orElse(folder.resolve(plain));
  }

  Optional<Backup> open(String name) {
    try {
      return Optional.of(Backup.open(file(name)))
          .filter(backup -> backup.chip().id().equals(connection.chip().id()));
    } catch (InputException unusable) {
      return Optional.empty();
    }
  }

  /** The chip from before the run, or as much of it as the journal knows. */
  Backup original(Journal run) throws InputException {
    Optional<Backup> saved = open(run.backup());
    return saved.isPresent() ? settled(saved.get()) : rebuilt(run);
  }

  /** What a chip would run on, had nobody stopped its scan or left it in the middle of a run. */
  Backup settled(Backup backup) throws InputException {
    Recovery recovery = connection.eeprom().recovery();
    Image registers = recovery.restarted(backup.registers());
    boolean borrowed = recovery.abandoned(backup.registers());
    return new Backup(
        backup.chip(),
        backup.created(),
        backup.connection(),
        backup.occasion(),
        backup.board(),
        backup.eeprom(),
        backup.userEeprom(),
        borrowed ? registers.with(0, backup.eeprom().bytes()) : registers);
  }

  /** Sets the run's damaged backups aside, and makes its own one again from the journal. */
  List<Finding> mend(Journal run) throws InputException {
    List<Finding> findings = new ArrayList<>();
    for (String name : List.of(run.backup(), run.restoreTo()).stream().distinct().toList()) {
      if (open(name).isPresent()) {
        continue;
      }
      Path file = file(name);
      boolean own = name.equals(nameFor(run.id()));
      String remedy =
          own
              ? "The journal's copy of the old EEPROM takes its place; settings that were only in"
                  + " the registers are not in it."
              : "To go back to an earlier state, name another backup.";
      findings.add(
          Files.exists(file)
              ? SetAside.damaged("backup", file, remedy)
              : Finding.warning("The backup %s is missing.".formatted(file), remedy));
      if (own && !Files.exists(file)) {
        rebuilt(run).save(Home.prepare(file));
      }
    }
    return findings;
  }

  private Backup rebuilt(Journal run) throws InputException {
    Image before = Journal.image(run.before());
    return new Backup(
        connection.chip(),
        Instant.now().truncatedTo(ChronoUnit.SECONDS),
        run.connection(),
        Occasion.UNKNOWN,
        connection.chip().assumedBoard(),
        before,
        Journal.image(run.userEeprom()),
        Image.zeros(connection.chip().map().size()).with(0, before.bytes()));
  }
}
