package org.cellbench.service.log;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.TextDecoding;

/**
 * Streams the annotations of a recording, beside the reader of its samples. Each carries its own
 * time and holds no separator, so they are found whatever a spreadsheet has made of the table.
 */
public final class AnnotationReader implements AutoCloseable {
  /** A file with none this near its start has none at all, and is not read twice. */
  private static final int FIRST_WITHIN_CHARS = 200_000;

  private static final int LONGEST_FIELD = 65_536;
  private static final double HALF_LAST_DIGIT = 5e-7;
  private static final Pattern START =
      Pattern.compile(Annotation.START + "(-?\\d{1,15}(?:\\.\\d{1,9})?) ");

  /** An annotation with its time in seconds. One that was cut short or altered has no entries. */
  public record Timed(double time, Annotation annotation) {}

  private final Reader text;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder field = new StringBuilder();
  private int position;
  private int filled;
  private long allowance = FIRST_WITHIN_CHARS;

  private Optional<Timed> ahead;

  private AnnotationReader(Reader text) throws IOException {
    this.text = text;
    ahead = read();
  }

  /** A pipe cannot be read twice, so it has none. */
  public static AnnotationReader open(Path file) throws IOException {
    Reader text = Files.isRegularFile(file) ? TextDecoding.open(file) : Reader.nullReader();
    try {
      return new AnnotationReader(text);
    } catch (IOException e) {
      text.close();
      throw e;
    }
  }

  /** The next one, unless it lies after this time. */
  public Optional<Timed> nextUpTo(double time) throws IOException {
    Optional<Timed> due = ahead.filter(next -> next.time() <= time + HALF_LAST_DIGIT);
    if (due.isPresent()) {
      ahead = read();
    }
    return due;
  }

  private Optional<Timed> read() throws IOException {
    while (nextField()) {
      if (field.length() > Annotation.START.length() && field.indexOf(Annotation.START) >= 0) {
        Matcher start = START.matcher(field);
        if (start.find()) {
          allowance = Long.MAX_VALUE;
          return Optional.of(
              new Timed(Double.parseDouble(start.group(1)), parse(field.substring(start.end()))));
        }
      }
    }
    return Optional.empty();
  }

  private static Annotation parse(String rest) {
    List<String> words = List.of(rest.strip().split(" +", -1));
    try {
      return words.get(words.size() - 1).equals(Annotation.END)
          ? Annotation.parse(words.subList(0, words.size() - 1))
          : Annotation.NONE;
    } catch (IllegalArgumentException altered) {
      return Annotation.NONE;
    }
  }

  private boolean nextField() throws IOException {
    field.setLength(0);
    while (allowance-- > 0) {
      if (position == filled) {
        position = 0;
        filled = Math.max(0, text.read(buffer));
        if (filled == 0) {
          return !field.isEmpty();
        }
      }
      char next = buffer[position++];
      if (next < ' ' || next == ',' || next == ';' || next == '|' || next == '"' || next == '\'') {
        return true;
      }
      if (field.length() < LONGEST_FIELD) {
        field.append(Character.isSpaceChar(next) ? ' ' : next);
      }
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
