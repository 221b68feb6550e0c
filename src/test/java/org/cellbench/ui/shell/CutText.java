package org.cellbench.ui.shell;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.text.Text;
import org.kordamp.ikonli.javafx.FontIcon;

/** Finds the text that a window shows only in part. */
final class CutText {
  /** A longer text in a field, such as a path or a note, is read by scrolling it. */
  private static final int LONGEST_VALUE = 20;

  private final List<String> found = new ArrayList<>();

  private CutText() {}

  static List<String> in(Scene scene) {
    scene.getRoot().applyCss();
    // Later passes settle what wraps, and what follows a width.
    for (int pass = 0; pass < 3; pass++) {
      scene.getRoot().layout();
    }
    CutText search = new CutText();
    search.visit(scene.getRoot(), scene.getWidth(), scene.getHeight());
    return search.found;
  }

  private void visit(Node node, double right, double bottom) {
    if (!node.isVisible() || node instanceof FontIcon) {
      return;
    }
    Bounds place = node.localToScene(node.getLayoutBounds());
    boolean outside = place.getMaxX() > right + 1 || place.getMaxY() > bottom + 1;
    if (node instanceof TextField field) {
      Text value = new Text(field.getText());
      value.setFont(field.getFont());
      double room = field.getWidth() - field.getInsets().getLeft() - field.getInsets().getRight();
      if (outside
          || (field.getLength() <= LONGEST_VALUE
              && value.getLayoutBounds().getWidth() > room + 1)) {
        found.add("field " + field.getId() + ": " + field.getText());
      }
    } else if (node instanceof Text drawn && !drawn.getText().isBlank() && outside) {
      found.add("over the edge: " + drawn.getText());
    } else if (node instanceof Text drawn && node.getParent() instanceof Labeled owner) {
      String whole = owner.getText() == null ? "" : owner.getText();
      if (!drawn.getText().replace("_", "").equals(whole.replace("_", ""))) {
        found.add(whole + " shows as " + drawn.getText());
      }
    } else if (node instanceof Parent parent) {
      boolean scrolls = node instanceof ScrollPane || node instanceof VirtualFlow;
      for (Node child : parent.getChildrenUnmodifiable()) {
        visit(
            child,
            scrolls ? Math.min(right, place.getMaxX()) : right,
            scrolls ? Double.MAX_VALUE : bottom);
      }
    }
  }
}
