package org.cellbench.profile.format.source;

import org.jspecify.annotations.Nullable;

/** The lines under one #if, #elif or #else. Two branches are never equal. */
final class Branch {
  static final Branch TOP = new Branch(null, "", State.TAKEN);

  /** What the compiler does with the lines, if it gets that far. */
  enum State {
    TAKEN,
    SKIPPED,
    /** #if 0, which no build takes. */
    DISABLED,
    /** It depends on a macro from outside the file. */
    UNKNOWN
  }

  final @Nullable Branch parent;

  /** Empty for an include guard. */
  final String condition;

  final State state;

  Branch(@Nullable Branch parent, String condition, State state) {
    this.parent = parent;
    this.condition = condition;
    this.state = state;
  }

  boolean within(Branch other) {
    return equals(other) || (parent != null && parent.within(other));
  }

  /** Whether this branch or one around it is in that state, leaving out those around {@code of}. */
  boolean is(State wanted, Branch of) {
    return !of.within(this) && (state == wanted || (parent != null && parent.is(wanted, of)));
  }

  /** The innermost condition, for a person who has to choose. */
  String label() {
    if (condition.isEmpty()) {
      return parent == null ? "" : parent.label();
    }
    return condition;
  }
}
