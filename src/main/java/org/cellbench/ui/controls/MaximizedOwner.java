package org.cellbench.ui.controls;

import javafx.application.Platform;
import javafx.scene.control.Dialog;
import javafx.stage.Modality;
import javafx.stage.Stage;

/** On Linux a modal dialog can take its owner out of the maximized state. This puts it back. */
final class MaximizedOwner {
  private final Stage owner;
  private int openDialogs;
  private boolean wasMaximized;

  MaximizedOwner(Stage owner) {
    this.owner = owner;
  }

  void keepThrough(Dialog<?> dialog) {
    dialog.setOnShowing(event -> opened(dialog));
    // Later, since one question often follows another.
    dialog.setOnHidden(event -> Platform.runLater(() -> closed(dialog)));
  }

  private void opened(Dialog<?> dialog) {
    if (dialog.getModality() != Modality.NONE && openDialogs++ == 0) {
      wasMaximized = owner.isMaximized();
    }
  }

  private void closed(Dialog<?> dialog) {
    if (dialog.getModality() != Modality.NONE && --openDialogs == 0 && wasMaximized) {
      owner.setMaximized(true);
    }
  }
}
