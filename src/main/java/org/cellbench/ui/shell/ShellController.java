package org.cellbench.ui.shell;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.event.ActionEvent;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.MenuBar;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.register.Finding;
import org.cellbench.service.balancing.Balancing;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.ui.controls.Tips;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.controls.WindowWording;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.ui.state.UndoHistory;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;

/** The frame around the screens: menus, the list of screens, notices and the status line. */
final class ShellController {
  @FXML private BorderPane root;
  @FXML private MenuBar menus;
  @FXML private HBox topBar;
  @FXML private VBox navigation;
  @FXML private VBox noticeArea;
  @FXML private BorderPane content;
  @FXML private Label status;
  @FXML private Label activity;

  private final Workbench workbench;
  private final ObservableValue<Optional<Balancing.Status>> balancing;
  private final ObservableValue<Boolean> supervising;
  private final Map<ScreenId, Parent> screens = new EnumMap<>(ScreenId.class);
  private final Map<ScreenId, ToggleButton> tabs = new EnumMap<>(ScreenId.class);

  ShellController(Workbench workbench) {
    this.workbench = workbench;
    balancing = workbench.chipLink().live().snapshot().map(now -> now.map(Snapshot::balancing));
    supervising =
        Bindings.createBooleanBinding(
            () -> workbench.chipLink().capabilities().get().host().supervising(),
            workbench.chipLink().live().snapshot(),
            workbench.chipLink().status());
  }

  @FXML
  void initialize() {
    menus.getMenus().setAll(new Menus(workbench, this::quit).all());
    topBar.getChildren().add(Views.grow(new ConnectionBar(workbench)));
    noticeArea.getChildren().addAll(new SupervisorBanner(workbench), new NoticeBar(workbench));
    for (ScreenId screen : ScreenId.values()) {
      tabs.put(screen, tab(screen));
    }
    navigation.getChildren().setAll(tabs.values());
    LiveData live = workbench.chipLink().live();
    Views.whileShown(
        root,
        this::showScreen,
        workbench.navigation().screen(),
        workbench.chipLink().capabilities());
    Views.whileShown(
        root,
        this::showStatus,
        workbench.statusLine().message(),
        live.recording(),
        live.autoGain(),
        workbench.chipLink().status(),
        live.controlling(),
        workbench.chipLink().writing(),
        supervising,
        balancing);
    balancing.addListener((property, before, now) -> announce(now));
    acceptDroppedFiles();
    root.addEventFilter(KeyEvent.KEY_PRESSED, this::undoThroughFields);
    settleProblemsOnAction();
  }

  private ToggleButton tab(ScreenId screen) {
    ToggleButton tab = new ToggleButton(screen.title(), new FontIcon(screen.icon()));
    tab.setId("nav-" + screen.name().toLowerCase(Locale.ROOT));
    tab.setMaxWidth(Double.MAX_VALUE);
    Tips.setText(tab, screen.purpose() + " (" + Menus.shortcut(screen).getDisplayText() + ")");
    tab.setOnAction(
        event -> {
          tab.setSelected(true);
          workbench.navigation().screen().set(screen);
        });
    return tab;
  }

  private void showScreen() {
    ScreenId shown = workbench.navigation().screen().get();
    if (!shown.offered(workbench.chipLink().capabilities().get())) {
      workbench.navigation().screen().set(ScreenId.LIVE);
      return;
    }
    tabs.forEach(
        (screen, tab) -> {
          tab.setSelected(screen == shown);
          Views.show(tab, screen.offered(workbench.chipLink().capabilities().get()));
        });
    content.setCenter(screens.computeIfAbsent(shown, screen -> Screens.load(screen, workbench)));
  }

