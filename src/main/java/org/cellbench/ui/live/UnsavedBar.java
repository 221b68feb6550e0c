package org.cellbench.ui.live;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.Navigation;
import org.cellbench.ui.state.ProgramRequest;

/** Says which settings a power-on would lose, beside the ways to keep them or take one back. */
final class UnsavedBar extends HBox {
  private static final int MOST_NAMED = 3;

  private final Tuning tuning;
  private final LiveSource source;
  private final ChipLink chipLink;
  private final Label text = Views.grow(Views.paragraph(""));
  private final Tooltip all = Views.tip("");
  private final Node warning = Views.icon(Finding.Level.WARNING);
  private final Node good = Views.verdictIcon(true);
  private final Button undo;
  private final Button program;

  UnsavedBar(Tuning tuning, LiveSource source, ChipLink chipLink, Navigation navigation) {
    this.tuning = tuning;
    this.source = source;
    this.chipLink = chipLink;
    setId("unsaved");
    getStyleClass().add("unsaved-bar");
    setMinHeight(USE_PREF_SIZE);
    text.setTooltip(all);
    undo = Views.button("Undo", tuning::undo);
    undo.setId("undo-write");
    undo.setTooltip(Views.tip("Writes the old value back, to the registers and the profile."));
    program = Views.button("Program...", () -> navigation.review(ProgramRequest.PROFILE));
    program.setTooltip(Views.tip("Review the profile, and write it to the EEPROM."));
    getChildren().addAll(warning, good, text, undo, program);
    LiveData live = chipLink.live();
    Views.whileShown(
        this,
        this::refresh,
        live.snapshot(),
        live.eeprom(),
        source.opened(),
        tuning.nothingToUndo());
  }

  private void refresh() {
    LiveData live = chipLink.live();
    List<Change> lacking = List.of();
    Optional<Context> held = live.registers().filter(unused -> source.isLive());
    if (held.isPresent() && live.eeprom().get().isPresent()) {
      lacking =
          Change.between(
              live.snapshot().get().orElseThrow().chip().map(),
              new Context(held.get().board(), live.eeprom().get().get().settings()),
              held.get());
    }
    Optional<TuningStep> last = tuning.lastChange();
    Views.show(this, !lacking.isEmpty() || last.isPresent());
    boolean kept =
        lacking.isEmpty()
            && live.eeprom().get().isPresent()
            && last.filter(TuningStep::inRegisters).isPresent();
    Views.state(this, "kept", kept);
    Views.show(warning, !kept);
    Views.show(good, kept);
    Views.show(undo, last.isPresent());
    Views.show(program, !lacking.isEmpty());
    text.setText(lacking.isEmpty() ? last.map(this::fate).orElse("") : lacks(lacking));
    all.setText(
        lacking.isEmpty()
            ? text.getText()
            : lacking.stream().map(UnsavedBar::both).collect(joining("\n")));
  }

  private String fate(TuningStep step) {
    String change = step.change();
    if (!step.inRegisters()) {
      return change + ", for the supervisor. Save the profile to keep it.";
    }
    if (!chipLink.capabilities().get().eeprom()) {
      return change + ", until the next power-on: this chip has no EEPROM for it.";
    }
    return change
        + (chipLink.live().eeprom().get().isPresent()
            ? ". The EEPROM holds the same."
            : ", until the next power-on. The EEPROM could not be read.");
  }

  private static String lacks(List<Change> lacking) {
    if (lacking.size() == 1) {
      return "The EEPROM lacks " + both(lacking.get(0)) + ". A power-on loses it.";
    }
    return "The EEPROM lacks %s%s. A power-on loses them."
        .formatted(
            lacking.stream()
                .limit(MOST_NAMED)
                .map(change -> change.field().name() + " " + change.after())
                .collect(joining(", ")),
            lacking.size() > MOST_NAMED ? " and " + (lacking.size() - MOST_NAMED) + " more" : "");
  }

  private static String both(Change change) {
    return "%s %s (it has %s)".formatted(change.field().name(), change.after(), change.before());
  }
}
