package org.cellbench.service.programming;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellbench.disk.BusyFiles;
import org.cellbench.register.Finding;

/** Moves a damaged file out of the way, and keeps it. */
public final class SetAside {
  private static final String DAMAGED = " is damaged, and ";

  private SetAside() {}

  static Path folderIn(Path folder) {
    return folder.resolve("damaged");
  }

  /** Those of the findings that tell of such a file. */
  public static List<Finding> among(List<Finding> findings) {
    return findings.stream().filter(finding -> finding.problem().contains(DAMAGED)).toList();
  }

  /** Says where it went. A file that cannot be moved is passed over where it is. */
  static Finding damaged(String kind, Path file, String remedy) {
    Path folder = folderIn(requireNonNull(file.getParent()));
    String fate;
    try {
      Path kept = Files.createDirectories(folder).resolve(file.getFileName());
      for (int copy = 2; Files.exists(kept); copy++) {
        kept = Files.createDirectories(folder.resolve("" + copy)).resolve(file.getFileName());
      }
      BusyFiles.rename(file, kept);
      fate = "is set aside as " + kept;
    } catch (IOException e) {
      fate = "is passed over";
    }
    return Finding.warning("The " + kind + " " + file + DAMAGED + fate + ".", remedy);
  }
}
