package org.cellbench.ui.controls;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Explanation;

/** An explanation as a column of nodes. */
public final class ExplanationParts {
  private ExplanationParts() {}

  /** What is held off comes first. */
  public static List<Node> of(Explanation explanation) {
    List<Node> parts = new ArrayList<>();
    List<Explanation.Topic> topics = explanation.topics();
    topics.stream()
        .filter(Explanation.Topic::held)
        .map(ExplanationParts::topic)
        .forEach(parts::add);
    explanation.observations().stream().map(Views::finding).forEach(parts::add);
    topics.stream().filter(topic -> !topic.held()).map(ExplanationParts::topic).forEach(parts::add);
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
