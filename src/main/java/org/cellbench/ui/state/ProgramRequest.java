package org.cellbench.ui.state;

/** A review that the Program screen is asked to begin. */
public enum ProgramRequest {
  PROFILE,
  UNDO_LAST
}
