package org.cellbench.profile.format.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellbench.profile.format.source.Token.Kind;
import org.cellbench.units.InputException;

/** The macros that a C file has defined so far, and their expansion. */
final class Macros {
  private static final int DEEPEST = 64;
  private static final int MOST_STEPS = 2_000_000;

  /** {@code parameters} is empty for a macro that takes no brackets. */
  record Macro(boolean defined, Optional<List<String>> parameters, List<Token> body) {
    static final Macro UNDEFINED = new Macro(false, Optional.empty(), List.of());

    /** From what follows the name in a #define. */
    static Macro of(List<Token> rest) {
      if (rest.isEmpty() || !rest.get(0).is("(") || rest.get(0).spaced()) {
        return new Macro(true, Optional.empty(), rest);
      }
      List<Token> head = rest.stream().takeWhile(token -> !token.is(")")).toList();
      return new Macro(
          true,
          Optional.of(head.stream().filter(one -> one.is(Kind.NAME)).map(Token::text).toList()),
          rest.subList(Math.min(rest.size(), head.size() + 1), rest.size()));
    }
  }

  private final Map<String, Macro> known = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> expanding = new HashSet<>();
  private int steps;

  /** Empty if the file does not settle it. */
  Optional<Macro> get(String name) {
    return Optional.ofNullable(known.get(name));
  }

  void set(String name, Optional<Macro> macro) {
    macro.ifPresentOrElse(one -> known.put(name, one), () -> known.remove(name));
  }

  boolean wasUsed(String name) {
    return used.contains(name);
  }

  List<Token> expand(List<Token> tokens) throws InputException {
    return expand(tokens, 0);
  }

  private List<Token> expand(List<Token> tokens, int depth) throws InputException {
    List<Token> out = new ArrayList<>();
    int at = 0;
    while (at < tokens.size()) {
      Token token = tokens.get(at++);
      spend(depth, token);
      Macro macro = known.getOrDefault(token.text(), Macro.UNDEFINED);
      List<String> parameters = macro.parameters.orElse(List.of());
      List<List<Token>> arguments = new ArrayList<>();
      int end = macro.parameters.isPresent() ? arguments(tokens, at, arguments) : at;
      if (!macro.defined
          || expanding.contains(token.text())
          || end < 0
          || arguments.size() != parameters.size()) {
        out.add(token);
        continue;
      }
      List<Token> body = new ArrayList<>();
      for (Token part : macro.body) {
        int index = parameters.indexOf(part.text());
        body.addAll(
            index < 0
                ? List.of(token.reading(part.kind(), part.text()))
                : expand(arguments.get(index), depth + 1));
      }
      used.add(token.text());
      expanding.add(token.text());
      out.addAll(expand(body, depth + 1));
      expanding.remove(token.text());
      at = end;
    }
    return out;
  }

  /** Returns the index after the closing bracket, or -1 if there is no call. */
  private int arguments(List<Token> tokens, int opener, List<List<Token>> into)
      throws InputException {
    if (opener == tokens.size() || !tokens.get(opener).is("(")) {
      return -1;
    }
    int open = 0;
    int start = opener + 1;
    for (int at = opener; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      spend(0, token);
      open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      if ((open == 0 && at > opener + 1) || (open == 1 && token.is(","))) {
        into.add(tokens.subList(start, at));
        start = at + 1;
      }
      if (open == 0) {
        return at + 1;
      }
    }
    return -1;
  }

  private void spend(int depth, Token token) throws InputException {
    if (++steps > MOST_STEPS || depth > DEEPEST) {
      throw new InputException(
          "line %s: its macros expand too far to follow. Copy the array into a file of its own."
              .formatted(token.line()));
    }
  }
}
