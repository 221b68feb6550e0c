package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.units.InputException;

/** Makes typed JSON parsable without moving any line: lifts out comments and trailing commas. */
final class JsonCleaner {
  static final int DEEPEST = 32;
  private static final String OPENING_QUOTES = "\"'“”„‘";

  /** A comment's line of text, and where it stood. */
  record Comment(int line, String text) {}

  private final String source;
  private final StringBuilder json = new StringBuilder();
  private final List<Comment> comments = new ArrayList<>();
  private int at;
  private int line = 1;

  JsonCleaner(String text) throws InputException {
    source = text.replace("\r\n", "\n").replace('\r', '\n');
    clean();
  }

  String json() {
    return json.toString();
  }

  List<Comment> comments() {
    return comments;
  }

  private void clean() throws InputException {
    int depth = 0;
    int pendingComma = -1;
    while (at < source.length()) {
      char c = source.charAt(at);
      if (c == '#' || source.startsWith("//", at)) {
        int end = source.indexOf('\n', at);
        comment(at + (c == '#' ? 1 : 2), end < 0 ? source.length() : end, 0);
      } else if (source.startsWith("/*", at)) {
        int end = source.indexOf("*/", at + 2);
        if (end < 0) {
          throw new InputException(
              "line %s: this comment never ends. Close it with */.".formatted(line));
        }
        comment(at + 2, end, 2);
      } else if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF') {
        emit(c == '\n' ? c : ' ');
      } else if (OPENING_QUOTES.indexOf(c) >= 0) {
        pendingComma = -1;
        string(c);
      } else {
        boolean closes = c == '}' || c == ']';
        if (closes && pendingComma >= 0) {
          json.setCharAt(pendingComma, ' ');
        }
        depth += closes ? -1 : c == '{' || c == '[' ? 1 : 0;
        if (depth > DEEPEST) {
          throw new InputException(
              "line %s: it is nested deeper than %s levels, which no profile is. Check that this is the right file."
                  .formatted(line, DEEPEST));
        }
        pendingComma = c == ',' ? json.length() : -1;
        emit(c);
      }
    }
  }

  private void comment(int from, int to, int closerLength) {
    String[] lines = source.substring(from, to).split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      if (i > 0) {
        json.append('\n');
        line++;
      }
      if (!lines[i].isBlank()) {
        comments.add(new Comment(line, lines[i].strip()));
      }
    }
    json.append(' ');
    at = to + closerLength;
  }

  /** A string opened by a word processor's quote may be closed by any of its relatives. */
  private void string(char opener) throws InputException {
    String closers =
        switch (opener) {
          case '"' -> "\"";
          case '\'', '‘' -> "'’";
          default -> "\"“”";
        };
    int opened = line;
    emit('"');
    while (at < source.length() && closers.indexOf(source.charAt(at)) < 0) {
      char c = source.charAt(at);
      if (c == '\\' && at + 1 < source.length()) {
        emit(c);
        c = source.charAt(at);
      } else if (c == '"') {
        json.append('\\');
      }
      emit(c);
    }
    if (at == source.length()) {
      throw new InputException(
          "line %s: a quote is never closed. Look for a missing one here or above."
              .formatted(opened));
    }
    emit('"');
  }

  private void emit(char c) {
    json.append(c);
    line += source.charAt(at++) == '\n' ? 1 : 0;
  }
}
