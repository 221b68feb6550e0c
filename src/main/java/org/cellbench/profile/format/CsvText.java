package org.cellbench.profile.format;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/** Keeps text as text on its way through a spreadsheet, by a leading apostrophe. */
public final class CsvText {
  private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}=+\\-@'\"#＝＋－＠]");

  /** Numbers, dates, times and truth values, all of which a spreadsheet would rewrite. */
  private static final Pattern VALUE =
      Pattern.compile(
          "(?i)true|false|[^\\p{L}]*+(?:(?:e|am|pm|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6})[^\\p{L}]*+)?");

  /** A spreadsheet that splits at semicolons or tabs must not find a formula inside a note. */
  private static final QuoteStrategy OTHER_SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteNonEmpty(int line, int field, String value) {
          return value.contains(";") || value.contains("\t");
        }
      };

  private CsvText() {}

  /** One row of a CSV file, with its line end. */
  public static String row(List<String> cells) {
    StringWriter out = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().quoteStrategy(OTHER_SEPARATORS).build(out)) {
      csv.writeRecord(cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  /** For text that may be a number, but never a formula. */
  static String noFormula(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** For a name or a note. */
  public static String text(String text) {
    return !text.isEmpty() && VALUE.matcher(text).matches() ? "'" + text : noFormula(text);
  }

  /** Undoes either, and also ="...", by which others force a cell to be text. */
  static String read(String cell) {
    if (cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"")) {
      return cell.substring(2, cell.length() - 1);
    }
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }
}
