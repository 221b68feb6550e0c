package org.cellbench.profile.format.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cellbench.profile.format.source.Token.Kind;

/** Cuts source text into tokens, and drops its comments. Lines end in \n alone. */
final class Lexer {
  private static final Set<String> PAIRS =
      Set.of(
          "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "::", "//", "**", "|=", "&=", "^=", "+=",
          "-=", "++", "--");
  private static final Set<String> PYTHON_PREFIXES = Set.of("b", "B", "r", "f", "u", "rb", "br");

  private final String text;
  private final boolean python;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int line = 1;
  private boolean startsLine = true;
  private boolean spaced;

  private Lexer(String text, Language language) {
    this.text = text;
    python = language == Language.PYTHON;
  }

  static List<Token> tokens(String text, Language language) {
    Lexer lexer = new Lexer(text, language);
    while (lexer.at < text.length()) {
      lexer.next();
    }
    return lexer.tokens;
  }

  private void next() {
    char c = text.charAt(at);
    if (text.startsWith("\\\n", at)) {
      skipTo(at + 2);
    } else if (Character.isWhitespace(c)) {
      startsLine |= c == '\n';
      skipTo(at + 1);
    } else if (text.startsWith("/*", at)) {
      skipTo(after("*/", at + 2));
    } else if ((python && c == '#') || (text.startsWith("//", at) && !divides())) {
      skipTo(endOfLine());
    } else if (c == '"' || c == '\'') {
      add(Kind.STRING, endOfString(at));
    } else if (Character.isLetterOrDigit(c) || c == '_') {
      word(Character.isDigit(c));
    } else if (text.startsWith("...", at)) {
      add(Kind.MARK, at + 3);
    } else {
      boolean pair = at + 2 <= text.length() && PAIRS.contains(text.substring(at, at + 2));
      add(Kind.MARK, at + (pair ? 2 : 1));
    }
  }

  /** Where Python cannot divide, the slashes are a comment from some other language. */
  private boolean divides() {
    if (!python || tokens.isEmpty()) {
      return false;
    }
    Token last = tokens.get(tokens.size() - 1);
    return !last.is(Kind.MARK) || last.is(")");
  }

  private void word(boolean number) {
    int end = at;
    while (isWordPart(end)
        || (number && text.startsWith(".", end) && !text.startsWith("..", end))
        || (number && !python && text.startsWith("'", end) && isWordPart(end + 1))) {
      end++;
    }
    String word = text.substring(at, end);
    boolean quoted = text.startsWith("\"", end) || text.startsWith("'", end);
    if (quoted && python && PYTHON_PREFIXES.contains(word)) {
      add(Kind.STRING, endOfString(end));
    } else if (!python && word.equals("R") && text.startsWith("\"", end)) {
      int body = after("(", end);
      add(
          Kind.STRING,
          after(")" + text.substring(end + 1, Math.max(end + 1, body - 1)) + "\"", body));
    } else {
      add(number ? Kind.NUMBER : Kind.NAME, end);
    }
  }

  private boolean isWordPart(int index) {
    return index < text.length()
        && (Character.isLetterOrDigit(text.charAt(index)) || text.charAt(index) == '_');
  }

  /** A string that is never closed ends with its line. */
  private int endOfString(int start) {
    String quote = text.substring(start, start + 1);
    if (python && text.startsWith(quote.repeat(3), start)) {
      quote = quote.repeat(3);
    }
    int end = start + quote.length();
    while (end < text.length() && !text.startsWith(quote, end)) {
      if (text.charAt(end) == '\n' && quote.length() == 1) {
        return end;
      }
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    return Math.min(text.length(), end + quote.length());
  }

  /** In C, a backslash at its end carries a comment on to the next line. */
  private int endOfLine() {
    int end = text.indexOf('\n', at);
    while (!python && end > 0 && text.charAt(end - 1) == '\\') {
      end = text.indexOf('\n', end + 1);
    }
    return end < 0 ? text.length() : end;
  }

  private int after(String mark, int from) {
    int found = text.indexOf(mark, from);
    return found < 0 ? text.length() : found + mark.length();
  }

  private void add(Kind kind, int end) {
    tokens.add(new Token(kind, text.substring(at, end), line, startsLine, spaced, Branch.TOP));
    skipTo(end);
    startsLine = false;
    spaced = false;
  }

  private void skipTo(int end) {
    for (; at < end; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
    spaced = true;
  }
}
