package org.cellbench.profile.format.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellbench.profile.format.source.Token.Kind;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;

/** Walks a source file, and collects whatever may be a list of whole numbers. */
public final class SourceLists {
  private static final Set<String> ASSIGNMENTS = Set.of("=", "|=", "&=", "^=", "+=", "-=");
  private static final Set<String> FROM_HEX = Set.of("fromhex", "unhexlify", "a2b_hex");
  private static final Set<String> REORDERING = Set.of("reversed", "sorted");

  private static final Set<String> SHIFTING = Set.of("reverse", "sort", "insert", "pop", "remove");

  private final Language language;
  private final List<Found> found = new ArrayList<>();

  /** The line on which code first changes a variable's entries. */
  private final Map<String, Integer> changes = new HashMap<>();

  private record Found(Entries entries, Declaration declaration, Set<Integer> parts) {}

  /** What a list takes over from the brackets around it. */
  private record Context(Declaration declaration, boolean reworked, boolean hex) {}

  private SourceLists(Language language) {
    this.language = language;
  }

  /** In the order of the file. Lines must end in \n alone. */
  public static List<NumberList> in(String text) throws InputException {
    Language language = Language.of(text);
    List<Token> tokens = Lexer.tokens(text, language);
    SourceLists lists = new SourceLists(language);
    List<Node> nodes =
        language == Language.C
            ? Group.nest(Preprocessor.run(tokens))
            : lists.withoutJoins(Group.nest(tokens));
    lists.walk(nodes, new Context(Declaration.NONE, false, false), false);
    return lists.found.stream()
        .map(
            one ->
                one.entries.as(one.declaration, one.parts, lists.changeOf(one.declaration.name())))
        .sorted(Comparator.comparingInt(NumberList::line))
        .toList();
  }

  private List<Node> withoutJoins(List<Node> nodes) {
    var joins = new Joins(nodes);
    for (Joins.Join join : joins.found) {
      var entries = new Entries(join.start(), language);
      join.values().forEach(entries::put);
      found.add(new Found(entries, new Declaration(join.name(), false, List.of()), join.parts()));
    }
    return joins.rest;
  }

  private Optional<Finding> changeOf(String name) {
    return Optional.ofNullable(changes.get(name))
        .map(
            line ->
                Finding.warning(
                    "The code changes %s on line %s, and that was not applied."
                        .formatted(name, line),
                    "These are the values that it starts with."));
  }

  /** With {@code rows}, the lists among the nodes are told apart by their number. */
  private void walk(List<Node> nodes, Context around, boolean rows) {
    int row = 0;
    int at = 0;
    while (at < nodes.size()) {
      Node node = nodes.get(at);
      int end = at + 1;
      while (node.is(Kind.STRING) && end < nodes.size() && nodes.get(end).is(Kind.STRING)) {
        end++;
      }
      noteChange(nodes, at);
      if (node instanceof Group || node.is(Kind.STRING)) {
        String before = at == 0 ? "" : nodes.get(at - 1).first().text();
        Context context =
            new Context(
                Declaration.before(nodes, at, language)
                    .orElse(rows ? around.declaration.row(row) : around.declaration),
                around.reworked || isReworked(before, nodes, end),
                FROM_HEX.contains(before));
        if (node instanceof Group group) {
          read(group, context, isEnum(nodes, at));
        } else {
          readString(nodes.subList(at, end), context, around.hex);
        }
      }
      row += node.is(",") ? 1 : 0;
      at = end;
    }
  }

  private static boolean isEnum(List<Node> nodes, int index) {
    return nodes.subList(Math.max(0, index - 5), index).stream().anyMatch(node -> node.is("enum"))
        && !nodes.get(index - 1).is("=");
  }

  private boolean isReworked(String before, List<Node> nodes, int end) {
    boolean followed = end < nodes.size() && !nodes.get(end).first().startsLine();
    return language == Language.PYTHON
        && (before.equals("+")
            || REORDERING.contains(before)
            || (followed && List.of("+", "*", "[").contains(nodes.get(end).first().text())));
  }

  private void noteChange(List<Node> nodes, int at) {
    if (at + 2 < nodes.size()
        && nodes.get(at + 1).is(".")
        && SHIFTING.contains(nodes.get(at + 2).first().text())) {
      changes.putIfAbsent(nodes.get(at).first().text(), nodes.get(at).first().line());
    }
    if (at + 3 < nodes.size()
        && nodes.get(at).is(Kind.NAME)
        && nodes.get(at + 1).is("[")
        && ASSIGNMENTS.contains(nodes.get(at + 2).first().text())
        && !nodes.get(at + 3).is("{")
        && !nodes.get(at + 3).is(Kind.STRING)) {
      changes.putIfAbsent(nodes.get(at).first().text(), nodes.get(at).first().line());
    }
  }

