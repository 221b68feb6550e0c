package org.cellbench.service.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.cellbench.disk.BusyFiles;
import org.cellbench.units.InputException;

/** A temporary folder, which goes with all that is in it on closing. */
public record ScratchFolder(Path path) implements AutoCloseable {
  public static ScratchFolder create() throws InputException {
    try {
      return new ScratchFolder(Files.createTempDirectory("cellbench"));
    } catch (IOException e) {
      throw InputException.ofFile("write in", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  @Override
  public void close() {
    try (Stream<Path> all = Files.walk(path)) {
      for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
        BusyFiles.delete(file);
      }
    } catch (IOException | UncheckedIOException leftBehind) {
      // The work is done, and nothing in here is the user's.
    }
  }
}