  private void showStatus() {
    StatusLine.Message message = workbench.statusLine().message().get();
    status.setText(WindowWording.of(message.text()));
    status.setGraphic(message.problem() ? Views.icon(Finding.Level.ERROR) : null);
    Tips.setText(status, message.text());
    Views.state(status, "problem", message.problem());
    List<String> going = new ArrayList<>();
    if (workbench.chipLink().writing().get()) {
      going.add("Writing to the chip: do not unplug");
    }
    if (balancing.getValue().filter(Balancing.Status::active).isPresent()) {
      going.add("Balancing");
    }
    if (supervising.getValue()) {
      going.add("Supervisor running: a bench aid, and no protection");
    } else if (workbench.chipLink().live().controlling().get()) {
      going.add("You are in control of the chip");
    }
    if (workbench.chipLink().live().autoGain().get().orElse(false)) {
      going.add("Automatic gain");
    }
    String paused = workbench.chipLink().status().get().connected() ? "" : " waits for the chip";
    workbench
        .chipLink()
        .live()
        .recording()
        .get()
        .ifPresent(file -> going.add("Recording to " + file.getFileName() + paused));
    // One above the other, or they would leave the message no room in a narrow window.
    activity.setText(String.join("\n", going));
  }

  /** A run can end while another screen is shown. */
  private void announce(Optional<Balancing.Status> now) {
    now.filter(one -> one.phase() == Balancing.Phase.CUT_SHORT)
        .ifPresent(one -> workbench.statusLine().complain(one.message()));
    now.filter(one -> one.phase() == Balancing.Phase.ENDED)
        .ifPresent(one -> workbench.statusLine().say(one.message()));
  }

  private void acceptDroppedFiles() {
    root.setOnDragOver(
        event -> {
          if (event.getDragboard().hasFiles()) {
            event.acceptTransferModes(TransferMode.COPY);
          }
        });
    root.setOnDragDropped(
        event -> {
          List<File> files = event.getDragboard().getFiles();
          event.setDropCompleted(!files.isEmpty());
          // Later, so that the system's drag ends before any question is asked.
          files.stream()
              .findFirst()
              .ifPresent(
                  file -> Platform.runLater(() -> workbench.profileActions().open(file.toPath())));
        });
  }

  /** A text field swallows the undo keys even when it has nothing of its own to undo. */
  private void undoThroughFields(KeyEvent event) {
    Optional<UndoHistory> history = workbench.navigation().undoHistory().getValue();
    if (event.getTarget() instanceof TextInputControl field && history.isPresent()) {
      if (Menus.UNDO.match(event) && !field.isUndoable()) {
        history.get().undo();
        event.consume();
      } else if (Menus.REDO.match(event) && !field.isRedoable()) {
        history.get().redo();
        event.consume();
      }
    }
  }

  /** A problem leaves the status line at the next try, which tells of it again if it stands. */
  private void settleProblemsOnAction() {
    root.addEventFilter(
        ActionEvent.ACTION,
        event -> {
          if (event.getTarget() instanceof ButtonBase
              || event.getTarget() instanceof TextInputControl) {
            workbench.statusLine().settle();
          }
        });
    root.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getTarget() instanceof TextInputControl && !event.getCode().isModifierKey()) {
            workbench.statusLine().settle();
          }
        });
  }

  void quit() {
    if (workbench.chipLink().writing().get()
        && !workbench
            .dialogs()
            .confirmDanger(
                "Stop writing?",
                "The chip is being written to. Closing cancels that, and puts the chip back as it"
                    + " was.",
                List.of(),
                "Stop and close")) {
      return;
    }
    workbench.profileActions().whenSafeToDiscard(root.getScene().getWindow()::hide);
  }

  /**
   * When the control with the focus goes away, JavaFX picks the window's first, where an arrow key
   * would change the chip.
   */
  void keepFocusOnTheScreen() {
    content.requestFocus();
    // After a screen's shortcut, Tab goes on into that screen.
    workbench
        .navigation()
        .screen()
        .addListener(
            (property, before, screen) -> {
              Node owner = root.getScene().getFocusOwner();
              if (!holds(content, owner) && !holds(requireNonNull(tabs.get(screen)), owner)) {
                content.requestFocus();
              }
            });
    root.getScene()
        .focusOwnerProperty()
        .addListener(
            (property, before, now) -> {
              if ((before == null || !isUsable(before)) && holds(topBar, now)) {
                Platform.runLater(content::requestFocus);
              }
            });
  }

  private static boolean holds(Node parent, @Nullable Node node) {
    return node != null && (node.equals(parent) || holds(parent, node.getParent()));
  }

  private static boolean isUsable(Node node) {
    return node.getScene() != null
        && !node.isDisabled()
        && node.isVisible()
        && (node.getParent() == null || isUsable(node.getParent()));
  }
}
