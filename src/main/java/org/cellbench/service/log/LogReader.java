package org.cellbench.service.log;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.Table.Row;
import org.cellbench.units.InputException;
import org.cellbench.units.TextDecoding;

/** Streams the samples of a log, as recorded or as a spreadsheet saved it. See docs/logs.md. */
public final class LogReader {
  private static final int IGNORED_COLUMNS_NAMED = 8;

  private final Table table;
  private final Sink consumer;
  private final List<String> notes = new ArrayList<>();
  private final Timestamps timestamps = new Timestamps();
  private RowParser parser;
  private int usualWidth;
  private double time = Double.NEGATIVE_INFINITY;

  /** Takes the samples. If it refuses one, the reading stops and the error names the line. */
  public interface Sink {
    void accept(Sample sample) throws InputException;
  }

  private LogReader(Table table, Row first, Sink consumer) throws InputException {
    this.table = table;
    this.consumer = consumer;
    Header header = header(first);
    parser = new RowParser(header, table.separator(), timestamps);
    usualWidth = header.width();
    List<String> ignored = header.ignored();
    if (!ignored.isEmpty()) {
      int named = Math.min(ignored.size(), IGNORED_COLUMNS_NAMED);
      notes.add(
          "These columns were not read: "
              + String.join(", ", ignored.subList(0, named))
              + (named < ignored.size() ? " and " + (ignored.size() - named) + " more." : "."));
    }
  }

  /**
   * Hands over each sample in time order, in flat memory.
   *
   * @return sentences for the user about anything that was left out
   */
  public static List<String> read(Path file, Sink consumer) throws InputException {
    try (Reader text = TextDecoding.open(file)) {
      Table table = Table.find(text);
      Row first = Objects.requireNonNull(table.next());
      return new LogReader(table, first, consumer).readRows();
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  private List<String> readRows() throws IOException, InputException {
    for (Row row = table.next(); row != null; row = table.next()) {
      if (row.unfinished() && row.fields().size() < usualWidth) {
        leaveOut(row);
      } else {
        readRow(row);
      }
    }
    if (time == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          "there is no whole row under the header. Choose a recording that holds samples.");
    }
    notes.addAll(timestamps.notes());
    return List.copyOf(notes);
  }

  private void readRow(Row row) throws InputException {
    Sample sample;
    try {
      sample = parser.parse(row.fields());
    } catch (InputException e) {
      if (Header.isHeader(row.fields())) {
        parser = new RowParser(header(row), table.separator(), timestamps);
      } else if (row.unfinished() && parser.endsInReasons(row.fields())) {
        leaveOut(row);
      } else if (!parser.repeatsUnits(row.fields())) {
        throw e.at("line " + row.line());
      }
      return;
    }
    if (sample.time() < time) {
      throw new InputException(
          "line %s: the time goes back from %s s to %s s. Sort the rows by time, and keep one recording in a file."
              .formatted(row.line(), time, sample.time()));
    }
    time = sample.time();
    usualWidth = row.fields().size();
    try {
      consumer.accept(sample);
    } catch (InputException e) {
      throw e.at("line " + row.line());
    }
  }

  private void leaveOut(Row row) {
    notes.add("Line " + row.line() + " was left out: the file ends in the middle of it.");
  }

  private static Header header(Row row) throws InputException {
    try {
      return Header.parse(row.fields());
    } catch (InputException e) {
      throw e.at("line " + row.line());
    }
  }
}
