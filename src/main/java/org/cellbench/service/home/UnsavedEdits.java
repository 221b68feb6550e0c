package org.cellbench.service.home;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.cellbench.chip.Chips;
import org.cellbench.disk.BusyFiles;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.profile.format.Format;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.units.InputException;

/** Unsaved edits, kept on disk so that they outlast a crash. Each running window has its own. */
public final class UnsavedEdits {
  private final Path folder;
  private final Path own;

  public UnsavedEdits(Home home) {
    folder = home.folder().resolve("drafts");
    own = folder.resolve(nameOf(ProcessHandle.current()));
  }

  /** The start time tells a process from a later one with the same number. */
  private static String nameOf(ProcessHandle process) {
    return process.pid()
        + "-"
        + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L)
        + ".json";
  }

  public void keep(Profile profile) throws InputException {
    AtomicFiles.write(Home.prepare(own), Format.JSON.write(profile));
  }

  public void discard() throws InputException {
    try {
      BusyFiles.delete(own);
    } catch (IOException e) {
      throw InputException.ofFile("remove", own, e);
    }
  }

  /** Takes over one draft whose window is gone. */
  public Optional<Profile> recover() throws InputException {
    for (Path file : Home.jsonFiles(folder)) {
      String name = String.valueOf(file.getFileName());
      if (name.matches("\\d{1,18}-\\d+\\.json")
          && ProcessHandle.of(Long.parseLong(name.substring(0, name.indexOf('-'))))
              .filter(owner -> nameOf(owner).equals(name))
              .isEmpty()) {
        Profile profile = ProfileFiles.open(file, Chips.byDefault()).profile();
        try {
          BusyFiles.rename(file, own);
        } catch (IOException e) {
          throw InputException.ofFile("take over", file, e);
        }
        return Optional.of(profile);
      }
    }
    return Optional.empty();
  }
}
