package org.cellbench.profile.format.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** What stands between a pair of brackets. */
final class Group implements Node {
  private static final String OPENERS = "([{";
  private static final String CLOSERS = ")]}";
  private static final int DEEPEST = 40;
  private static final int MOST_SHOWN = 60;

  private final Token opener;
  final List<Node> nodes = new ArrayList<>();
  private boolean closed;

  private Group(Token opener) {
    this.opener = opener;
  }

  /** Stray brackets are put up with, since the text may be no program at all. */
  static List<Node> nest(List<Token> tokens) {
    List<Node> top = new ArrayList<>();
    Deque<Group> open = new ArrayDeque<>();
    for (Token token : tokens) {
      List<Node> into = open.isEmpty() ? top : open.getFirst().nodes;
      boolean mark = token.is(Token.Kind.MARK);
      int closer = mark ? CLOSERS.indexOf(token.text()) : -1;
      if (mark && OPENERS.contains(token.text()) && open.size() < DEEPEST) {
        open.addFirst(new Group(token));
        into.add(open.getFirst());
      } else if (closer >= 0
          && !open.isEmpty()
          && OPENERS.indexOf(open.getFirst().opener.text()) == closer) {
        open.removeFirst().closed = true;
      } else {
        into.add(token);
      }
    }
    return top;
  }

  /** The parts between commas. A comma at the end starts no further part. */
  static List<List<Node>> items(List<Node> nodes) {
    List<List<Node>> items = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < nodes.size(); at++) {
      if (nodes.get(at).is(",")) {
        items.add(nodes.subList(start, at));
        start = at + 1;
      }
    }
    if (start < nodes.size()) {
      items.add(nodes.subList(start, nodes.size()));
    }
    return items;
  }

  /** Roughly as it was typed, and only the start of a long one. */
  static String text(List<? extends Node> nodes) {
    StringBuilder text = new StringBuilder();
    for (Node node : nodes.subList(0, Math.min(nodes.size(), MOST_SHOWN))) {
      text.append(node.first().spaced() ? " " : "").append(node.first().text());
      if (node instanceof Group group) {
        text.append(text(group.nodes)).append(CLOSERS.charAt(OPENERS.indexOf(group.opener.text())));
      }
    }
    return text.toString().strip();
  }

  @Override
  public Token first() {
    return opener;
  }

  boolean closed() {
    return closed;
  }
}
