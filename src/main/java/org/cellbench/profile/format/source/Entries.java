package org.cellbench.profile.format.source;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.profile.format.source.Branch.State;
import org.cellbench.profile.format.source.Token.Kind;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;

/** Reads the entries of one list, and keeps the first reason not to trust them. */
final class Entries {
  /** No chip's map is as long. */
  static final int MOST = 1024;

  /** What Python's hex() gives, and bytes typed with no 0x, which no compiler would take. */
  private static final Pattern LOOSE_HEX =
      Pattern.compile("(?i)(['\"]?)(?:0x)?(\\p{XDigit}{1,2})\\1");

  private final Token start;
  private final Language language;
  private final SortedMap<Long, Long> values = new TreeMap<>();
  private final Set<Finding> remarks = new LinkedHashSet<>();
  private Optional<String> problem = Optional.empty();
  private boolean indexed;
  private long next;

  Entries(Token start, Language language) {
    this.start = start;
    this.language = language;
  }

  /** Without the branches of an #if that the compiler skips. */
  List<List<Node>> compiledItems(Group group) {
    List<Node> kept = new ArrayList<>();
    for (Node node : group.nodes) {
      Branch branch = node.first().branch();
      if (branch.is(State.SKIPPED, start.branch())) {
        remarks.add(
            Finding.note(
                "The entries under %s were left out, as this file's own macros decide."
                    .formatted(branch.label()),
                ""));
      } else if (!branch.is(State.DISABLED, start.branch())) {
        kept.add(node);
        if (branch.is(State.UNKNOWN, start.branch())) {
          refuse(
              node.first(),
              "which entries are compiled depends on %s, which this file does not settle. Put a #define or an #undef above the array, or keep one branch."
                  .formatted(branch.label()));
        }
      }
    }
    if (!group.closed()) {
      refuse(start, "its bracket is never closed, so it may be cut short. Get a whole copy.");
    }
    return Group.items(kept);
  }

  void addAll(List<List<Node>> items) {
    List<Matcher> loose = items.stream().map(item -> LOOSE_HEX.matcher(Group.text(item))).toList();
    if (loose.stream().allMatch(Matcher::matches) && isLooseHex(loose)) {
      loose.forEach(entry -> put(Long.parseLong(entry.group(2), 16)));
    } else {
      items.forEach(this::add);
    }
  }

  private boolean isLooseHex(List<Matcher> entries) {
    boolean quoted = entries.stream().allMatch(entry -> !entry.group(1).isEmpty());
    boolean prefixed = entries.stream().allMatch(entry -> entry.group().matches("(?i).0x.*"));
    boolean bare = entries.stream().noneMatch(entry -> entry.group().matches("(?i).?0x.*"));
    return (quoted && prefixed)
        || (bare && entries.stream().anyMatch(entry -> entry.group(2).matches("\\d\\D")));
  }

  /** "VALUE", C's "[INDEX] = VALUE" and "[FIRST ... LAST] = VALUE", or Python's "INDEX: VALUE". */
  private void add(List<Node> item) {
    int colon = item.stream().map(node -> node.first().text()).toList().indexOf(":");
    if (item.size() > 2 && item.get(0) instanceof Group place && item.get(1).is("=")) {
      int dots = place.nodes.stream().map(node -> node.first().text()).toList().indexOf("...");
      next = value(dots < 0 ? place.nodes : place.nodes.subList(0, dots));
      long last = dots < 0 ? next : value(place.nodes.subList(dots + 1, place.nodes.size()));
      long value = value(item.subList(2, item.size()));
      indexed = true;
      do {
        put(value);
      } while (next <= last && values.size() <= MOST);
    } else if (language == Language.PYTHON && colon > 0 && start.is("{")) {
      addPair(item.subList(0, colon), item.subList(colon + 1, item.size()));
    } else {
      put(value(item));
    }
  }

  void addPair(List<Node> index, List<Node> value) {
    next = value(index);
    indexed = true;
    put(value(value));
  }

  void addString(Token string, boolean hex) {
    try {
      if (!hex) {
        Literals.characters(string, language).forEach(this::put);
        return;
      }
      String digits = Literals.content(string).replaceAll("\\s", "");
      if (digits.length() % 2 != 0 || !digits.matches("\\p{XDigit}*+")) {
        throw new InputException("is not pairs of hex digits");
      }
      for (int at = 0; at < digits.length(); at += 2) {
        put(Long.parseLong(digits.substring(at, at + 2), 16));
      }
    } catch (InputException e) {
      refuse(string, "%.30s %s. Mend that string.".formatted(string.text(), e.getMessage()));
    }
  }

  /** Empty if they cannot be trusted. */
  Optional<List<Long>> inOrder() {
    return problem.isPresent() ? Optional.empty() : Optional.of(List.copyOf(values.values()));
  }

  void put(long value) {
    values.put(next++, value);
  }

  private long value(List<Node> nodes) {
    if (nodes.isEmpty()) {
      refuse(start, "an entry is empty. Look for two commas in a row.");
      return 0;
    }
    try {
      long value = Expression.value(nodes, language);
      String text = Group.text(nodes);
      if (nodes.get(0).is(Kind.NUMBER) && value > 7 && text.matches("0\\d+[uUlL]*")) {
        remarks.add(
            Finding.note(
                "On line %s, %s is octal to a compiler, and was read as %s."
                    .formatted(nodes.get(0).first().line(), text, value),
                ""));
      }
      return value;
    } catch (InputException e) {
      refuse(
          nodes.get(0).first(),
          "\"%.40s\" %s. Write the number in its place."
              .formatted(Group.text(nodes), e.getMessage()));
      return 0;
    }
  }

  void refuse(Token where, String why) {
    problem = problem.or(() -> Optional.of("line " + where.line() + ": " + why));
  }

  NumberList as(Declaration declaration, Set<Integer> parts, Optional<Finding> remark) {
    remark.ifPresent(remarks::add);
    return new NumberList(
        declaration.name(),
        start.line(),
        start.branch().label(),
        start.branch().is(State.DISABLED, Branch.TOP),
        declaration.length(),
        declaration.ofBytes(),
        values,
        indexed,
        parts,
        problem,
        List.copyOf(remarks));
  }
}
