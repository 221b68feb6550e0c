package org.cellbench.ui.controls;

import javafx.scene.control.TableCell;
import org.jspecify.annotations.Nullable;

/** A table's cell. Its text wraps and its row grows, so that nothing is cut short. */
final class TextCell<R> extends TableCell<R, String> {
  private static final double LEAST_HEIGHT = 25;
  private static final double MARGIN = 6;

  TextCell() {
    setWrapText(true);
  }

  @Override
  protected void updateItem(@Nullable String text, boolean empty) {
    super.updateItem(text, empty);
    setText(empty || text == null ? null : WindowWording.of(text));
  }

  @Override
  protected double computePrefHeight(double unknownWidth) {
    return Math.max(LEAST_HEIGHT, super.computePrefHeight(getTableColumn().getWidth()) + MARGIN);
  }
}
