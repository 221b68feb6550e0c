package org.cellbench.service.connection;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.cellbench.service.files.GrowingFile;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** Writes each transfer as a line of JSON, at once, so that a crash loses none. */
public final class TraceFile implements Consumer<TraceEntry>, AutoCloseable {
  private final Path file;
  private final GrowingFile growing;
  private final Writer out;
  private @Nullable IOException failure;

  public TraceFile(Path file, OutputFiles files) throws InputException {
    this.file = file;
    growing = files.begin(file);
    try {
      out = Files.newBufferedWriter(file);
    } catch (IOException e) {
      growing.close();
      throw InputException.ofFile("write", file, e);
    }
  }

  /** A full disk must not break off a chip's programming, so a failure waits for {@link #close}. */
  @Override
  public void accept(TraceEntry entry) {
    if (failure == null) {
      try {
        out.write(entry.toJson() + "\n");
        out.flush();
      } catch (IOException e) {
        failure = e;
      }
    }
  }

  @Override
  public void close() throws InputException {
    try (growing) {
      out.close();
      if (failure != null) {
        throw failure;
      }
    } catch (IOException e) {
      throw InputException.ofFile("write", file, e);
    }
  }
}
