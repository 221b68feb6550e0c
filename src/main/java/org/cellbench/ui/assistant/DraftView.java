package org.cellbench.ui.assistant;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Assistant;
import org.cellbench.profile.assistant.Draft;
import org.cellbench.register.Finding;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.BoardPart;
import org.cellbench.units.Numbers;

/** A draft's wiring, its findings, and each setting with its reason. */
final class DraftView extends StackPane {
  private final AssistantViewModel model;
  private final VBox content = new VBox(8);
  private final ScrollPane scroll = new ScrollPane(content);
  private final Label problem = Views.paragraph("", "empty");

  DraftView(AssistantViewModel model) {
    this.model = model;
    setId("draft");
    setMinWidth(0);
    getStyleClass().add("card");
    content.getStyleClass().add("padded");
    scroll.setFitToWidth(true);
    scroll.setFocusTraversable(true);
    scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    scroll.setPrefSize(100, 100);
    problem.setMaxWidth(520);
    getChildren().addAll(scroll, problem);
    model.outcome().subscribe(this::show);
  }

  private void show(AssistantViewModel.Outcome outcome) {
    scroll.setVisible(outcome.draft().isPresent());
    problem.setVisible(outcome.draft().isEmpty());
    problem.setText(
        outcome.problem()
            + "\n\nThe profile appears here as you type, with the reason for each value.");
    outcome.draft().ifPresent(this::show);
  }

  private void show(Draft draft) {
    List<Finding> findings =
        Finding.merge(
            draft.findings(),
            draft.profile().board().assumption().map(text -> Finding.note(text, "")).stream()
                .toList());
    Label verdict =
        Views.label(draft.profile().name() + ". " + Finding.tally(findings), Styles.TEXT_BOLD);
    verdict.setGraphic(Views.verdictIcon(!Finding.anyError(findings)));
    HBox top = new HBox(8, Views.grow(verdict));
    top.setAlignment(Pos.CENTER_LEFT);
    draft
        .proposal()
        .betterShunt()
        .ifPresent(ohms -> top.getChildren().add(useShunt(Numbers.ohms(ohms))));
    List<Node> nodes = new ArrayList<>(List.of(top));
    findings.stream().map(Views::finding).forEach(nodes::add);
    nodes.add(Views.label("Wiring", "section"));
    nodes.add(inputs(draft.proposal().wiring()));
    nodes.add(Views.paragraph(draft.proposal().wiring().advice()));
    nodes.add(reasons(draft.choices()));
    content.getChildren().setAll(nodes);
  }

  private Button useShunt(String ohms) {
    return Views.button(
        "Use a " + ohms + " shunt", () -> model.answer(BoardPart.SHUNT).set(ohms), Styles.ACCENT);
  }

  private static Node inputs(Assistant.CellWiring wiring) {
    HBox boxes = new HBox(4);
    boxes.setId("inputs");
    for (int input = 1; input <= wiring.inputs(); input++) {
      int cell = wiring.used().indexOf(input) + 1;
      Label box =
          Views.grow(
              Views.label(
                  "Input " + input + "\n" + (cell > 0 ? "Cell " + cell : "no cell"), "input-box"));
      Views.state(box, "used", cell > 0);
      boxes.getChildren().add(box);
    }
    return boxes;
  }

  private static Node reasons(List<Draft.Choice> choices) {
    VBox list = new VBox(4);
    String group = "";
    for (Draft.Choice choice : choices) {
      if (!choice.field().group().equals(group)) {
        group = choice.field().group();
        list.getChildren().add(Views.label(group, "section"));
      }
      Label name = Views.width(Views.label(choice.field().name(), "mono"), 96);
      name.setTooltip(Views.tip(choice.field().title() + ". " + choice.field().description()));
      HBox line =
          new HBox(
              8,
              name,
              Views.width(Views.label(shown(choice)), 70),
              Views.grow(Views.paragraph(choice.explanation(), Styles.TEXT_MUTED)));
      line.setId("choice-" + choice.field().name());
      list.getChildren().add(line);
    }
    return list;
  }

  private static String shown(Draft.Choice choice) {
    return choice.field().isFlag()
        ? (Boolean.parseBoolean(choice.value()) ? "yes" : "no")
        : choice.value();
  }
}
