package org.cellbench.profile.format.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.cellbench.profile.format.source.Token.Kind;
import org.cellbench.units.InputException;

/**
 * What the code before a list says about it.
 *
 * @param lengths one for each dimension that is left, empty where it is not known
 */
record Declaration(String name, boolean ofBytes, List<OptionalLong> lengths) {
  static final Declaration NONE = new Declaration("", false, List.of());

  private static final int LONGEST = 40;
  private static final Pattern BYTE_TYPE = Pattern.compile("(?i)u?int8(_t)?|u?char|byte|[us]8");

  /** Of the node at that index; empty if nothing before it names it. */
  static Optional<Declaration> before(List<Node> nodes, int index, Language language) {
    int start = index;
    int sign = -1;
    while (start > Math.max(0, index - LONGEST)
        && !(language == Language.PYTHON && sign >= 0 && nodes.get(start).first().startsLine())) {
      Node node = nodes.get(start - 1);
      boolean template =
          language == Language.C
              && nodes.subList(start, index).stream().anyMatch(one -> one.is(">"));
      if (node.is(";") || node.is("{") || (node.is(",") && !template)) {
        break;
      }
      if (language == Language.PYTHON
          && nodes.get(start).first().startsLine()
          && !node.is("=")
          && !node.is(":")) {
        break;
      }
      start--;
      if (sign < 0 && (node.is("=") || (node.is(":") && language == Language.PYTHON))) {
        sign = start;
      }
    }
    if (language == Language.PYTHON) {
      return sign > start ? Optional.of(ofPython(nodes.subList(start, sign))) : Optional.empty();
    }
    if (sign < 0 && !nodes.get(index).is("{")) {
      return Optional.empty();
    }
    return ofC(nodes.subList(start, sign < 0 ? index : sign), nodes.subList(start, index));
  }

  /** A variable, perhaps with a type, or a dictionary's key. */
  private static Declaration ofPython(List<Node> target) {
    List<Node> name = target.stream().takeWhile(node -> !node.is(":")).toList();
    String text = Group.text(name).replaceAll("[\"']|^(?:self\\.|(?:const|let|var) )", "");
    return new Declaration("%.60s".formatted(text), false, List.of());
  }

  private static Optional<Declaration> ofC(List<Node> target, List<Node> whole) {
    String name = "";
    List<OptionalLong> lengths = new ArrayList<>();
    boolean named = false;
    for (int at = 0; at < target.size(); at++) {
      Node node = target.get(at);
      if (node instanceof Group group && group.is("[") && !name.isEmpty()) {
        lengths.add(length(group.nodes));
        named = true;
      } else if (node.is(">") && at > 1 && target.get(at - 2).is(",")) {
        lengths.add(length(target.subList(at - 1, at)));
      } else if (node.is(Kind.NAME)
          && !named
          && !node.first().text().matches("PROGMEM|EEMEM|__attribute__|alignas|return")) {
        name = node.first().text();
      }
    }
    boolean ofBytes =
        whole.stream().anyMatch(node -> BYTE_TYPE.matcher(node.first().text()).matches());
    return name.isEmpty() ? Optional.empty() : Optional.of(new Declaration(name, ofBytes, lengths));
  }

  private static OptionalLong length(List<Node> nodes) {
    try {
      return OptionalLong.of(Expression.value(nodes, Language.C));
    } catch (InputException unknown) {
      return OptionalLong.empty();
    }
  }

  /** Of the entries themselves, and so only for an array of one dimension. */
  OptionalLong length() {
    return lengths.size() == 1 ? lengths.get(0) : OptionalLong.empty();
  }

  Declaration row(int index) {
    return new Declaration(
        name.isEmpty() ? "" : name + "[" + index + "]", ofBytes, lengths.stream().skip(1).toList());
  }
}
