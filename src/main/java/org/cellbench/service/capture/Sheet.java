package org.cellbench.service.capture;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cellbench.bus.LineReader;
import org.cellbench.units.InputException;
import org.cellbench.units.TextDecoding;

/** A capture in CSV. Columns are found by their headings' letters and digits, in lower case. */
final class Sheet {
  private static final Pattern NOT_IN_A_KEY = Pattern.compile("[^a-z0-9]");

  final List<String> headings;

  private final List<String> keys;
  private final char separator;
  private final int linesAbove;

  /** The fields of a row, without padding. */
  record Row(List<String> fields) {
    /** Empty for a column that the sheet lacks. */
    String get(int column) {
      return column < 0 || column >= fields.size() ? "" : fields.get(column);
    }
  }

  interface RowReader {
    void read(Row row) throws InputException;
  }

  private Sheet(List<String> headings, char separator, int linesAbove) {
    this.headings = headings;
    this.separator = separator;
    this.linesAbove = linesAbove;
    keys =
        headings.stream()
            .map(name -> NOT_IN_A_KEY.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(""))
            .toList();
  }

  /** Each way in which this line could be a header. */
  static List<Sheet> headedBy(String line, int linesAbove) {
    List<Sheet> sheets = new ArrayList<>();
    for (char separator : new char[] {',', ';', '\t', '|'}) {
      try {
        Iterator<CsvRecord> records = records(new StringReader(line), separator);
        if (line.indexOf(separator) >= 0 && records.hasNext()) {
          sheets.add(new Sheet(cleaned(records.next()), separator, linesAbove));
        }
      } catch (CsvParseException tooManyFields) {
        // Then it is no header.
      }
    }
    return sheets;
  }

  /** The first of these that it has; negative if none. */
  int column(String... names) {
    return Arrays.stream(names)
        .mapToInt(keys::indexOf)
        .filter(at -> at >= 0)
        .findFirst()
        .orElse(-1);
  }

  boolean has(String... names) {
    return keys.containsAll(List.of(names));
  }

  /** Leaves out empty rows, comments and repeats of the header. */
  void read(Path file, RowReader reader) throws IOException, InputException {
    long line = linesAbove + 1L;
    try (BufferedReader text = new BufferedReader(TextDecoding.open(file))) {
      for (int skipped = 0; skipped <= linesAbove; skipped++) {
        text.readLine();
      }
      for (Iterator<CsvRecord> records = records(text, separator); records.hasNext(); ) {
        CsvRecord record = records.next();
        line = linesAbove + 1 + record.getStartingLineNumber();
        List<String> fields = cleaned(record);
        if (!String.join("", fields).isEmpty()
            && !fields.get(0).startsWith("# ")
            && !fields.get(0).startsWith("```")
            && !fields.equals(headings)) {
          reader.read(new Row(fields));
        }
      }
    } catch (InputException e) {
      throw e.at("line " + line);
    } catch (CsvParseException e) {
      throw new InputException(
          "after line %s a row is too long, or a quotation mark is never closed. Export it again."
              .formatted(line),
          e);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Iterator<CsvRecord> records(Reader text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .maxBufferSize(2 * LineReader.LONGEST)
        .build(
            CsvRecordHandler.of(
                limits ->
                    limits.maxRecordSize(4 * LineReader.LONGEST).maxFieldSize(LineReader.LONGEST)),
            text)
        .iterator();
  }

  private static List<String> cleaned(CsvRecord record) {
    List<String> fields = new ArrayList<>(record.getFieldCount());
    for (String field : record.getFields()) {
      fields.add(field.replace('\u00A0', ' ').strip());
    }
    return fields;
  }
}
