package org.cellbench.profile.format.source;

/** A token, or a pair of brackets with what stands between them. */
sealed interface Node permits Token, Group {
  /** The token itself, or the opening bracket. */
  Token first();

  default boolean is(String text) {
    return first().text().equals(text);
  }

  default boolean is(Token.Kind kind) {
    return first().kind() == kind;
  }
}
