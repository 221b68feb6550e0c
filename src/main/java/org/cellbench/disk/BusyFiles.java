package org.cellbench.disk;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/** On Windows a virus scanner or an indexer holds a new file for 100 ms or more. */
public final class BusyFiles {
  private static final long PATIENCE_MILLIS = 2000;
  private static final long PAUSE_MILLIS = 20;

  /** Something that fails while another program holds the file. */
  public interface Step<T> {
    T run() throws IOException;
  }

  private BusyFiles() {}

  /** Renames in one step, over whatever has that name. Every rename goes through here. */
  public static void rename(Path from, Path to) throws IOException {
    retry(() -> Files.move(from, to, ATOMIC_MOVE, REPLACE_EXISTING));
  }

  /** Removes the file or empty folder, if it is there. Every removal goes through here. */
  public static void delete(Path file) throws IOException {
    retry(() -> Files.deleteIfExists(file));
  }

  public static <T> T retry(Step<T> step) throws IOException {
    return retry(step, BusyFiles::pause);
  }

  static <T> T retry(Step<T> step, LongConsumer pause) throws IOException {
    for (long waited = 0; ; waited += PAUSE_MILLIS) {
      try {
        return step.run();
      } catch (FileSystemException e) {
        // A sharing violation has no class of its own. The other classes name lasting causes.
        boolean mayPass =
            e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
        if (!mayPass || waited >= PATIENCE_MILLIS) {
          throw e;
        }
        pause.accept(PAUSE_MILLIS);
      }
    }
  }

  public static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