  private void read(Group group, Context context, boolean names) {
    Entries entries = new Entries(group.first(), language);
    List<List<Node>> items = entries.compiledItems(group);
    boolean block = group.nodes.stream().anyMatch(node -> node.is(";"));
    List<List<List<Node>>> rows = rowsOf(items);
    if (!block && !names && items.size() > 1 && items.size() <= Entries.MOST) {
      if (rows.isEmpty()) {
        if (holdsWholeNumbers(items, context.declaration)) {
          entries.addAll(items);
          keep(entries, group.first(), context);
        }
      } else if (rows.get(0).size() == 2 && firstsDiffer(rows)) {
        rows.stream()
            .map(SourceLists::addressFirst)
            .forEach(pair -> entries.addPair(pair.get(0), pair.get(1)));
        keep(entries, group.first(), withoutLength(context));
      } else if (rows.size() > 2 && rows.get(0).size() <= 16) {
        List<List<Node>> pages = rows.stream().flatMap(List::stream).toList();
        if (holdsWholeNumbers(pages, context.declaration)) {
          entries.addAll(pages);
          keep(entries, group.first(), withoutLength(context));
        }
      }
    }
    long lists =
        items.stream().filter(item -> item.stream().anyMatch(Group.class::isInstance)).count();
    walk(group.nodes, block ? new Context(Declaration.NONE, false, false) : context, lists > 1);
  }

  /** Its members may be named, as in {.reg = 0x4A, .val = 3}, and then come in either order. */
  private static List<List<Node>> addressFirst(List<List<Node>> pair) {
    int address =
        isDesignated(pair.get(1))
                && pair.get(1)
                    .get(1)
                    .first()
                    .text()
                    .matches("(?i)(?:reg_?)?addr(?:ess)?|reg(?:ister)?")
            ? 1
            : 0;
    return List.of(withoutMember(pair.get(address)), withoutMember(pair.get(1 - address)));
  }

  private static List<Node> withoutMember(List<Node> item) {
    return isDesignated(item) ? item.subList(3, item.size()) : item;
  }

  private static boolean isDesignated(List<Node> item) {
    return item.size() > 3 && item.get(0).is(".") && item.get(2).is("=");
  }

  private static Context withoutLength(Context context) {
    Declaration whole = context.declaration;
    return new Context(
        new Declaration(whole.name(), whole.ofBytes(), List.of()), context.reworked, context.hex);
  }

  /** Empty unless every item is a list, and all but the last are equally long. */
  private List<List<List<Node>>> rowsOf(List<List<Node>> items) {
    List<List<List<Node>>> rows = new ArrayList<>();
    for (List<Node> item : items) {
      if (item.size() != 1 || !(item.get(0) instanceof Group row)) {
        return List.of();
      }
      rows.add(Group.items(row.nodes));
      int width = rows.get(0).size();
      int own = rows.get(rows.size() - 1).size();
      boolean mayBeShort = rows.size() == items.size() && width > 2;
      if (width < 2
          || own > width
          || (own < width && !mayBeShort)
          || row.nodes.stream()
              .anyMatch(node -> !row.first().branch().equals(node.first().branch()))) {
        return List.of();
      }
    }
    return rows;
  }

  /** Addresses do not repeat, as the low bytes of settings do. */
  private static boolean firstsDiffer(List<List<List<Node>>> pairs) {
    return 10 * pairs.stream().map(pair -> Group.text(addressFirst(pair).get(0))).distinct().count()
        > 9L * pairs.size();
  }

  /** Not a table of words or of fractions, nor the arguments of a call. */
  private static boolean holdsWholeNumbers(List<List<Node>> items, Declaration declaration) {
    return declaration.ofBytes()
        || 2 * items.stream().filter(SourceLists::mayBeWhole).count() > items.size();
  }

  private static boolean mayBeWhole(List<Node> item) {
    String text = Group.text(item);
    return !text.contains(".")
        && ((item.size() == 1 && item.get(0).is(Kind.STRING))
            ? text.matches("(?i).(0x)?\\p{XDigit}{1,2}.")
            : !text.contains("\"") && text.chars().anyMatch(Character::isDigit));
  }

  private void readString(List<Node> parts, Context context, boolean hex) {
    boolean bytes =
        parts.stream()
            .map(part -> part.first().text())
            .anyMatch(
                text -> language == Language.C ? text.contains("\\x") : text.matches("(?is)b.*"));
    if (hex || bytes) {
      Token first = parts.get(0).first();
      Entries entries = new Entries(first, language);
      for (Node part : parts) {
        entries.addString(part.first(), hex);
        if (!part.first().branch().equals(first.branch())) {
          entries.refuse(part.first(), "an #if cuts through the string. Keep one branch.");
        }
      }
      keep(entries, first, withoutLength(context));
    }
  }

  private void keep(Entries entries, Token start, Context context) {
    if (context.reworked) {
      entries.refuse(
          start,
          "the list is cut, reordered or joined to what is not known, and no code is run. Write it"
              + " out as one list.");
    }
    found.add(new Found(entries, context.declaration, Set.of()));
  }
}
