package org.cellbench.service.monitoring;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.log.LogReader;
import org.cellbench.units.InputException;
import org.cellbench.units.TextDecoding;

/** Tells a recording from a file of settings, by content. */
public final class FileKinds {
  private static final Pattern ROW_OF_REGISTERS =
      Pattern.compile("(?i)\\b(?:(?:0x)?\\p{XDigit}{1,2}[,; \\t]{1,2}+){119}");

  private FileKinds() {}

  /** A table of addresses is numbers in columns too, and each row of a raw log has settings. */
  public static boolean isRecording(Path file, Chip chip) {
    if (!LogReader.isLog(file)) {
      return false;
    }
    try {
      byte[] bytes = ProfileFiles.readLimited(file);
      if (TextDecoding.decode(bytes).lines().filter(ROW_OF_REGISTERS.asPredicate()).limit(2).count()
          == 2) {
        return true;
      }
      ProfileFiles.read(file, bytes, chip);
      return false;
    } catch (InputException noSettings) {
      return true;
    }
  }
}
