package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Explanation;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.LiveData;

/** Why each FET is on or off, in plain words. */
final class ExplanationPane extends VBox {
  private final LiveData live;
  private Optional<Explanation> shown = Optional.empty();

  ExplanationPane(LiveData live) {
    this.live = live;
    setId("explanation");
    getStyleClass().add("side-content");
    fill();
    Views.whileShown(this, this::refresh, live.snapshot(), live.eeprom());
  }

  private void refresh() {
    Optional<Explanation> now =
        live.snapshot()
            .get()
            .map(snapshot -> snapshot.explain(live.eeprom().get().map(EepromContents::settings)));
    if (!now.equals(shown)) {
      shown = now;
      fill();
    }
  }

  private void fill() {
    getChildren().clear();
    if (shown.isEmpty()) {
      getChildren()
          .add(
              Views.paragraph(
                  "Once a chip is connected, this says why each FET is on or off, and what would"
                      + " clear each fault.",
                  "empty"));
      return;
    }
    getChildren().addAll(parts(shown.get()));
  }

  /** What is held off comes first. */
  static List<Node> parts(Explanation explanation) {
    List<Node> parts = new ArrayList<>();
    List<Explanation.Topic> topics = explanation.topics();
    topics.stream().filter(Explanation.Topic::held).map(ExplanationPane::topic).forEach(parts::add);
    explanation.observations().stream().map(Views::finding).forEach(parts::add);
    topics.stream().filter(topic -> !topic.held()).map(ExplanationPane::topic).forEach(parts::add);
    return parts;
  }

  private static Node topic(Explanation.Topic topic) {
    Label heading = Views.paragraph(topic.subject() + ": " + topic.state(), Styles.TEXT_BOLD);
    heading.setGraphic(Views.verdictIcon(!topic.held()));
    VBox box = new VBox(4, heading);
    box.getStyleClass().add("topic");
    Views.state(box, "held", topic.held());
    topic
        .causes()
        .forEach(
            cause ->
                box.getChildren()
                    .add(
                        topic.held()
                            ? Views.paragraph(cause.text())
                            : Views.paragraph(cause.text(), Styles.TEXT_MUTED)));
    return box;
  }
}
