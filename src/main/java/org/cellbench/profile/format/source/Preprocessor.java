package org.cellbench.profile.format.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellbench.profile.format.source.Branch.State;
import org.cellbench.profile.format.source.Macros.Macro;
import org.cellbench.profile.format.source.Token.Kind;
import org.cellbench.units.InputException;

/**
 * Follows #define and #if as far as one file can settle them. Every branch is kept, with its tokens
 * marked, since each may hold the settings of some build.
 */
final class Preprocessor {
  private static final int DEEPEST = 64;

  /** A macro with this many commas may be a list that only other files use. */
  private static final int LIST_COMMAS = 3;

  private final Macros macros = new Macros();
  private final List<Token> out = new ArrayList<>();
  private final Deque<Conditional> open = new ArrayDeque<>();
  private final Map<Token, List<Token>> lists = new LinkedHashMap<>();
  private Branch branch = Branch.TOP;

  /** From an #if to its #endif. */
  private static final class Conditional {
    final Branch around;
    final String opening;
    final Map<String, Optional<Macro>> before = new HashMap<>();
    final Map<String, Optional<Macro>> after = new HashMap<>();
    final Set<State> seen = EnumSet.noneOf(State.class);

    Conditional(Branch around, String opening) {
      this.around = around;
      this.opening = opening;
    }
  }

  private Preprocessor() {}

  static List<Token> run(List<Token> tokens) throws InputException {
    Preprocessor run = new Preprocessor();
    int at = 0;
    while (at < tokens.size()) {
      int end = endOfRun(tokens, at);
      List<Token> part = tokens.subList(at, end).stream().map(one -> one.in(run.branch)).toList();
      if (!isDirective(tokens.get(at))) {
        run.out.addAll(run.macros.expand(part));
      } else if (part.size() > 1) {
        List<Token> next = tokens.subList(end, end < tokens.size() ? endOfRun(tokens, end) : end);
        run.directive(part, next);
      }
      at = end;
    }
    run.declareUnusedLists();
    return run.out;
  }

  /** Of one directive, or of the code up to the next. */
  private static int endOfRun(List<Token> tokens, int start) {
    boolean directive = isDirective(tokens.get(start));
    int end = start + 1;
    while (end < tokens.size()
        && !(directive ? tokens.get(end).startsLine() : isDirective(tokens.get(end)))) {
      end++;
    }
    return end;
  }

  private static boolean isDirective(Token token) {
    return token.startsLine() && token.is("#");
  }

  private void directive(List<Token> line, List<Token> next) throws InputException {
    String word = line.get(1).text();
    List<Token> rest = line.subList(2, line.size());
    String text = "%.60s".formatted(Group.text(line));
    if (word.equals("define") && !rest.isEmpty()) {
      define(rest.get(0), Macro.of(rest.subList(1, rest.size())));
    } else if (word.equals("undef") && !rest.isEmpty()) {
      set(rest.get(0).text(), Optional.of(Macro.UNDEFINED));
    } else if (word.equals("include")) {
      // Inside an array this makes an entry that cannot be read, as it should.
      out.add(line.get(0).reading(Kind.NAME, text));
      out.add(line.get(0).reading(Kind.MARK, ","));
    } else if (word.startsWith("if")) {
      if (open.size() == DEEPEST) {
        throw new InputException(
            "line %s: #if is nested too deeply. Copy the array into a file of its own."
                .formatted(line.get(0).line()));
      }
      open.addFirst(new Conditional(branch, text));
      boolean guard =
          word.equals("ifndef")
              && out.isEmpty()
              && open.size() == 1
              && Group.text(next).equals("#define " + Group.text(rest));
      enter(guard ? "" : text, guard ? State.TAKEN : test(word, rest));
    } else if (word.startsWith("el") && !open.isEmpty()) {
      leave();
      boolean last = word.equals("else");
      enter(
          last ? "#else of " + open.getFirst().opening : text,
          last ? State.TAKEN : test(word, rest));
    } else if (word.equals("endif") && !open.isEmpty()) {
      leave();
      Conditional ended = open.removeFirst();
      branch = ended.around;
      ended.after.forEach(this::set);
    }
  }

  private void define(Token name, Macro macro) {
    set(name.text(), Optional.of(macro));
    if (macro.parameters().isEmpty()
        && macro.body().stream().filter(token -> token.is(",")).count() >= LIST_COMMAS) {
      lists.put(name, macro.body());
    }
  }

  private void set(String name, Optional<Macro> macro) {
    if (!open.isEmpty()) {
      open.getFirst().before.putIfAbsent(name, macros.get(name));
    }
    macros.set(name, macro);
  }

  private void enter(String text, State own) {
    Conditional conditional = open.getFirst();
    State state = own;
    if (own != State.DISABLED && conditional.seen.contains(State.TAKEN)) {
      state = State.SKIPPED;
    } else if (own == State.TAKEN && conditional.seen.contains(State.UNKNOWN)) {
      state = State.UNKNOWN;
    }
    conditional.seen.add(state);
    branch = new Branch(conditional.around, text, state);
  }

  /** The next branch must not see this one's macros; what follows the #endif may. */
  private void leave() {
    Conditional conditional = open.getFirst();
    conditional.before.forEach(
        (name, earlier) -> {
          if (branch.state == State.TAKEN) {
            conditional.after.put(name, macros.get(name));
          } else if (branch.state == State.UNKNOWN) {
            conditional.after.put(name, Optional.empty());
          }
          macros.set(name, earlier);
        });
    conditional.before.clear();
  }

  private State test(String word, List<Token> condition) throws InputException {
    if (word.endsWith("def")) {
      return macros
          .get(Group.text(condition))
          .map(macro -> macro.defined() != word.endsWith("ndef") ? State.TAKEN : State.SKIPPED)
          .orElse(State.UNKNOWN);
    }
    if (Group.text(condition).equals("0")) {
      return State.DISABLED;
    }
    List<Token> expanded = macros.expand(withoutDefined(condition));
    try {
      return Expression.value(Group.nest(expanded), Language.C) != 0 ? State.TAKEN : State.SKIPPED;
    } catch (InputException unsettled) {
      return State.UNKNOWN;
    }
  }

  /** "defined(X)" becomes "(1)" or "(0)" where that is known, and otherwise stays unreadable. */
  private List<Token> withoutDefined(List<Token> condition) {
    List<Token> tokens = new ArrayList<>();
    boolean asking = false;
    for (Token token : condition) {
      if (token.is("defined")) {
        asking = true;
      } else if (asking && token.is(Kind.NAME)) {
        asking = false;
        tokens.add(
            macros
                .get(token.text())
                .map(macro -> token.reading(Kind.NUMBER, macro.defined() ? "1" : "0"))
                .orElse(token));
      } else {
        tokens.add(token);
      }
    }
    return tokens;
  }

  private void declareUnusedLists() throws InputException {
    for (Map.Entry<Token, List<Token>> list : lists.entrySet()) {
      Token name = list.getKey();
      if (!macros.wasUsed(name.text())) {
        out.addAll(List.of(name.reading(Kind.MARK, ";"), name, name.reading(Kind.MARK, "=")));
        out.add(name.reading(Kind.MARK, "{"));
        out.addAll(macros.expand(list.getValue()));
        out.add(name.reading(Kind.MARK, "}"));
      }
    }
  }
}
