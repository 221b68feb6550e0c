package org.cellbench.ui.controls;

import javafx.scene.control.ComboBox;
import javafx.scene.control.Skin;
import javafx.scene.control.skin.ComboBoxListViewSkin;

/**
 * A box for the first screen, whose list is built when it is opened. A plain one builds and styles
 * its list at once, only to measure the widest item; until then, this fits the chosen one.
 */
public class LateListBox<T> extends ComboBox<T> {
  @Override
  protected Skin<?> createDefaultSkin() {
    ComboBoxListViewSkin<T> skin = new ComboBoxListViewSkin<>(this);
    getChildren().remove(skin.getPopupContent());
    return skin;
  }
}
