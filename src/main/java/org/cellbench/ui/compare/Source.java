package org.cellbench.ui.compare;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.service.programming.Backups;

/**
 * What stands on one side of the Compare screen.
 *
 * @param set which of the file's sets of settings, from 0, if it has several
 */
record Source(Kind kind, String title, Optional<Path> file, OptionalInt set) {
  static final Source PROFILE = new Source(Kind.PROFILE, "This profile", Optional.empty());
  static final Source REGISTERS = new Source(Kind.REGISTERS, "Registers", Optional.empty());
  static final Source EEPROM = new Source(Kind.EEPROM, "EEPROM", Optional.empty());
  static final Source FACTORY = new Source(Kind.FACTORY, "Factory defaults", Optional.empty());

  enum Kind {
    PROFILE,
    REGISTERS,
    EEPROM,
    FACTORY,
    FILE
  }

  private Source(Kind kind, String title, Optional<Path> file) {
    this(kind, title, file, OptionalInt.empty());
  }

  static Source of(Path file, int set) {
    return new Source(
        Kind.FILE,
        file.getFileName() + ", set " + (set + 1),
        Optional.of(file),
        OptionalInt.of(set));
  }

  static Source of(Path file) {
    return new Source(Kind.FILE, String.valueOf(file.getFileName()), Optional.of(file));
  }

  static Source of(Backups.Saved backup) {
    return new Source(Kind.FILE, "Backup " + backup.time(), Optional.of(backup.file()));
  }
}
