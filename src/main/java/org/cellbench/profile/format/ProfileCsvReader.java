package org.cellbench.profile.format;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Field;
import org.cellbench.register.RegisterMap;
import org.cellbench.units.InputException;
import org.cellbench.units.TextDecoding;

/** Reads the CSV profile, whatever separates its cells and however its rows were sorted. */
final class ProfileCsvReader {
  private static final List<String> NEEDED = List.of("section", "name", "value");
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int HEADER_WITHIN_LINES = 100;
  private static final int LONGEST_HEADER = 10_000;
  private static final int MOST_ROWS = 5_000;

  /** A whole number that a spreadsheet has given decimals. */
  private static final Pattern PADDED_INTEGER = Pattern.compile("(\\d+)[.,]0{1,2}");

  private final List<String> lines;
  private final int headerIndex;
  private final char separator;
  private final List<String> header;
  private final boolean lastLineEnded;

  private ProfileCsvReader(
      List<String> lines,
      int headerIndex,
      char separator,
      List<String> header,
      boolean lastLineEnded) {
    this.lines = lines;
    this.headerIndex = headerIndex;
    this.separator = separator;
    this.header = header;
    this.lastLineEnded = lastLineEnded;
  }

  /** Empty unless the text has this table's header, which may have a title above it. */
  static Optional<ProfileCsvReader> of(String text) {
    List<String> lines = text.lines().toList();
    for (int index = 0; index < Math.min(lines.size(), HEADER_WITHIN_LINES); index++) {
      if (lines.get(index).length() > LONGEST_HEADER) {
        continue;
      }
      for (char separator : SEPARATORS) {
        String[] cells = lines.get(index).split("\\" + separator, -1);
        if (cells.length < NEEDED.size()) {
          continue;
        }
        List<String> names =
            Stream.of(cells)
                .map(name -> word(name.replaceAll("[\"'#]", "")).toLowerCase(Locale.ROOT))
                .toList();
        if (names.containsAll(NEEDED)) {
          boolean ended = text.endsWith("\n") || text.endsWith("\r");
          return Optional.of(new ProfileCsvReader(lines, index, separator, names, ended));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether saving over the file would lose a title or a column of the user's. */
  boolean holdsMore() {
    return headerIndex > 0
        || header.stream().anyMatch(name -> !NEEDED.contains(name) && !name.equals("description"));
  }

  ProfileWithRemarks read() throws InputException {
    for (String name : NEEDED) {
      if (header.indexOf(name) != header.lastIndexOf(name)) {
        throw new InputException(
            "line %s: two columns are called \"%s\". Rename one.".formatted(headerIndex + 1, name));
      }
    }
    JsonNode root = new JsonNode("the file", headerIndex + 1, null, new ArrayList<>());
    for (CsvRecord row : rows()) {
      add(root, row);
    }
    for (String name : List.of("format", "version", "chip")) {
      if (root.find(name).isEmpty()) {
        throw new InputException(
            "it has no row with the section \"profile\" and the name \"%s\". Put that back, or export the table again."
                .formatted(name));
      }
    }
    ProfileWithRemarks read = ProfileJsonReader.read(root, List.of());
    requireEverySetting(read.profile().chip().map(), root.require(ProfileEntry.SETTINGS));
    return read;
  }

  private List<CsvRecord> rows() throws InputException {
    String body = String.join("\n", lines.subList(headerIndex + 1, lines.size()));
    if (lines.get(headerIndex).contains(separator + " ")) {
      body = body.replaceAll("(\"[^\"]*+\")|(?<=[" + separator + "]) (?=\")", "$1");
    }
    try (Stream<CsvRecord> records =
        CsvReader.builder().fieldSeparator(separator).ofCsvRecord(body).stream()) {
      List<CsvRecord> rows = records.filter(row -> !isFiller(row)).limit(MOST_ROWS + 1).toList();
      if (rows.size() > MOST_ROWS) {
        throw new InputException(
            "it has over %s rows, which no profile has. Check that this is the right file."
                .formatted(MOST_ROWS));
      }
      return rows;
    } catch (CsvParseException e) {
      throw new InputException("a row has too many cells. Check that this is the right file.", e);
    }
  }

  /** An empty row, a comment, or the header again. */
  private boolean isFiller(CsvRecord row) {
    return word(row.getField(0)).startsWith("#")
        || NEEDED.stream().allMatch(name -> word(cell(row, name)).isEmpty())
        || NEEDED.stream().allMatch(name -> word(cell(row, name)).equalsIgnoreCase(name));
  }

  private void add(JsonNode root, CsvRecord row) throws InputException {
    int line = headerIndex + 1 + (int) row.getStartingLineNumber();
    String section = word(cell(row, "section"));
    String name = word(cell(row, "name"));
    if (section.isEmpty() || name.isEmpty()) {
      throw new InputException(
          "line %s: the row needs a section and a name, such as settings and OV. Fill them in, or delete the row."
              .formatted(line));
    }
    if (line == lines.size()
        && !lastLineEnded
        && row.getFieldCount() < header.size()
        && row.getFieldCount() <= header.indexOf("value") + 1) {
      throw new InputException(
          "line %s: the file ends in the middle of a row. Get a whole copy.".formatted(line));
    }
    boolean top = section.equalsIgnoreCase(ProfileEntry.TOP);
    JsonNode parent = root;
    for (String step :
        top ? new String[0] : section.replaceFirst("\\.$", "").split("\\.", JsonCleaner.DEEPEST)) {
      if (parent.find(step).isEmpty()) {
        parent.object().add(new JsonNode(step, line, null, new ArrayList<>()));
      }
      parent = parent.require(step);
    }
    boolean usersText = top && name.matches("(?i)name|notes");
    String value =
        usersText ? CsvText.read(cell(row, "value").stripLeading()) : word(cell(row, "value"));
    Matcher integer = PADDED_INTEGER.matcher(value);
    parent
        .object()
        .add(
            new JsonNode(
                name, line, !usersText && integer.matches() ? integer.group(1) : value, null));
  }

  /** In a table a row is lost too easily, by a filter or a short copy, to stand for a default. */
  private static void requireEverySetting(RegisterMap map, JsonNode given) throws InputException {
    List<Field> missing = new ArrayList<>(map.settings());
    for (JsonNode member : given.object()) {
      missing.remove(map.setting(member.name()));
    }
    if (!missing.isEmpty()) {
      throw new InputException(
          "it has no row for %s. A CSV profile lists every setting: add the rows, or get a whole copy."
              .formatted(missing.stream().map(Field::name).collect(joining(", "))));
    }
  }

  private String cell(CsvRecord row, String column) {
    int index = header.indexOf(column);
    return index < row.getFieldCount() ? row.getField(index) : "";
  }

  /** For any cell but a name or a note. */
  private static String word(String cell) {
    String plain = TextDecoding.folded(String.join(" ", NumberedLines.of(cell)));
    return CsvText.read(plain.strip()).strip();
  }
}
