package org.cellbench.profile.format.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellbench.profile.format.source.Token.Kind;
import org.cellbench.units.InputException;

/** Works out the Python lists that are put together from others, with +, *, slices or extend. */
final class Joins {
  private static final Set<String> WRAPPERS = Set.of("bytes", "bytearray", "list", "tuple");

  /** {@code parts} are the lines on which the named lists that went into it start. */
  record Join(String name, Token start, List<Long> values, Set<Integer> parts) {}

  /** The statements that are no join. */
  final List<Node> rest = new ArrayList<>();

  final List<Join> found = new ArrayList<>();

  private final Map<String, Join> known = new HashMap<>();
  private final Set<String> assigned = new HashSet<>();
  private final Set<Integer> parts = new HashSet<>();
  private boolean joined;

  Joins(List<Node> nodes) {
    int start = 0;
    for (int end = 1; end <= nodes.size(); end++) {
      if (end == nodes.size() || nodes.get(end).first().startsLine()) {
        if (!isJoin(nodes.subList(start, end))) {
          rest.addAll(nodes.subList(start, end));
        }
        start = end;
      }
    }
  }

  private boolean isJoin(List<Node> statement) {
    Token start = statement.get(0).first();
    String name = start.text();
    List<String> words = statement.stream().map(node -> node.first().text()).toList();
    if (words.size() < 3 || !start.is(Kind.NAME)) {
      return false;
    }
    boolean extending =
        words.get(1).equals("+=") || words.subList(1, 3).equals(List.of(".", "extend"));
    List<Node> sum = new ArrayList<>();
    boolean once = true;
    if (extending) {
      sum.addAll(List.of(start, start.reading(Kind.MARK, "+")));
      sum.addAll(statement.subList(words.get(1).equals("+=") ? 2 : 3, words.size()));
    } else if (List.of("=", ":").contains(words.get(1))) {
      sum.addAll(statement.subList(words.indexOf("=") + 1, words.size()));
      once = assigned.add(name);
    } else if (name.equals("return")) {
      sum.addAll(statement.subList(1, words.size()));
    } else if (!List.of(".", "[").contains(words.get(1))) {
      return false;
    }
    parts.clear();
    joined = false;
    // A list that is set twice, as under an if, or changed in any other way, is no longer known.
    Optional<List<Long>> values = sum(sum);
    Join earlier = known.remove(name);
    if (extending) {
      found.remove(earlier);
    }
    if (values.isEmpty()) {
      return false;
    }
    var join = new Join(name.equals("return") ? "" : name, start, values.get(), Set.copyOf(parts));
    if (once) {
      known.put(name, join);
    }
    if (joined) {
      found.add(join);
    }
    return joined;
  }

  private Optional<List<Long>> sum(List<Node> nodes) {
    List<Long> values = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= nodes.size(); end++) {
      if (end == nodes.size() || nodes.get(end).is("+")) {
        Optional<List<Long>> term = term(nodes.subList(start, end));
        if (term.isEmpty() || values.size() + term.get().size() > Entries.MOST) {
          return Optional.empty();
        }
        values.addAll(term.get());
        joined |= start > 0;
        start = end + 1;
      }
    }
    return Optional.of(values);
  }

  private Optional<List<Long>> term(List<Node> nodes) {
    int size = nodes.size();
    Join part = size == 1 ? known.get(nodes.get(0).first().text()) : null;
    if (size == 3 && nodes.get(1).is("*")) {
      int list = nodes.get(0).is(Kind.NUMBER) ? 2 : 0;
      return term(nodes.subList(list, list + 1))
          .flatMap(once -> repeated(once, nodes.subList(2 - list, 3 - list)));
    } else if (size == 2
        && WRAPPERS.contains(nodes.get(0).first().text())
        && nodes.get(1) instanceof Group call
        && call.is("(")) {
      return call.nodes.isEmpty()
          ? Optional.of(List.of())
          : sum(call.nodes).or(() -> repeated(List.of(0L), call.nodes));
    } else if (size == 2 && nodes.get(1) instanceof Group bounds && bounds.is("[")) {
      return term(nodes.subList(0, 1)).flatMap(whole -> slice(whole, bounds.nodes));
    } else if (size == 4 && nodes.get(2).is("fromhex") && nodes.get(3) instanceof Group call) {
      return strings(call.nodes, true);
    } else if (size == 1 && nodes.get(0) instanceof Group group) {
      return group(group);
    } else if (part != null) {
      parts.add(part.start.line());
      parts.addAll(part.parts);
      return Optional.of(part.values);
    }
    return strings(nodes, false);
  }

  private Optional<List<Long>> group(Group group) {
    if (group.is("(") && group.nodes.stream().noneMatch(node -> node.is(","))) {
      return group.closed() ? sum(group.nodes) : Optional.empty();
    }
    if (group.closed()
        && !group.is("{")
        && Group.items(group.nodes).stream().anyMatch(Joins::isStarred)) {
      return unpacked(group);
    }
    var entries = new Entries(group.first(), Language.PYTHON);
    entries.addAll(entries.compiledItems(group));
    return group.is("{") ? Optional.empty() : entries.inOrder();
  }

  private static boolean isStarred(List<Node> item) {
    return !item.isEmpty() && item.get(0).is("*");
  }

  /** [*a, 1, *b] */
  private Optional<List<Long>> unpacked(Group group) {
    List<Long> values = new ArrayList<>();
    for (List<Node> item : Group.items(group.nodes)) {
      Optional<List<Long>> some =
          isStarred(item) ? sum(item.subList(1, item.size())) : number(item).map(List::of);
      if (some.isEmpty() || values.size() > Entries.MOST) {
        return Optional.empty();
      }
      values.addAll(some.get());
    }
    joined = true;
    return Optional.of(values);
  }

  /** Only from one place to another within the list, with no step. */
  private static Optional<List<Long>> slice(List<Long> whole, List<Node> bounds) {
    int colon = bounds.stream().map(node -> node.first().text()).toList().indexOf(":");
    if (colon < 0) {
      return Optional.empty();
    }
    long from = colon == 0 ? 0 : number(bounds.subList(0, colon)).orElse(-1L);
    long to =
        colon == bounds.size() - 1
            ? whole.size()
            : number(bounds.subList(colon + 1, bounds.size())).orElse(-1L);
    return from < 0 || from > to || to > whole.size()
        ? Optional.empty()
        : Optional.of(whole.subList((int) from, (int) to));
  }

  private static Optional<List<Long>> strings(List<Node> nodes, boolean hex) {
    if (nodes.isEmpty()
        || !nodes.stream()
            .allMatch(
                one -> one.is(Kind.STRING) && (hex || one.first().text().matches("(?is)b.*")))) {
      return Optional.empty();
    }
    var entries = new Entries(nodes.get(0).first(), Language.PYTHON);
    nodes.forEach(node -> entries.addString(node.first(), hex));
    return entries.inOrder();
  }

  private static Optional<List<Long>> repeated(List<Long> once, List<Node> times) {
    return number(times)
        .filter(count -> count >= 0 && count <= Entries.MOST)
        .map(
            count ->
                Collections.nCopies(count.intValue(), once).stream()
                    .flatMap(List::stream)
                    .toList());
  }

  private static Optional<Long> number(List<Node> nodes) {
    try {
      return nodes.isEmpty()
          ? Optional.empty()
          : Optional.of(Expression.value(nodes, Language.PYTHON));
    } catch (InputException unknown) {
      return Optional.empty();
    }
  }
}
