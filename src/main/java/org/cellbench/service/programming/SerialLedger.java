package org.cellbench.service.programming;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;

/**
 * Every serial number that was ever given or seen, each as an empty file. Only one process can
 * create a file, and no crash can leave half of one, so there is nothing to lock or to repair.
 */
public final class SerialLedger {
  private final Path folder;
  private final Set<String> recorded;

  /** {@code recorded} are taken too: a record may have come from another computer. */
  public SerialLedger(Home home, boolean virtual, List<SerialNumber> recorded) {
    folder = home.folder().resolve(virtual ? "serials-virtual" : "serials");
    this.recorded = recorded.stream().map(SerialNumber::identity).collect(Collectors.toSet());
  }

  /** The first free number from this one on. It is spent, on disk, before it is returned. */
  public SerialNumber take(SerialNumber from) throws InputException {
    SerialNumber serial = from;
    while (recorded.contains(serial.identity()) || !spend(serial)) {
      serial = serial.next();
    }
    return serial;
  }

  /** False if it was spent already. */
  public boolean spend(SerialNumber serial) throws InputException {
    return AtomicFiles.createNew(Home.prepare(file(serial)));
  }

  static SerialLedger of(Connection connection) {
    return new SerialLedger(connection.home(), connection.isVirtual(), List.of());
  }

  /** The serial number that these user bytes spell, if they do. */
  public static Optional<SerialNumber> spelledBy(Image user) {
    return UserBytes.text(user).flatMap(SerialNumber::read);
  }

  boolean isSpent(SerialNumber serial) {
    return Files.exists(file(serial));
  }

  /** The ending keeps COM1 and its relatives from being devices on Windows. */
  private Path file(SerialNumber serial) {
    return folder.resolve(serial.identity() + "-spent");
  }
}
