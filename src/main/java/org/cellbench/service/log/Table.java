package org.cellbench.service.log;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** The rows of a log from its header on, whatever separates them and whatever stands above. */
final class Table {
  private static final int MAX_ROW_CHARS = 65_536;
  private static final int HEADER_WITHIN_LINES = 100;
  private static final char[] SEPARATORS = {',', ';', '\t', '|', ' '};

  /** As a separator, since no text holds it. */
  private static final char WHOLE_LINES = 0x1F;

  private static final int PEEKED_ROWS = 1000;
  private static final int PEEKED_FIELDS = 200_000;
  private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

  /** {@code unfinished} marks a last row that no line end follows. */
  record Row(long line, List<String> fields, boolean unfinished) {}

  private final Tail text;
  private final char separator;
  private final int linesAbove;
  private final Iterator<CsvRecord> records;
  private final Deque<Row> peeked = new ArrayDeque<>();
  private final boolean headed;
  private List<String> labels = List.of();
  private Optional<RegisterRows> registers = Optional.empty();
  private @Nullable RowStack turned;
  private long line;

  private Table(Tail text, char separator, int linesAbove, boolean headed) {
    this.headed = headed;
    this.text = text;
    this.separator = separator;
    this.linesAbove = linesAbove;
    line = linesAbove;
    records = records(text, separator);
  }

  /** Finds the header by its names, or else by the numbers under it. */
  static Table find(Reader source, LogOptions options) throws IOException, InputException {
    var text = new Tail(source);
    String head = text.peek(2 * MAX_ROW_CHARS);
    Matcher lineEnd = LINE_END.matcher(head);
    List<String> lines = new ArrayList<>();
    List<Integer> starts = new ArrayList<>();
    int start = 0;
    for (int line = 1; line <= HEADER_WITHIN_LINES; line++) {
      boolean ended = lineEnd.find();
      int end = ended ? lineEnd.start() : head.length();
      if (end - start > MAX_ROW_CHARS) {
        throw looksBinary(head) ? notText() : tooLong(line);
      }
      lines.add(head.substring(start, end));
      starts.add(start);
      for (char separator : SEPARATORS) {
        // Only a quoted heading runs on into the next line.
        String rest =
            head.substring(start, lines.get(line - 1).contains("\"") ? head.length() : end);
        if (separator != ' ' && Header.isHeader(firstRow(rest, separator))) {
          text.skip(start);
          return new Table(text, separator, line - 1, true);
        }
      }
      if (!ended) {
        break;
      }
      start = lineEnd.end();
    }
    if (head.isBlank()) {
      throw new InputException("the file is empty. Choose a recording that holds samples.");
    } else if (looksBinary(head)) {
      throw notText();
    }
    Optional<RegisterRows> raw = RegisterRows.open(lines, text, options);
    if (raw.isPresent()) {
      // Its header is no line of the file.
      var table = new Table(new Tail(raw.get()), ',', -1, true);
      table.registers = raw;
      return table;
    }
    Optional<Table> labelled = labelled(text, lines);
    if (labelled.isPresent()) {
      return labelled.get();
    }
    Optional<HeaderSearch.Start> found = HeaderSearch.byShape(lines, SEPARATORS);
    if (found.isEmpty()) {
      throw new InputException(
          "there is no header or row of numbers in the first %s lines. A log is a table with a column for the time and for each cell, such as time_s,cell1_V,cell2_V."
              .formatted(HEADER_WITHIN_LINES));
    }
    text.skip(starts.get(found.get().line()));
    return new Table(text, found.get().separator(), found.get().line(), found.get().headed());
  }

  /** For rows such as t=5 c1=3.3 c2=3.4, if two in succession have the same labels. */
  private static Optional<Table> labelled(Tail text, List<String> lines) {
    List<String> above = List.of();
    for (String line : lines) {
      List<String> labels = List.copyOf(ConsoleRows.labelled(line).keySet());
      if (!labels.isEmpty() && labels.equals(above)) {
        var table = new Table(text, WHOLE_LINES, 0, false);
        table.labels = labels;
        return Optional.of(table);
      }
      above = labels.isEmpty() ? above : labels;
    }
    return Optional.empty();
  }

  /** Call it first. A table that has none gets empty headings. */
  @Nullable Row header() throws IOException, InputException {
    if (headed) {
      Row row = read(true);
      return row == null
          ? null
          : new Row(row.line, ConsoleRows.headings(row.fields), row.unfinished);
    } else if (!labels.isEmpty()) {
      return new Row(1, labels, false);
    }
    Row first = peek().get(0);
    return new Row(first.line, Collections.nCopies(first.fields.size(), ""), false);
  }

