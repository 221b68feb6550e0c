package org.cellbench.ui.controls;

import atlantafx.base.theme.Styles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.cellbench.register.Finding;
import org.jspecify.annotations.Nullable;

/** Questions, messages and file pickers, owned by the window and in its style. */
public final class Dialogs {
  /** Picks files. Tests stand in for the system's own dialog, which a robot cannot reach. */
  public interface Picker {
    Optional<Path> pick(FileChooser chooser, @Nullable Window owner, boolean saving);
  }

  public static final Picker NATIVE_PICKER =
      (chooser, owner, saving) ->
          Optional.ofNullable(
                  saving ? chooser.showSaveDialog(owner) : chooser.showOpenDialog(owner))
              .map(File::toPath);

  private static final double WIDTH = 560;
  private static final double TITLE_BAR = 32;

  private static final double LARGE_WIDTH = 1280;
  private static final double LARGE_HEIGHT = 800;
  private static final double LARGE_LEAST_WIDTH = 960;
  private static final double LARGE_LEAST_HEIGHT = 540;

  private final Picker picker;
  private Supplier<String> chipNaming = () -> "";
  private @Nullable Window owner;
  private Optional<MaximizedOwner> maximized = Optional.empty();
  private @Nullable Path lastFolder;

  public Dialogs(Picker picker) {
    this.picker = picker;
  }

  /** Every question about a danger ends with this sentence, unless it is empty. */
  public void nameChipBy(Supplier<String> naming) {
    chipNaming = naming;
  }

  public void setOwner(Stage window) {
    owner = window;
    maximized = Optional.of(new MaximizedOwner(window));
  }

  /** An empty dialog for a screen to fill. */
  public Dialog<ButtonType> create(String title, Node content, ButtonType... buttons) {
    Dialog<ButtonType> dialog = new Dialog<>();
    dialog.initOwner(owner);
    maximized.ifPresent(window -> window.keepThrough(dialog));
    dialog.setTitle(title);
    dialog.setHeaderText(title);
    dialog.getDialogPane().getStylesheets().add(Views.STYLESHEET);
    dialog.getDialogPane().setContent(content);
    dialog.getDialogPane().getButtonTypes().setAll(buttons);
    Arrays.stream(buttons)
        .forEach(
            type ->
                ButtonBar.setButtonUniformSize(dialog.getDialogPane().lookupButton(type), false));
    scrollIfTooTall(dialog.getDialogPane());
    return dialog;
  }

  /** Else its buttons would be below the edge of a small screen. */
  private static void scrollIfTooTall(DialogPane pane) {
    Window window = pane.getScene().getWindow();
    pane.heightProperty()
        .subscribe(
            (before, height) ->
                Platform.runLater(
                    () -> {
                      Rectangle2D screen =
                          Screen.getScreensForRectangle(
                                  window.getX(), window.getY(), window.getWidth(), 1)
                              .stream()
                              .findFirst()
                              .orElseGet(Screen::getPrimary)
                              .getVisualBounds();
                      double excess =
                          pane.prefHeight(pane.getWidth()) + TITLE_BAR - screen.getHeight();
                      Node content = pane.getContent();
                      if (excess > 0
                          && window.isShowing()
                          && !pane.getStyleClass().contains("large")
                          && !(content instanceof ScrollPane)) {
                        ScrollPane scroll = new ScrollPane();
                        scroll.setPrefSize(
                            pane.getWidth() + Views.SCROLL_BAR,
                            content.prefHeight(pane.getWidth()) - excess);
                        pane.setContent(scroll);
                        scroll.setContent(content);
                        scroll.setFitToWidth(true);
                        // The content brings its own.
                        scroll.setStyle("-fx-padding: 0");
                        window.sizeToScene();
                        window.setY(screen.getMinY());
                      }
                    }));
  }

  /** One that nearly fills the window, and can be resized. */
  public Dialog<ButtonType> createLarge(String title, Node content, ButtonType... buttons) {
    Dialog<ButtonType> dialog = create(title, content, buttons);
    dialog.setHeaderText(null);
    dialog.setResizable(true);
    dialog.getDialogPane().getStyleClass().add("large");
    if (owner != null) {
      dialog
          .getDialogPane()
          .setPrefSize(
              Math.min(LARGE_WIDTH, owner.getWidth() - 40),
              Math.min(LARGE_HEIGHT, owner.getHeight() - 60));
      keepLarge(dialog.getDialogPane(), owner);
    }
    return dialog;
  }

