package org.cellbench.service.monitoring;

import java.nio.file.Path;
import java.util.Optional;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.log.LogWriter;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** A recording that describes itself, and can be started and stopped between samples. */
public final class Recorder implements AutoCloseable {
  private record Running(Path file, LogWriter writer, Describer describer) {}

  private @Nullable Running running;

  /**
   * Ends any other first.
   *
   * @param link what is connected, in words
   * @param profile the name of the profile that gives the board; it may be empty
   */
  public void start(Path file, OutputFiles files, String link, String profile)
      throws InputException {
    stop();
    running = new Running(file, LogWriter.create(file, files), new Describer(link, profile));
  }

  /** Something that the next row is to tell of. */
  public void note(String text) {
    if (running != null) {
      running.describer.note(text);
    }
  }

  /** A failure ends the recording; the rows before it are on disk. */
  public void write(Snapshot snapshot) throws InputException {
    if (running != null) {
      try {
        running.writer.write(snapshot.sample(), running.describer.next(snapshot));
      } catch (InputException e) {
        stop();
        throw e;
      }
    }
  }

  /** Returns the file that was being written, if any. */
  public Optional<Path> stop() {
    Optional<Path> stopped = Optional.ofNullable(running).map(Running::file);
    try {
      close();
    } catch (InputException alreadyReported) {
      // Each row was flushed, so closing can only repeat the failure of a write.
    }
    return stopped;
  }

  @Override
  public void close() throws InputException {
    Running ended = running;
    running = null;
    if (ended != null) {
      ended.writer.close();
    }
  }
}
