package org.cellbench.service.log;

import static java.nio.file.StandardOpenOption.APPEND;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.cellbench.chip.Sample;
import org.cellbench.disk.BusyFiles;
import org.cellbench.service.files.GrowingFile;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.units.InputException;

/** Records samples in the CSV format of docs/logs.md. Each row is flushed as it is written. */
public final class LogWriter implements AutoCloseable {
  private final Path file;
  private final GrowingFile growing;
  private CsvWriter csv;
  private Set<Column> known = Set.of();
  private List<Column> header = List.of();
  private boolean rewritable;
  private boolean annotated;

  private LogWriter(Path file, GrowingFile growing) throws IOException {
    this.growing = growing;
    this.file = file;
    csv = csvOn(Files.newBufferedWriter(file));
    rewritable = Files.isRegularFile(file);
  }

  /** Starts a log. The first sample decides the header. */
  public static LogWriter create(Path file, OutputFiles files) throws InputException {
    GrowingFile growing = files.begin(file);
    try {
      return new LogWriter(file, growing);
    } catch (IOException e) {
      growing.close();
      throw InputException.ofFile("write", file, e);
    }
  }

  public void write(Sample sample) throws InputException {
    write(sample, Annotation.NONE);
  }

  /** A log has the column for annotations if its first row has one. */
  public void write(Sample sample, Annotation annotation) throws InputException {
    annotated |= header.isEmpty() && !annotation.entries().isEmpty();
    var row = new LogRow(sample);
    try {
      if (!known.containsAll(row.columns())) {
        addColumns(row.columns());
      }
      csv.writeRecord(with(row.under(header), annotation.text(sample.time())));
      csv.flush();
    } catch (IOException e) {
      throw InputException.ofFile("write", file, e);
    } catch (UncheckedIOException e) {
      throw InputException.ofFile("write", file, new IOException(e.getMessage(), e));
    }
  }

  @Override
  public void close() throws InputException {
    try (growing) {
      csv.close();
    } catch (IOException e) {
      throw InputException.ofFile("write", file, e);
    }
  }

  private void addColumns(Set<Column> needed) throws IOException {
    Set<Column> all = new LinkedHashSet<>(header);
    all.addAll(needed);
    List<Column> wider = all.stream().sorted(Column.FILE_ORDER).toList();
    boolean rewritten = false;
    if (rewritable && !header.isEmpty()) {
      csv.close();
      rewritten = rewriteUnder(wider);
      rewritable = rewritten;
      csv = csvOn(Files.newBufferedWriter(file, APPEND));
    }
    if (!rewritten) {
      csv.writeRecord(names(wider));
    }
    header = wider;
    known = all;
  }

  /** False when the file cannot be replaced, as when another program holds it open. */
  private boolean rewriteUnder(List<Column> wider) throws IOException {
    Path target = file.toRealPath();
    Path copy = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try (Stream<CsvRecord> old = CsvReader.builder().ofCsvRecord(target).stream();
          CsvWriter out = csvOn(Files.newBufferedWriter(copy))) {
        out.writeRecord(names(wider));
        old.skip(1).forEach(row -> out.writeRecord(widened(row.getFields(), wider)));
      }
      BusyFiles.rename(copy, target);
      return true;
    } catch (IOException | UncheckedIOException e) {
      BusyFiles.delete(copy);
      return false;
    }
  }

  private List<String> names(List<Column> columns) {
    return with(columns.stream().map(Column::name).toList(), Annotation.COLUMN);
  }

  /** Second from the end: readers tell by the last column, {@code missing}, that a row was cut. */
  private List<String> with(List<String> fields, String annotation) {
    List<String> all = new ArrayList<>(fields);
    if (annotated) {
      all.add(all.size() - 1, annotation);
    }
    return all;
  }

  private List<String> widened(List<String> written, List<Column> wider) {
    List<String> fields = new ArrayList<>(written);
    String annotation =
        annotated && fields.size() > header.size() ? fields.remove(header.size() - 1) : "";
    return with(new LogRow(header, fields).under(wider), annotation);
  }

  private static CsvWriter csvOn(Writer out) {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }
}
