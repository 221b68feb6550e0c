package org.cellbench.ui.controls;

import javafx.scene.control.TableCell;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** A table's cell. Text that its column cuts short is spelt out in a tooltip. */
final class TextCell<R> extends TableCell<R, String> {
  TextCell() {
    setOnMouseEntered(event -> setTooltip(isCutShort() ? Views.tip(getText()) : null));
  }

  private boolean isCutShort() {
    return getText() != null
        && getChildrenUnmodifiable().stream()
            .anyMatch(child -> child instanceof Text drawn && !drawn.getText().equals(getText()));
  }

  @Override
  protected void updateItem(@Nullable String text, boolean empty) {
    super.updateItem(text, empty);
    setText(empty || text == null ? null : WindowWording.of(text));
    setTooltip(null);
  }
}
