package org.cellbench.service.programming;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cellbench.profile.format.Backup;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;
import org.cellbench.units.WallTime;

/**
 * The backups that programming runs have left.
 *
 * @param damaged a warning for each file that cannot be used
 */
public record Backups(List<Saved> newestFirst, List<Finding> damaged) {
  /** A backup and its file. */
  public record Saved(Path file, Backup backup) {
    public String crc32() {
      return Image.crc32(backup.eeprom());
    }

    /** As text where it is text, since that is mostly a serial number. */
    public String user() {
      return UserBytes.text(backup.userEeprom()).orElse(backup.userEeprom().toString());
    }

    public String time() {
      return WallTime.text(backup.created());
    }
  }

  public static Backups in(Home home) throws InputException {
    List<Saved> saved = new ArrayList<>();
    List<Finding> damaged = new ArrayList<>();
    for (Path file : Home.jsonFiles(home.backups())) {
      try {
        saved.add(new Saved(file, Backup.open(file)));
      } catch (InputException e) {
        damaged.add(Finding.warning(String.valueOf(e.getMessage()), ""));
      }
    }
    saved.sort(
        Comparator.comparing((Saved one) -> one.backup.created())
            .thenComparing(Saved::file)
            .reversed());
    return new Backups(saved, damaged);
  }
}
