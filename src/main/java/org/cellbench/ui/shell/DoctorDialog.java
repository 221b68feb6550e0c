package org.cellbench.ui.shell;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Progress;
import org.cellbench.service.connection.Target;
import org.cellbench.service.doctor.Diagnosis;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.controls.WindowWording;
import org.cellbench.ui.state.Background;

/** Runs the doctor on a target, and shows each step with what to do next. */
final class DoctorDialog {
  private DoctorDialog() {}

  static void show(Workbench workbench, Target target) {
    Label doing = Views.label("Starting...");
    ProgressBar bar = Views.grow(new ProgressBar());
    VBox body = Views.width(new VBox(12, doing, bar), 600);
    body.setId("diagnosis");
    Dialog<ButtonType> dialog =
        workbench.dialogs().create("Examining " + target.title(), body, ButtonType.CLOSE);
    Progress progress =
        (step, fraction) ->
            Platform.runLater(
                () -> {
                  doing.setText(step + "...");
                  bar.setProgress(fraction);
                });
    Consumer<List<Node>> finish =
        nodes -> {
          body.getChildren().setAll(nodes);
          dialog.getDialogPane().getScene().getWindow().sizeToScene();
        };
    dialog.show();
    Background.whenDone(
        workbench.chipLink().session().diagnose(target, progress),
        diagnosis -> {
          dialog.setHeaderText(diagnosis.verdict().headline());
          finish.accept(describe(diagnosis));
        },
        problem -> finish.accept(List.of(Views.line(Views.verdictIcon(false), problem))));
  }

  private static List<Node> describe(Diagnosis diagnosis) {
    List<Node> nodes = new ArrayList<>();
    for (Diagnosis.Step step : diagnosis.steps()) {
      nodes.add(Views.line(Views.verdictIcon(step.passed()), step.part() + ": " + step.result()));
      if (!step.passed()) {
        // It may hold a rule or a command, so it can be selected and copied.
        TextArea next = new TextArea(WindowWording.of(step.nextStep()));
        next.setEditable(false);
        next.setWrapText(true);
        next.setPrefRowCount(4);
        nodes.add(new VBox(4, Views.label("Next step", Styles.TEXT_BOLD), next));
      }
    }
    diagnosis.remarks().stream().map(Views::finding).forEach(nodes::add);
    return nodes;
  }
}