  /** The rows that come next, as many as a guess needs. */
  List<Row> peek() throws IOException, InputException {
    int fields = 0;
    while (peeked.size() < PEEKED_ROWS && fields < PEEKED_FIELDS) {
      Row row = read(false);
      if (row == null) {
        break;
      }
      peeked.add(row);
      fields += row.fields.size() + row.fields.stream().mapToInt(String::length).sum() / 16;
    }
    return List.copyOf(peeked);
  }

  /** On how the rows came about, once they have been read. */
  List<String> notes() {
    return registers.map(RegisterRows::notes).orElse(List.of());
  }

  char separator() {
    return separator == WHOLE_LINES ? ',' : separator;
  }

  /** The next row that holds anything but a comment; null at the end. */
  @Nullable Row next() throws IOException, InputException {
    return peeked.isEmpty() ? read(false) : peeked.poll();
  }

  /** The fields of the row that {@link #next} will give; empty at the end. */
  List<String> following() throws IOException, InputException {
    if (peeked.isEmpty()) {
      Row row = read(false);
      if (row == null) {
        return List.of();
      }
      peeked.add(row);
    }
    return peeked.getFirst().fields;
  }

  /** From here on, the rows that are left come from the last one up. */
  void turnOver(Predicate<Row> otherHeader) throws IOException, InputException {
    var stack = new RowStack();
    for (Row row = next(); row != null; row = next()) {
      if (otherHeader.test(row)) {
        throw new InputException(
            "line %s: the header changes, in a log that runs newest first. Keep one table in a file."
                .formatted(row.line));
      }
      stack.push(row);
    }
    turned = stack;
  }

  private @Nullable Row read(boolean header) throws IOException, InputException {
    if (turned != null) {
      return turned.pop();
    }
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = linesAbove + record.getStartingLineNumber();
        List<String> fields = cleaned(record, separator);
        if (Collections.frequency(fields, "") == fields.size() || (!header && isComment(fields))) {
          continue;
        }
        boolean last = text.ended && !records.hasNext();
        String lastField = record.getField(record.getFieldCount() - 1);
        if (last && text.lastMark != '"' && LINE_END.matcher(lastField).find()) {
          throw new InputException(
              "line " + line + ": a quotation mark is never closed. Close it or delete it.");
        }
        return new Row(
            line,
            labels.isEmpty() ? fields : ConsoleRows.values(lastField.strip(), labels),
            last && text.last != '\n' && text.last != '\r');
      }
      return null;
    } catch (CsvParseException e) {
      throw tooLong(line + 1);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** A spreadsheet's errors, such as #REF!, start with the same sign and must not hide a row. */
  private boolean isComment(List<String> fields) {
    String first = fields.get(0);
    boolean marked =
        first.startsWith("# ")
            || (first.startsWith("#") && (fields.size() == 1 || separator == ' '));
    return marked && !Header.isHeader(fields);
  }

  static List<String> firstRow(String text, char separator) {
    try {
      Iterator<CsvRecord> records = records(new StringReader(text), separator);
      return records.hasNext() ? cleaned(records.next(), separator) : List.of();
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  private static Iterator<CsvRecord> records(Reader text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .maxBufferSize(2 * MAX_ROW_CHARS)
        .build(
            CsvRecordHandler.of(
                limits -> limits.maxFieldSize(MAX_ROW_CHARS).maxRecordSize(MAX_ROW_CHARS)),
            text)
        .iterator();
  }

  private static List<String> cleaned(CsvRecord record, char separator) {
    List<String> fields = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      String field = Fields.clean(record.getField(i));
      // Any number of spaces is one separator.
      if (separator != ' ' || !field.isEmpty()) {
        fields.add(field);
      }
    }
    ConsoleRows.splitStamp(fields);
    return fields;
  }

  private static boolean looksBinary(String head) {
    return head.indexOf(0) >= 0;
  }

  private static InputException notText() {
    return new InputException("this is not a text file. If it is a workbook, save it as CSV.");
  }

  private static InputException tooLong(long line) {
    return new InputException(
        "line %s: the row is longer than %s characters or 16384 fields. Check that this is a log, and that every quotation mark is closed."
            .formatted(line, MAX_ROW_CHARS));
  }

  /** Remembers how the text ends, which the CSV parser does not tell. */
  private static final class Tail extends BufferedReader {
    char last;
    char lastMark;
    boolean ended;

    Tail(Reader source) {
      super(source);
    }

    String peek(int chars) throws IOException {
      mark(chars + 1);
      CharBuffer head = CharBuffer.allocate(chars);
      int count = 0;
      while (count >= 0 && head.hasRemaining()) {
        count = super.read(head.array(), head.position(), head.remaining());
        head.position(head.position() + Math.max(0, count));
      }
      reset();
      return head.flip().toString();
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      ended = count < 0;
      for (int i = offset; i < offset + count; i++) {
        last = buffer[i];
        lastMark = last > ' ' ? last : lastMark;
      }
      return count;
    }
  }
}
