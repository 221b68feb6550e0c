package org.cellbench.profile.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.cellbench.disk.BusyFiles;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** Saves so that a crash or a full disk leaves the old file or the new one, never a mixture. */
public final class AtomicFiles {
  private AtomicFiles() {}

  public static void write(Path file, byte[] content) throws InputException {
    try {
      // Through a link, so that the link stays one.
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      if (Files.exists(target) && !(Files.isRegularFile(target) && Files.isWritable(target))) {
        throw Files.isRegularFile(target)
            ? new AccessDeniedException(file.toString())
            : new IOException("it is not an ordinary file");
      }
      Path draft =
          target.resolveSibling(
              ".cellbench-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
      try {
        writeDraft(draft, content);
        if (Files.exists(target)
            && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        BusyFiles.rename(draft, target);
      } finally {
        BusyFiles.delete(draft);
      }
      syncFolder(draft.getParent());
    } catch (IOException e) {
      throw InputException.ofFile("write", file, e);
    }
  }

  /** Makes an empty file that outlasts a power cut. False if it was there, whoever made it. */
  public static boolean createNew(Path file) throws InputException {
    try {
      writeDraft(file, new byte[0]);
    } catch (FileAlreadyExistsException taken) {
      return false;
    } catch (IOException e) {
      throw InputException.ofFile("create", file, e);
    }
    syncFolder(file.toAbsolutePath().getParent());
    return true;
  }

  private static void writeDraft(Path draft, byte[] content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      ByteBuffer buffer = ByteBuffer.wrap(content);
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
      channel.force(true);
    }
  }

  /** Makes the new name outlast a power cut. */
  private static void syncFolder(@Nullable Path folder) {
    try (FileChannel channel = FileChannel.open(requireNonNull(folder), StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException notOnWindows) {
      // There a folder cannot be opened, and the file is already whole.
    }
  }
}
