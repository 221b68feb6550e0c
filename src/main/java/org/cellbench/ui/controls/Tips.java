package org.cellbench.ui.controls;

import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/**
 * Tooltips that are made when the pointer comes. Each one is a window with a scene to style, which
 * is too slow for the dozens on the first screen. In FXML, write {@code Tips.text="..."}.
 */
public final class Tips {
  private static final EventHandler<MouseEvent> INSTALL =
      event -> install((Node) event.getSource());

  private Tips() {}

  /** An empty text means no tooltip. A screen reader gets the same words. */
  public static void setText(Node node, String text) {
    if (node.getAccessibleHelp() == null) {
      node.addEventHandler(MouseEvent.MOUSE_ENTERED, INSTALL);
    }
    node.setAccessibleHelp(WindowWording.of(text));
    if (node.isHover()) {
      install(node);
    }
  }

  /** FXML finds the attribute's type by this. */
  public static @Nullable String getText(Node node) {
    return node.getAccessibleHelp();
  }

  private static void install(Node node) {
    String text = node.getAccessibleHelp();
    Tooltip tip = (Tooltip) node.getProperties().computeIfAbsent(Tips.class, key -> Views.tip(""));
    tip.setText(text);
    if (node instanceof Control control) {
      // A control hands it on to its parts, such as a box's editor.
      control.setTooltip(text.isEmpty() ? null : tip);
    } else if (text.isEmpty()) {
      Tooltip.uninstall(node, tip);
    } else {
      Tooltip.install(node, tip);
    }
  }
}
