package org.cellbench.profile.format.source;

/**
 * A word or a mark of source code.
 *
 * @param spaced whether white space stands before it
 */
record Token(Kind kind, String text, int line, boolean startsLine, boolean spaced, Branch branch)
    implements Node {
  enum Kind {
    NUMBER,
    NAME,
    /** With its prefix and its quotation marks. C's 'x' is one too. */
    STRING,
    MARK
  }

  @Override
  public Token first() {
    return this;
  }

  Token in(Branch other) {
    return new Token(kind, text, line, startsLine, spaced, other);
  }

  /** Other text at the same place. */
  Token reading(Kind newKind, String newText) {
    return new Token(newKind, newText, line, false, true, branch);
  }
}
