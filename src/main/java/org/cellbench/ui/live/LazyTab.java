package org.cellbench.ui.live;

import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;

/** Scrolling tabs that cost nothing while another is in front. */
final class LazyTab {
  private LazyTab() {}

  /** The content is built when first shown, and is in the scene only while its tab is selected. */
  static Tab of(String title, Supplier<Node> build) {
    var holder = new ScrollPane();
    holder.setFitToWidth(true);
    holder.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    var tab = new Tab(title, holder);
    tab.selectedProperty()
        .addListener(
            (property, before, selected) -> {
              if (selected && tab.getUserData() == null) {
                tab.setUserData(build.get());
              }
              holder.setContent(selected ? (Node) tab.getUserData() : null);
            });
    return tab;
  }
}
