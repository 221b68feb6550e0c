package org.cellbench.ui.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import javafx.stage.Window;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.format.Format;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.files.PasteDialog;
import org.cellbench.ui.files.ProfileActions;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.ui.state.UndoHistory;

/** The menu bar, and with it the keyboard shortcuts. */
final class Menus {
  static final KeyCombination UNDO = KeyCombination.valueOf("Shortcut+Z");
  static final KeyCombination REDO = KeyCombination.valueOf("Shortcut+Shift+Z");

  private final Workbench workbench;
  private final ProfileActions files;
  private final Runnable quit;

  Menus(Workbench workbench, Runnable quit) {
    this.workbench = workbench;
    this.quit = quit;
    files = workbench.profileActions();
  }

  static KeyCombination shortcut(ScreenId screen) {
    int place = List.of(ScreenId.values()).indexOf(screen) + 1;
    return KeyCombination.valueOf((place > 10 ? "Shortcut+Shift+" : "Shortcut+") + place % 10);
  }

  List<Menu> all() {
    return List.of(file(), edit(), view(), help());
  }

  private Menu file() {
    Menu export = new Menu("Export as");
    for (Format format : Format.values()) {
      if (format != Format.JSON) {
        export
            .getItems()
            .add(
                item(
                    format.title() + " (." + format.extension() + ")...",
                    "",
                    () -> files.export(format)));
      }
    }
    return new Menu(
        "_File",
        null,
        item("New profile for a pack...", "Shortcut+N", files::startNew),
        startingPoints(),
        item("Open...", "Shortcut+O", files::open),
        recent(),
        new SeparatorMenuItem(),
        item("Save", "Shortcut+S", files::save),
        item("Save as...", "Shortcut+Shift+S", files::saveAs),
        new SeparatorMenuItem(),
        item("Import (.hex, .csv, .txt, .bin, .h, i2cdump)...", "", files::open),
        item(
            "Paste bytes or a dump...",
            "Shortcut+Shift+V",
            () ->
                new PasteDialog(
                        workbench.document(),
                        workbench.background(),
                        workbench.dialogs(),
                        workbench.profileActions())
                    .show()),
        export,
        new SeparatorMenuItem(),
        item("Quit", "Shortcut+Q", quit));
  }

  private Menu startingPoints() {
    Menu menu = new Menu("New from a starting point");
    for (Chip chip : Chips.all()) {
      Menu ofChip = new Menu(chip.title());
      chip.startingPoints()
          .forEach(
              name ->
                  ofChip
                      .getItems()
                      .add(
                          item(
                              name.substring(chip.id().length() + 1).replace(".json", ""),
                              "",
                              () -> files.startFrom(chip, name))));
      menu.getItems().add(ofChip);
    }
    return menu;
  }

  private Menu recent() {
    Menu menu = new Menu("Open recent");
    Runnable fill =
        () -> {
          menu.getItems()
              .setAll(
                  workbench.preferences().saved().get().recentFiles().stream()
                      .map(path -> item(path, "", () -> files.open(Path.of(path))))
                      .toList());
          menu.setDisable(menu.getItems().isEmpty());
        };
    workbench.preferences().saved().addListener((property, before, after) -> fill.run());
    fill.run();
    return menu;
  }

  private Menu edit() {
    MenuItem undo = step("Undo", UNDO, UndoHistory::undo, UndoHistory::nothingToUndo);
    MenuItem redo = step("Redo", REDO, UndoHistory::redo, UndoHistory::nothingToRedo);
    return new Menu(
        "_Edit", null, undo, redo, new SeparatorMenuItem(), item("Find", "Shortcut+F", this::find));
  }

  private MenuItem step(
      String text,
      KeyCombination keys,
      Consumer<UndoHistory> action,
      Function<UndoHistory, ObservableBooleanValue> exhausted) {
    ObservableValue<Optional<UndoHistory>> history = workbench.navigation().undoHistory();
    MenuItem item = item(text, keys.getName(), () -> history.getValue().ifPresent(action));
    item.disableProperty()
        .bind(
            history.flatMap(
                shown -> shown.map(exhausted).orElseGet(() -> new SimpleBooleanProperty(true))));
    return item;
  }

  private void find() {
    Window.getWindows().stream()
        .map(window -> window.getScene().lookup("#search"))
        .filter(Objects::nonNull)
        .forEach(Node::requestFocus);
  }

  private Menu view() {
    Menu menu = new Menu("_View");
    for (ScreenId screen : ScreenId.values()) {
      MenuItem item =
          item(
              screen.title(),
              shortcut(screen).getName(),
              () -> workbench.navigation().screen().set(screen));
      item.disableProperty()
          .bind(workbench.chipLink().capabilities().map(offered -> !screen.offered(offered)));
      menu.getItems().add(item);
    }
    CheckMenuItem dark = new CheckMenuItem("Dark theme");
    dark.setAccelerator(KeyCombination.valueOf("Shortcut+D"));
    dark.selectedProperty().bindBidirectional(workbench.preferences().dark());
    menu.getItems().addAll(new SeparatorMenuItem(), dark);
    return menu;
  }

  private Menu help() {
    String steps =
        """
        1. Choose an adapter in the bar above and connect. With no hardware, keep the virtual device.

        2. In Settings, make a new profile for your pack, open one or take the chip's values. Edit them in volts, amperes and degrees, and rehearse them.

        3. In Program, review what will change and write it. A backup is made first. A chip with no EEPROM has no Program screen: write the profile from Settings.

        4. In Live, watch the pack, read why a FET is off, and drag a threshold to tune it. The virtual pack's controls are beside the chart.\
        """;
    String about =
        "Version %s. The drivers have been tested against virtual chips and emulated adapters, not against real ones.\n\nBackups and journals are in %s."
            .formatted(
                Objects.requireNonNullElse(
                    Menus.class.getPackage().getImplementationVersion(), "unknown"),
                workbench.chipLink().home().folder());
    return new Menu(
        "_Help",
        null,
        item("First steps", "F1", () -> workbench.dialogs().tell("First steps", steps)),
        item("About cellbench", "", () -> workbench.dialogs().tell("cellbench", about)));
  }

  private static MenuItem item(String text, String keys, Runnable action) {
    MenuItem item = Views.menuItem(text, action);
    if (!keys.isEmpty()) {
      item.setAccelerator(KeyCombination.valueOf(keys));
    }

    return item;
  }
}