  private static void keepLarge(DialogPane pane, Window owner) {
    Stage stage = (Stage) pane.getScene().getWindow();
    stage.setMinWidth(Math.min(LARGE_LEAST_WIDTH, pane.getPrefWidth()));
    stage.setMinHeight(Math.min(LARGE_LEAST_HEIGHT, pane.getPrefHeight()));
    Views.whenShrunkOnShowing(
        stage,
        () -> {
          stage.setWidth(pane.getPrefWidth());
          stage.setHeight(pane.getPrefHeight());
          stage.setX(owner.getX() + (owner.getWidth() - pane.getPrefWidth()) / 2);
          stage.setY(owner.getY() + (owner.getHeight() - pane.getPrefHeight()) / 2);
        });
  }

  /** Returns the index of the choice; empty for Cancel. Enter takes the first. */
  public OptionalInt choose(String title, String text, String... choices) {
    List<ButtonType> types = new ArrayList<>();
    for (String choice : choices) {
      types.add(
          new ButtonType(
              choice, types.isEmpty() ? ButtonBar.ButtonData.YES : ButtonBar.ButtonData.NO));
    }
    ButtonType[] all =
        Stream.concat(types.stream(), Stream.of(ButtonType.CANCEL)).toArray(ButtonType[]::new);
    int index =
        create(title, body(text, List.of()), all).showAndWait().map(types::indexOf).orElse(-1);
    return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** For what may harm a pack: Enter and Escape both say no. */
  public boolean confirmDanger(String title, String text, List<Finding> findings, String verb) {
    ButtonType go = new ButtonType(verb, ButtonBar.ButtonData.NO);
    VBox body = body(text, findings);
    if (!chipNaming.get().isEmpty()) {
      body.getChildren().add(Views.paragraph(chipNaming.get(), Styles.TEXT_BOLD));
    }
    Dialog<ButtonType> dialog = create(title, body, go, ButtonType.CANCEL);
    dialog.getDialogPane().lookupButton(go).getStyleClass().add(Styles.DANGER);
    Button cancel = (Button) dialog.getDialogPane().lookupButton(ButtonType.CANCEL);
    cancel.setDefaultButton(true);
    Platform.runLater(cancel::requestFocus);
    return dialog.showAndWait().filter(go::equals).isPresent();
  }

  /** Asks whether to override the errors that refused a write. */
  public boolean confirmOverride(List<Finding> findings) {
    return confirmDanger(
        "A check found an error",
        "Nothing has been changed.",
        findings.stream().filter(Finding::isError).toList(),
        "Write anyway");
  }

  public void tell(String title, String text) {
    create(title, body(text, List.of()), ButtonType.OK).show();
  }

  private static VBox body(String text, List<Finding> findings) {
    int shown = 5;
    VBox box = Views.width(new VBox(10, Views.paragraph(text)), WIDTH);
    findings.stream().limit(shown).map(Views::finding).forEach(box.getChildren()::add);
    if (findings.size() > shown) {
      box.getChildren()
          .add(Views.label("And " + (findings.size() - shown) + " more.", Styles.TEXT_MUTED));
    }
    return box;
  }

  public Optional<Path> pickToOpen(String title, Optional<Path> folder) {
    FileChooser chooser = chooser(title);
    folder.filter(Files::isDirectory).ifPresent(path -> chooser.setInitialDirectory(path.toFile()));
    return remember(picker.pick(chooser, owner, false));
  }

  /**
   * {@code types} maps extensions to their titles; a name with none of them gets the chosen one.
   */
  public Optional<Path> pickToSave(String title, String name, Map<String, String> types) {
    FileChooser chooser = chooser(title);
    chooser.setInitialFileName(name);
    types.forEach(
        (extension, kind) ->
            chooser
                .getExtensionFilters()
                .add(
                    new FileChooser.ExtensionFilter(
                        kind + " (." + extension + ")", "*." + extension)));
    Optional<Path> picked = remember(picker.pick(chooser, owner, true));
    if (picked.isEmpty()
        || types.keySet().stream()
            .anyMatch(
                extension ->
                    picked.get().toString().toLowerCase(Locale.ROOT).endsWith("." + extension))) {
      return picked;
    }
    FileChooser.ExtensionFilter filter =
        Objects.requireNonNullElse(
            chooser.getSelectedExtensionFilter(), chooser.getExtensionFilters().get(0));
    Path completed =
        picked
            .get()
            .resolveSibling(
                picked.get().getFileName() + filter.getExtensions().get(0).substring(1));
    // The system's dialog asked only about the name without its extension.
    return Optional.of(completed)
        .filter(
            file ->
                !Files.exists(file)
                    || choose("Replace the file?", file + " exists.", "Replace").isPresent());
  }

  private FileChooser chooser(String title) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    if (lastFolder != null && Files.isDirectory(lastFolder)) {
      chooser.setInitialDirectory(lastFolder.toFile());
    }
    return chooser;
  }

  private Optional<Path> remember(Optional<Path> picked) {
    picked.ifPresent(file -> lastFolder = file.toAbsolutePath().getParent());
    return picked;
  }
}
