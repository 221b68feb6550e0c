package org.cellbench.ui.state;

import javafx.beans.value.ObservableBooleanValue;

/** Steps that the Edit menu can take back, and take again. */
public interface UndoHistory {
  ObservableBooleanValue nothingToUndo();

  ObservableBooleanValue nothingToRedo();

  void undo();

  void redo();
}
