package org.cellbench.service.log;

import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.chip.Sample;
import org.cellbench.units.Numbers;

/**
 * Turns rows of raw register bytes into the text of a recording, line for line under a header, so
 * that their times and their damage are dealt with as any log's are.
 */
final class RegisterRows extends Reader {
  private static final int MAX_LINE = 4096;
  private static final int FEWEST_BYTES = 32;
  private static final int MOST_LEADING_NUMBERS = 2;
  private static final Pattern TOKEN =
      Pattern.compile("(?i)0x\\p{XDigit}{1,2}|[^\\s,;|{}\"\\[\\]]+");
  private static final Pattern BYTE = Pattern.compile("(?i)(?:0x)?\\p{XDigit}{1,2}|[0-2]\\d\\d");
  private static final Pattern UNBROKEN = Pattern.compile("(?<!\\p{XDigit})\\p{XDigit}{64,}");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}[T,;\\s]+)?\\d+:\\d\\d(?::\\d\\d)?(?:\\.\\d+)?(?:"
              + " ?[ap]m|z|[+-]\\d\\d:\\d\\d)?|(?<!\\w)\\d+(?:\\.\\d+)?(?: ?m?s\\b)?");

  /** {@code time} is empty if nothing like one stands before the bytes. */
  private record Decoded(String time, int length, Sample sample) {}

  private final BufferedReader source;
  private final LogOptions options;
  private final Decoded first;
  private final List<Column> columns;
  private String pending;
  private int position;
  private long line;
  private long samples;
  private long leftOut;
  private long firstLeftOut;

  private RegisterRows(BufferedReader source, LogOptions options, Decoded first) {
    this.source = source;
    this.options = options;
    this.first = first;
    columns = new LogRow(first.sample).columns().stream().sorted(Column.FILE_ORDER).toList();
    pending =
        (first.time.isEmpty() ? "Row," : "Time,")
            + columns.stream().skip(1).map(Column::name).collect(joining(","))
            + "\n";
  }

  /** Present if two of the first lines are rows of the chip's registers. One alone is a dump. */
  static Optional<RegisterRows> open(List<String> head, BufferedReader source, LogOptions options) {
    List<Decoded> rows = head.stream().flatMap(line -> decode(line, options).stream()).toList();
    if (rows.size() < 2) {
      return Optional.empty();
    }
    // A capture may start in the middle of a row.
    Decoded usual = rows.get(rows.get(0).length == rows.get(1).length ? 0 : 1);
    return Optional.of(new RegisterRows(source, options, usual));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    notes.add(
        "Each row was decoded as %s register bytes of the %s."
            .formatted(first.length, options.chip().title()));
    // A rehearsal has said so already.
    options.board().assumption().filter(any -> options.packCells().isEmpty()).ifPresent(notes::add);
    if (leftOut > 0) {
      notes.add(
          "%s with no whole row of registers %s left out, starting with line %s."
              .formatted(
                  Numbers.count(leftOut, "line"), leftOut == 1 ? "was" : "were", firstLeftOut));
    }
    return notes;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (position == pending.length()) {
      Optional<String> text = nextLine();
      if (text.isEmpty()) {
        return -1;
      }
      pending = translate(text.get()) + "\n";
      position = 0;
    }
    int count = Math.min(length, pending.length() - position);
    pending.getChars(position, position + count, buffer, offset);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  /** Of an overlong line, only enough is kept to refuse it. */
  private Optional<String> nextLine() throws IOException {
    StringBuilder text = new StringBuilder();
    int c = source.read();
    if (c < 0) {
      return Optional.empty();
    }
    for (; c >= 0 && c != '\n' && c != '\r'; c = source.read()) {
      if (text.length() <= MAX_LINE) {
        text.append((char) c);
      }
    }
    source.mark(1);
    if (c == '\r' && source.read() != '\n') {
      source.reset();
    }
    line++;
    return Optional.of(text.toString());
  }

  private String translate(String text) {
    Optional<Decoded> row =
        decode(text, options)
            .filter(one -> one.length == first.length)
            .filter(one -> one.sample.cells().size() == first.sample.cells().size());
    if (row.isEmpty()) {
      if (text.chars().anyMatch(Character::isLetterOrDigit) && leftOut++ == 0) {
        firstLeftOut = line;
      }
      return "";
    }
    List<String> fields = new LogRow(row.get().sample).under(columns);
    fields.set(0, first.time.isEmpty() ? String.valueOf(samples++) : row.get().time);
    return String.join(",", fields);
  }

  private static Optional<Decoded> decode(String line, LogOptions options) {
    if (line.length() < 2 * FEWEST_BYTES || line.length() > MAX_LINE) {
      return Optional.empty();
    }
    String text = UNBROKEN.matcher(line).replaceAll(run -> run.group().replaceAll("..", " $0"));
    var tokens = TOKEN.matcher(text).results().toList();
    int start = tokens.size();
    while (start > 0 && BYTE.matcher(tokens.get(start - 1).group()).matches()) {
      start--;
    }
    // A time such as 20 has the look of a byte.
    for (int from = start;
        from <= start + MOST_LEADING_NUMBERS && from + FEWEST_BYTES <= tokens.size();
        from++) {
      List<String> words = tokens.stream().skip(from).map(token -> token.group()).toList();
      Optional<Sample> sample = bytes(words).flatMap(row -> sample(row, options));
      if (sample.isPresent()) {
        Matcher time = TIME.matcher(text.substring(0, tokens.get(from).start()));
        return Optional.of(
            new Decoded(
                time.find() ? time.group().replaceAll("[,;\\s]+", " ") : "",
                words.size(),
                sample.get()));
      }
    }
    return Optional.empty();
  }

  /** Only of a usual length, or the first byte could not be told from a number before it. */
  private static Optional<Sample> sample(byte[] row, LogOptions options) {
    return options
        .chip()
        .dumps()
        .filter(dumps -> dumps.lengths().contains(row.length))
        .flatMap(
            dumps ->
                dumps.registersIn(row).map(map -> dumps.readout(options.board(), map).sample()))
        .filter(sample -> !sample.cells().isEmpty());
  }

  /** In hex, unless some have three digits and none has a letter. */
  private static Optional<byte[]> bytes(List<String> words) {
    boolean decimal =
        words.stream().allMatch(word -> word.chars().allMatch(Character::isDigit))
            && words.stream().anyMatch(word -> word.length() == 3);
    byte[] bytes = new byte[words.size()];
    for (int i = 0; i < bytes.length; i++) {
      String word = words.get(i);
      int value =
          Integer.parseInt(
              word.substring(Math.max(word.indexOf('x'), word.indexOf('X')) + 1),
              decimal ? 10 : 16);
      if (value > 0xFF) {
        return Optional.empty();
      }
      bytes[i] = (byte) value;
    }
    return Optional.of(bytes);
  }
}
