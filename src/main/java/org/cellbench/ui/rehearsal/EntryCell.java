package org.cellbench.ui.rehearsal;

import atlantafx.base.theme.Styles;
import java.util.function.BooleanSupplier;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.register.Finding;
import org.cellbench.service.rehearsal.Rehearsal;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Views;
import org.jspecify.annotations.Nullable;

/** A line of the timeline: what was done to the pack, a trip or recovery, or a verdict. */
final class EntryCell extends ListCell<Rehearsal.Entry> {
  private final BooleanSupplier comparing;
  private final BooleanSupplier judged;

  EntryCell(BooleanSupplier comparing, BooleanSupplier judged) {
    this.judged = judged;
    this.comparing = comparing;
    // So that the text wraps to the list, and does not widen it.
    setPrefWidth(0);
    getStyleClass().add("event-cell");
  }

  @Override
  protected void updateItem(Rehearsal.@Nullable Entry entry, boolean empty) {
    super.updateItem(entry, empty);
    setGraphic(entry == null ? null : describe(entry));
  }

  private Node describe(Rehearsal.Entry entry) {
    Label heading = Views.label("Step", Styles.TEXT_MUTED);
    Label text = Views.paragraph(entry.text());
    if (judged.getAsBoolean() && entry.event().isEmpty() && entry.verdict().isEmpty()) {
      // A file's step has its own number and name.
      heading.setText(entry.text());
      heading.getStyleClass().setAll("label", Styles.TEXT_BOLD);
      Views.show(text, false);
    }
    heading.setWrapText(true);
    String whose = comparing.getAsBoolean() ? Rehearsal.letter(entry.profile()) + ": " : "";
    entry
        .verdict()
        .ifPresent(
            verdict -> {
              heading.setText(
                  whose + (verdict.passed() ? "Passed: " : "Failed: ") + verdict.outcome());
              heading
                  .getStyleClass()
                  .setAll("label", verdict.passed() ? Styles.SUCCESS : Styles.DANGER);
              heading.setGraphic(Views.verdictIcon(verdict.passed()));
              Views.show(text, !verdict.passed());
            });
    entry
        .event()
        .ifPresent(
            event -> {
              heading.setText(whose + event.change());
              heading.getStyleClass().setAll("label", Styles.TEXT_BOLD);
              // Among verdicts, a cross would make an expected trip look like a failure.
              heading.setGraphic(
                  event.fault() && !judged.getAsBoolean()
                      ? Views.verdictIcon(!event.set())
                      : Views.icon(Finding.Level.NOTE));
              text.setText(event.title() + ". " + entry.text());
              text.getStyleClass().add(Styles.TEXT_MUTED);
            });
    text.prefWidthProperty().bind(getListView().widthProperty().subtract(44));
    Label time = Views.label(TimeText.clock(entry.time(), 4).replaceFirst("0$", ""), "mono");
    time.setMinWidth(USE_PREF_SIZE);
    HBox top = new HBox(8, Views.grow(heading), time);
    top.maxWidthProperty().bind(text.prefWidthProperty());
    return new VBox(2, top, text);
  }
}
