package org.cellbench.service.files;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cellbench.units.InputException;

/**
 * A log or a trace that is being written. Until it is closed, no other output may take its name.
 */
public final class GrowingFile implements AutoCloseable {
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path target;

  GrowingFile(Path target) {
    this.target = target;
    OPEN.add(target);
  }

  public static void refuseIfOpen(Path file) throws InputException {
    if (OPEN.contains(OutputFiles.targetOf(file)) && file.toFile().isFile()) {
      throw new InputException(
          file + " is already being written, as a log or a trace. Give each output its own name.");
    }
  }

  @Override
  public void close() {
    OPEN.remove(target);
  }
}
