package org.cellbench.service.files;

import java.nio.file.Files;
import java.nio.file.Path;
import org.cellbench.units.InputException;

/** A file as an editor last read or wrote it, to tell whether something else has changed it. */
public final class OpenedFile {
  private final Path file;
  private final byte[] content;

  public OpenedFile(Path file, byte[] content) {
    this.file = file;
    this.content = content.clone();
  }

  /** Whether saving there would undo a change. A file that is gone has none to lose. */
  public boolean changedAt(Path destination) throws InputException {
    return OutputFiles.targetOf(destination).equals(OutputFiles.targetOf(file))
        && Files.exists(file)
        && !OutputFiles.holds(file, content);
  }
}
