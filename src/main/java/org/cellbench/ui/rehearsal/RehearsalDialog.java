package org.cellbench.ui.rehearsal;

import atlantafx.base.controls.Spacer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.logimport.LogImport;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.UserPreferences;

/** Rehearses the profile being edited. It leaves Settings usable, and follows each edit there. */
public final class RehearsalDialog {
  private final ChipLink chipLink;
  private final Dialogs dialogs;
  private final RehearsalViewModel model;
  private final Dialog<ButtonType> dialog;

  public RehearsalDialog(
      Document document,
      ChipLink chipLink,
      Background background,
      Dialogs dialogs,
      UserPreferences preferences) {
    this.chipLink = chipLink;
    this.dialogs = dialogs;
    var logImport = new LogImport(background, dialogs, preferences.dark());
    logImport.setOnClosed(this::show);
    model = new RehearsalViewModel(document, background, dialogs, logImport);
    RehearsalView view = new RehearsalView(document, background, dialogs, preferences, model);
    VBox.setVgrow(view, Priority.ALWAYS);
    VBox body = new VBox(8, toolbar(), view);
    body.setId("rehearsal");
    dialog = dialogs.createLarge("Rehearsal on a virtual pack", body, ButtonType.CLOSE);
    dialog.initModality(Modality.NONE);
    // The timeline would keep Escape to itself.
    view.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            dialog.close();
          }
        });
    dialog.showingProperty().addListener((property, before, shown) -> model.setActive(shown));
  }

  public void show() {
    dialog.show();
    dialog.getDialogPane().getScene().getWindow().requestFocus();
  }

  /** Shows it, on the scenario in this file. */
  public void show(Path scenario) {
    show();
    model.openScenario(scenario);
  }

  private Node toolbar() {
    ComboBox<RehearsalViewModel.Source> source = Views.width(new ComboBox<>(model.sources), 190);
    source.setId("rehearsal-source");
    source.setTooltip(
        Views.tip(
            "A scenario takes its currents and voltages from the profile, so that it reaches a"
                + " limit. A test has its own, and says what must happen."));
    Views.captions(source, RehearsalViewModel.Source::title);
    source.valueProperty().bindBidirectional(model.source);
    Button open =
        Views.button(
            "Replay a log...", () -> pick("Replay a log", file -> model.replay(file, false)));
    open.setTooltip(
        Views.tip(
            "A CSV file with a time column and a column for each cell, from cellbench or another"
                + " program."));
    Button scenario =
        Views.button("Open a scenario...", () -> pick("Open a scenario", model::openScenario));
    scenario.setTooltip(Views.tip("A file of your own steps, with what must happen at each."));
    CheckBox invert = new CheckBox("Invert the current");
    invert.setTooltip(Views.tip("For a log that counts discharge as positive."));
    invert.selectedProperty().bindBidirectional(model.invertCurrent);
    Button columns =
        Views.button(
            "Columns...",
            () -> model.source.get().log().ifPresent(file -> model.replay(file, true)));
    columns.setId("rehearsal-columns");
    columns.setTooltip(Views.tip("See and change what each column of the log is read as."));
    HBox ofLog = new HBox(8, columns, invert);
    ofLog.setAlignment(Pos.CENTER_LEFT);
    model.source.subscribe(chosen -> Views.show(ofLog, chosen.log().isPresent()));
    ProgressIndicator busy = Views.width(new ProgressIndicator(), 22);
    busy.setMaxHeight(22);
    busy.visibleProperty().bind(model.running);
    HBox bar =
        new HBox(
            8,
            Views.label("Run through"),
            source,
            scenario,
            open,
            busy,
            new Spacer(),
            Views.label("Compare with"),
            rivals());
    bar.setAlignment(Pos.CENTER_LEFT);
    return new VBox(8, bar, ofLog);
  }

  private MenuButton rivals() {
    MenuItem registers =
        Views.menuItem(
            "The chip's registers",
            () ->
                chipLink
                    .live()
                    .registers()
                    .ifPresent(
                        held ->
                            model.compareWith(
                                "The chip's registers", model.profile().withImage(held.image()))));
    MenuButton menu =
        new MenuButton(
            "",
            null,
            Views.menuItem("Nothing", () -> model.rival.set(Optional.empty())),
            Views.menuItem("A file...", () -> pick("Compare with a profile", model::compareWith)),
            Views.menuItem(
                "This profile before my next edits",
                () -> model.compareWith("Before the edits", model.profile())),
            registers);
    menu.setId("rehearsal-rival");
    menu.setMnemonicParsing(false);
    menu.setTooltip(Views.tip("Puts a second profile through the same run."));
    menu.setOnShowing(
        event ->
            registers.setDisable(
                chipLink.live().registers().isEmpty()
                    || !chipLink.chip().get().equals(model.profile().chip())));
    menu.textProperty()
        .bind(
            model.rival.map(rival -> rival.map(RehearsalViewModel.Rival::name).orElse("Nothing")));
    return Views.width(menu, 190);
  }

  private void pick(String title, Consumer<Path> use) {
    dialogs.pickToOpen(title, Optional.empty()).ifPresent(use);
    // The picker hands the focus back to the main window.
    show();
  }
}
