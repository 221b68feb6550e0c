package org.cellbench.service.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellbench.disk.BusyFiles;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;

/**
 * The way to every file that a user names as an output. What it replaces is kept, and a backup or a
 * batch record is refused. Each write returns where the old file is kept, if there was one.
 */
public final class OutputFiles {
  private final ReplacedFiles replaced;
  private final Consumer<String> tell;

  /** Makes a file's new content. */
  public interface Content {
    byte[] make() throws InputException;
  }

  /** {@code tell} hears a sentence for each file that is kept, on the thread that writes. */
  public OutputFiles(Home home, Consumer<String> tell) {
    replaced = new ReplacedFiles(home.folder().resolve("replaced"));
    this.tell = tell;
  }

  /** Refuses what a write would refuse, so that no long run is wasted. */
  public static void check(Path file) throws InputException {
    GrowingFile.refuseIfOpen(file);
    Irreplaceable.refuse(file);
    if (Files.isRegularFile(file) && !Files.isWritable(file)) {
      throw InputException.ofFile("write", file, new AccessDeniedException(file.toString()));
    }
  }

  /** The file's extension picks the format. */
  public Optional<Path> save(Path file, Profile profile) throws InputException {
    return write(file, ProfileFiles.contentFor(file, profile));
  }

  public Optional<Path> write(Path file, byte[] content) throws InputException {
    return update(file, () -> content);
  }

  /** For content that is made from the file: no other cellbench saves it in between. */
  public Optional<Path> update(Path file, Content content) throws InputException {
    try {
      return WriteLock.holding(targetOf(file), () -> replace(file, content.make()));
    } catch (IOException e) {
      throw InputException.ofFile("write", file, e);
    }
  }

  private Optional<Path> replace(Path file, byte[] content) throws IOException, InputException {
    check(file);
    Path target = targetOf(file);
    Optional<Path> kept = holds(file, content) ? Optional.empty() : keep(file);
    try {
      AtomicFiles.write(Files.exists(file) || kept.isEmpty() ? file : target, content);
    } catch (InputException e) {
      if (kept.isPresent() && !Files.exists(target)) {
        BusyFiles.rename(kept.get(), target);
      }
      throw e;
    }
    kept.ifPresent(copy -> say(file, copy));
    return kept;
  }

  /** Clears the way for a log or a trace, which the caller then writes bit by bit. */
  public GrowingFile begin(Path file) throws InputException {
    check(file);
    ProfileFiles.requireNoSettingsIn(file);
    Path target = targetOf(file);
    keep(file).ifPresent(copy -> say(file, copy));
    return new GrowingFile(target);
  }

  /** Whether the file is there, with just this content. */
  public static boolean holds(Path file, byte[] content) throws InputException {
    try {
      return Files.isRegularFile(file)
          && Files.size(file) == content.length
          && Arrays.equals(Files.readAllBytes(file), content);
    } catch (IOException e) {
      throw InputException.ofFile("replace", file, e);
    }
  }

  private Optional<Path> keep(Path file) throws InputException {
    long size = file.toFile().length();
    if (!Files.isRegularFile(file) || size == 0) {
      return Optional.empty();
    }
    Path target = targetOf(file);
    if (size <= ReplacedFiles.LARGEST) {
      try {
        return Optional.of(replaced.keep(target));
      } catch (IOException noRoomAtHome) {
        // A home that is full or read-only must not stop a script: the file stays in its folder.
      }
    }
    Path beside = target.resolveSibling(target.getFileName() + ".replaced");
    Irreplaceable.refuse(beside);
    try {
      BusyFiles.rename(target, beside);
      return Optional.of(beside);
    } catch (IOException e) {
      throw InputException.ofFile("keep the old", file, e);
    }
  }

  private void say(Path file, Path copy) {
    tell.accept("The old %s is kept as %s.".formatted(file.getFileName(), copy));
  }

  /** The one name that a file has through any link, whether or not it exists yet. */
  static Path targetOf(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException notThere) {
      Path folder = absolute.getParent();
      return folder == null ? absolute : targetOf(folder).resolve(absolute.getFileName());
    }
  }
}
