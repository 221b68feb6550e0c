package org.cellbench.service.log;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.Table.Row;
import org.cellbench.units.InputException;
import org.cellbench.units.TextDecoding;

/** Streams the samples of a log, whichever program wrote it. See docs/logs.md. */
public final class LogReader {
  private final Table table;
  private final LogOptions options;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Timestamps timestamps = new Timestamps();
  private final LeftOut leftOut = new LeftOut();
  private final TimeOrder order;
  private final boolean anyPack;
  private List<String> titles = List.of();
  private List<String> units = List.of();
  private List<String> previous = List.of();

  /** Takes the samples. If it refuses one, the reading stops and the error names the line. */
  public interface Sink {
    void accept(Sample sample) throws InputException;

    /** Whether it sees to the current's sign itself, and so wants it as the file has it. */
    default boolean turnsSign() {
      return false;
    }

    /** Whether cells that are not as many as the profile's are worth only a note. */
    default boolean takesAnyPack() {
      return false;
    }
  }

  LogReader(Table table, LogOptions options, Sink consumer) {
    this.table = table;
    this.options = options.keepingSign(consumer.turnsSign());
    anyPack = consumer.takesAnyPack();
    order = new TimeOrder(consumer, leftOut);
  }

  /** With nothing known but the file. */
  public static List<String> read(Path file, Sink consumer) throws InputException {
    return read(file, LogOptions.of(Chips.byDefault()), consumer);
  }

  /**
   * Hands over each sample in time order, in flat memory unless the log runs newest first.
   *
   * @return sentences for the user about anything that was assumed or left out
   */
  public static List<String> read(Path file, LogOptions options, Sink consumer)
      throws InputException {
    try (Reader text = TextDecoding.open(file)) {
      var reader = new LogReader(Table.find(text, options), options, consumer);
      return reader.readRows(reader.nextLayout(), Long.MAX_VALUE);
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  /** Whether a file is meant as a log, by its first rows. It may still need its columns named. */
  public static boolean isLog(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (Reader text = TextDecoding.open(file)) {
      LogOptions options = LogOptions.of(Chips.byDefault());
      Table table = Table.find(text, options);
      Layout layout =
          new LogReader(table, options, sample -> {})
              .layout(Objects.requireNonNull(table.header()));
      return Header.isHeader(layout.survey.columns.stream().map(one -> one.title).toList())
          || layout.looksLikeLog();
    } catch (IOException | InputException e) {
      return false;
    }
  }

  /** Of the header that the table stands at. */
  Layout nextLayout() throws IOException, InputException {
    Row header = Objects.requireNonNull(table.header());
    Layout layout = layout(header);
    if (!layout.newestFirst) {
      return layout;
    }
    table.turnOver(this::isOtherHeader);
    notes.add("The rows run newest first, so they were read from the last one up.");
    return surveyed(header);
  }

  /** Reads at most so many rows, and returns the notes. */
  List<String> readRows(Layout first, long most) throws IOException, InputException {
    RowParser parser = parser(first);
    for (long count = 0; count < most; count++) {
      Row row = table.next();
      if (row == null) {
        break;
      }
      List<String> following = table.following();
      // A log that was turned over starts with the row that may be cut.
      if (parser.isCut(row, row.unfinished() && count == 0 ? following : previous)) {
        leaveOutCut(row);
        // Should the next row be as short, it is a reading after all.
        previous = row.fields();
      } else if (!read(row, following, parser) && !row.fields().equals(titles)) {
        notes.addAll(parser.notes());
        parser = parser(layout(row));
      }
    }
    order.finish();
    List<String> damage = leftOut.finish();
    List<String> all = new ArrayList<>(table.notes());
    all.addAll(notes);
    all.addAll(parser.notes());
    all.addAll(timestamps.notes());
    all.addAll(damage);
    return List.copyOf(all);
  }

  private Layout layout(Row header) throws IOException, InputException {
    titles = header.fields();
    List<String> first = table.following();
    units = List.of();
    if (!first.isEmpty() && HeaderSearch.isUnits(first)) {
      units = Objects.requireNonNull(table.next()).fields();
    }
    return surveyed(header);
  }

  private Layout surveyed(Row header) throws IOException, InputException {
    List<Row> rows =
        table.peek().stream()
            .takeWhile(row -> !isOtherHeader(row))
            .filter(row -> !row.fields().equals(titles))
            .toList();
    var survey = new Survey(titles, units, rows, table.separator());
    return new Layout(survey, Math.max(1, header.line()), options);
  }

  private boolean isOtherHeader(Row row) {
    return !row.fields().equals(titles) && isHeader(row);
  }

  private static boolean isHeader(Row row) {
    return row.fields().stream().noneMatch(Fields::looksNumeric) && Header.isHeader(row.fields());
  }

  private RowParser parser(Layout layout) throws InputException {
    if (anyPack) {
      layout.excuseMisfit().ifPresent(notes::add);
    }
    var parser = new RowParser(layout, timestamps, leftOut);
    notes.addAll(layout.notes);
    order.mendWith(layout.steadierClocks);
    previous = titles;
    return parser;
  }

  /** False if the row is a header. */
  private boolean read(Row row, List<String> following, RowParser parser) throws InputException {
    Sample sample;
    try {
      sample = parser.parse(row, following);
    } catch (RowParser.Unreadable e) {
      if (row.fields().equals(titles) || isHeader(row)) {
        return false;
      } else if (row.unfinished() && parser.endsInReasons(row.fields())) {
        leaveOutCut(row);
      } else if (!HeaderSearch.isUnits(row.fields())) {
        leftOut.row(row.line(), e.problem, e.whole, e.mend);
      }
      return true;
    } catch (InputException e) {
      throw e.at("line " + row.line());
    }
    previous = row.fields();
    order.add(row.line(), sample);
    return true;
  }

  private void leaveOutCut(Row row) {
    leftOut.row(
        row.line(),
        row.unfinished()
            ? "the file ends in the middle of it."
            : "it ends in the middle of a number.");
  }
}
