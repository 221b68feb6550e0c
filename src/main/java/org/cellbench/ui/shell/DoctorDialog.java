package org.cellbench.ui.shell;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextArea;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Progress;
import org.cellbench.service.connection.Target;
import org.cellbench.service.doctor.Diagnosis;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.controls.WindowWording;
import org.cellbench.ui.state.Background;

/** Runs the doctor on a target, shows each step with what to do next, and saves a report. */
final class DoctorDialog {
  private final Workbench workbench;
  private final Target target;
  private final VBox body = Views.width(new VBox(12), 600);
  private final Dialog<ButtonType> dialog;
  private final Node save;

  private DoctorDialog(Workbench workbench, Target target) {
    this.workbench = workbench;
    this.target = target;
    body.setId("diagnosis");
    ButtonType report = new ButtonType("Save a bug report...", ButtonBar.ButtonData.LEFT);
    dialog =
        workbench.dialogs().create("Examining " + target.title(), body, report, ButtonType.CLOSE);
    save = dialog.getDialogPane().lookupButton(report);
    save.setId("save-report");
    Tooltip.install(
        save,
        Views.tip(
            "One file with versions, the adapter, timings, registers and the trace. It holds no"
                + " names, paths or serial numbers."));
    save.addEventFilter(
        ActionEvent.ACTION,
        event -> {
          event.consume();
          workbench
              .dialogs()
              .pickToSave("Save a bug report", "cellbench-report.json", Map.of("json", "Report"))
              .ifPresent(this::saveReport);
        });
  }

  static void show(Workbench workbench, Target target) {
    new DoctorDialog(workbench, target).examine();
  }

  private void examine() {
    Progress progress = begin();
    dialog.show();
    Background.whenDone(
        workbench.chipLink().session().diagnose(target, progress),
        diagnosis ->
            workbench
                .background()
                .inBackground(
                    workbench.chipLink().connector().survey()::get,
                    survey -> finish(diagnosis.beside(survey)),
                    problem -> finish(diagnosis)),
        this::fail);
  }

  private void saveReport(Path file) {
    Background.whenDone(
        workbench.chipLink().session().report(target, begin()),
        report -> {
          finish(report.diagnosis());
          workbench
              .background()
              .save(
                  file,
                  report.content(),
                  () -> {
                    body.getChildren()
                        .add(
                            Views.paragraph("Saved the report as " + file + ".", Styles.TEXT_BOLD));
                    fit();
                  });
        },
        this::fail);
  }

  private Progress begin() {
    Label doing = Views.label("Starting...");
    ProgressBar bar = Views.grow(new ProgressBar());
    body.getChildren().setAll(doing, bar);
    save.setDisable(true);
    return (step, fraction) ->
        Platform.runLater(
            () -> {
              doing.setText(step + "...");
              bar.setProgress(fraction);
            });
  }

  private void finish(Diagnosis diagnosis) {
    dialog.setHeaderText(diagnosis.verdict().headline());
    body.getChildren().setAll(describe(diagnosis));
    save.setDisable(false);
    fit();
  }

  private void fail(String problem) {
    body.getChildren().setAll(Views.line(Views.verdictIcon(false), problem));
    fit();
  }

  private void fit() {
    if (dialog.isShowing()) {
      dialog.getDialogPane().applyCss();
      dialog.getDialogPane().layout();
      dialog.getDialogPane().getScene().getWindow().sizeToScene();
    }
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
        next.setMinHeight(Region.USE_PREF_SIZE);
        nodes.add(new VBox(4, Views.label("Next step", Styles.TEXT_BOLD), next));
      }
    }
    diagnosis.remarks().stream().map(Views::finding).forEach(nodes::add);
    return nodes;
  }
}
