package org.cellbench.service.monitoring;

import java.nio.file.Path;
import java.util.Optional;
import org.cellbench.chip.Sample;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.log.LogWriter;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** A recording that can be started and stopped between samples. */
public final class Recorder {
  private @Nullable LogWriter writer;
  private Optional<Path> file = Optional.empty();

  public void start(Path newFile, OutputFiles files) throws InputException {
    stop();
    writer = LogWriter.create(newFile, files);
    file = Optional.of(newFile);
  }

  /** A failure ends the recording; the rows before it are on disk. */
  public void write(Sample sample) throws InputException {
    if (writer != null) {
      try {
        writer.write(sample);
      } catch (InputException e) {
        stop();
        throw e;
      }
    }
  }

  /** Returns the file that was being written, if any. */
  public Optional<Path> stop() {
    Optional<Path> stopped = file;
    file = Optional.empty();
    if (writer != null) {
      try {
        writer.close();
      } catch (InputException alreadyReported) {
        // Each row was flushed, so closing can only repeat the failure of a write.
      }
      writer = null;
    }
    return stopped;
  }
}
