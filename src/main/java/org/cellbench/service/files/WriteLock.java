package org.cellbench.service.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.CRC32;
import org.cellbench.disk.BusyFiles;
import org.cellbench.units.InputException;

/**
 * Gives each cellbench its turn at a file. The lock is on a file beside it, since the file itself
 * is replaced, and since two users of one folder have different homes.
 */
final class WriteLock {
  private static final int PATIENCE_MILLIS = 30_000;
  private static final int PAUSE_MILLIS = 10;

  /** The system's locks tell processes apart, but not threads. */
  private static final Object ONE_THREAD = new Object();

  interface Work<T> {
    T run() throws IOException, InputException;
  }

  private WriteLock() {}

  static <T> T holding(Path target, Work<T> work) throws IOException, InputException {
    Path folder = target.getParent();
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      // Nobody can save there, and the work will say why.
      return work.run();
    }
    CRC32 checksum = new CRC32();
    checksum.update(String.valueOf(target.getFileName()).toLowerCase(Locale.ROOT).getBytes(UTF_8));
    Path lock = folder.resolve(".cellbench-" + Long.toHexString(checksum.getValue()) + ".lock");
    synchronized (ONE_THREAD) {
      for (int waited = 0; waited < PATIENCE_MILLIS; waited += PAUSE_MILLIS) {
        try (FileChannel channel =
            BusyFiles.retry(() -> FileChannel.open(lock, CREATE, WRITE, NOFOLLOW_LINKS))) {
          if (take(channel) && channel.size() == 0) {
            try {
              return work.run();
            } finally {
              retire(lock, channel);
            }
          }
        }
        BusyFiles.pause(PAUSE_MILLIS);
      }
    }
    throw new InputException(
        "Another cellbench has been saving %s for 30 s. Let it finish, or end it, and try again."
            .formatted(target));
  }

  private static boolean take(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException noLocksOnThisShare) {
      // Saving must still work there, and what it replaces is kept.
      return true;
    }
  }

  /** The byte tells whoever opened the lock before it was removed to open the next one. */
  private static void retire(Path lock, FileChannel channel) {
    try {
      BusyFiles.delete(lock);
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException leftBehind) {
      // An empty lock file serves the next writer just as well.
    }
  }
}
