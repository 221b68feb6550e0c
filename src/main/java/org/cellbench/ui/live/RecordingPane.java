package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.cellbench.service.monitoring.Description;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.ExplanationParts;
import org.cellbench.ui.controls.Views;

/** What a recording says of itself, and why the chip acted as it did at each trip and write. */
final class RecordingPane extends VBox {
  private final LiveSource source;
  private final VBox facts = new VBox(4);
  private final ComboBox<Moment> moments = new ComboBox<>();
  private final VBox explanation = new VBox(8);
  private boolean following;

  private record Moment(double time, String what) {
    String caption() {
      return Double.isInfinite(time) ? what : TimeText.clock(time, 1) + "  " + what;
    }
  }

  RecordingPane(LiveSource source, HistoryChart chart) {
    this.source = source;
    setId("recording-about");
    getStyleClass().add("side-content");
    moments.setId("recording-moment");
    moments.setMaxWidth(Double.MAX_VALUE);
    moments.setPrefWidth(100);
    moments.setTooltip(
        Views.tip("Go to a trip or a write, and read why the chip acted as it did."));
    Views.captions(moments, Moment::caption);
    moments
        .valueProperty()
        .addListener(
            (property, before, chosen) -> {
              if (chosen != null && !following) {
                following = true;
                chart.resume();
                if (Double.isFinite(chosen.time())) {
                  chart.goTo(chosen.time());
                }
                source.explained().set(chosen.time());
                following = false;
              }
            });
    getChildren().addAll(moments, explanation, facts);
    source.explained().subscribe(() -> explain());
    source.opened().subscribe(opened -> describe());
  }

  private void describe() {
    Optional<Description> about = source.description();
    facts.getChildren().clear();
    about
        .map(Description::lines)
        .orElse(List.of())
        .forEach(line -> facts.getChildren().add(Views.paragraph(line, Styles.TEXT_MUTED)));
    Moment end = new Moment(Double.POSITIVE_INFINITY, "At the end");
    List<Moment> all = new ArrayList<>(List.of(end));
    about.ifPresent(
        known -> {
          all.add(new Moment(source.history().start(), "the start"));
          known.notes().forEach(note -> all.add(new Moment(note.time(), note.label())));
          source.events().stream()
              .filter(FlagEvent::fault)
              .forEach(event -> all.add(new Moment(event.time(), event.change())));
        });
    all.sort(Comparator.comparingDouble(Moment::time));
    following = true;
    moments.getItems().setAll(all);
    following = false;
    explain();
  }

  /** The list names the moment that is explained, also when a cursor has chosen it. */
  private void follow(double time) {
    following = true;
    moments.setValue(
        moments.getItems().stream()
            .filter(one -> one.time() == time)
            .findFirst()
            .orElse(new Moment(time, "the cursor")));
    following = false;
  }

  private void explain() {
    if (!following) {
      follow(source.explained().get());
    }
    explanation.getChildren().clear();
    source.description().ifPresent(about -> explain(about, source.explained().get()));
  }

  private void explain(Description about, double time) {
    List<Node> shown = explanation.getChildren();
    about.notes().stream()
        .filter(note -> note.time() == time)
        .forEach(note -> shown.add(Views.paragraph(note.text())));
    about
        .explainAt(time)
        .ifPresentOrElse(
            why -> {
              double since = about.stateAt(time).orElseThrow().time();
              if (since != time) {
                shown.add(
                    Views.paragraph(
                        "With the readings at "
                            + TimeText.clock(since, 1)
                            + ", the last change before it.",
                        Styles.TEXT_MUTED));
              }
              shown.addAll(ExplanationParts.of(why));
            },
            () ->
                shown.add(
                    Views.paragraph("The chip's registers at that time are not known.", "empty")));
  }
}
