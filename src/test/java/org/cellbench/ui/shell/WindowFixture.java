package org.cellbench.ui.shell;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TableRow;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.service.session.Session;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.kordamp.ikonli.javafx.FontIcon;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/**
 * The real window on a virtual device. Its clock is virtual, so the pack stands still until a test
 * calls {@link #pass}. Any exception on the JavaFX thread fails the test.
 */
public abstract class WindowFixture {
  private static final long PATIENCE_SECONDS = 20;

  @TempDir protected Path folder;
  protected final FxRobot robot = new FxRobot();
  protected final VirtualClock clock = new VirtualClock();

  /** What the file dialogs will answer, in turn. */
  protected final Queue<Path> picks = new ConcurrentLinkedQueue<>();

  protected Workbench workbench;
  protected Stage stage;

  /** Opens the window, and waits until it is connected. */
  protected final void open(String uri) throws Exception {
    open(
        new Connector(clock, home()),
        Optional.of(Target.of(uri, Target.chipIn(uri).orElse(Chips.byDefault()))));
    await(() -> workbench.chipLink().status().get().connected());
  }

  protected final void open(Connector connector, Optional<Target> target) throws Exception {
    open(connector, Optional.empty(), target);
  }

  protected final void open(Connector connector, Optional<Path> file, Optional<Target> target)
      throws Exception {
    FxToolkit.registerPrimaryStage();
    workbench =
        new Workbench(
            connector, (chooser, owner, saving) -> Optional.ofNullable(picks.poll()), file, target);
    stage =
        fx(
            () -> {
              Platform.setImplicitExit(false);
              Stage opened = new Stage();
              MainWindow.show(opened, workbench);
              opened.setWidth(1280);
              opened.setHeight(690);
              return opened;
            });
  }

  protected final Home home() {
    return new Home(folder.resolve("home"));
  }

  @AfterEach
  protected final void closeWindow() throws Throwable {
    if (workbench != null) {
      run(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
      workbench.close();
      workbench = null;
      WaitForAsyncUtils.checkException();
    }
  }

  protected final void show(ScreenId screen) {
    press("#nav-" + screen.name().toLowerCase(Locale.ROOT));
  }

  /** Lets pack time pass. */
  protected final void pass(Duration time) {
    clock.sleep(time);
  }

  /** Runs work on the connection's thread, and waits for it. */
  protected final <T> T onChip(Session.Job<T> job) throws Exception {
    return workbench.chipLink().session().submit(job).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  /** The visible node for a CSS selector or a caption, in any window, once there is one. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  protected final <T extends Node> T find(String query) {
    Callable<Optional<Node>> search =
        () -> robot.lookup(query).queryAll().stream().filter(WindowFixture::isShown).findFirst();
    await("no " + query + " is shown", () -> search.call().isPresent());
    return (T) fx(search).orElseThrow();
  }

  /** Presses a button once it is enabled. It does not wait for a dialog that the press opens. */
  protected final void press(String query) {
    Callable<Optional<ButtonBase>> search =
        () ->
            robot.lookup(query).queryAll().stream()
                .filter(node -> node instanceof ButtonBase && isShown(node) && !node.isDisabled())
                .map(ButtonBase.class::cast)
                .reduce((first, last) -> last);
    await("no enabled button " + query, () -> search.call().isPresent());
    Platform.runLater(fx(search).orElseThrow()::fire);
    run(() -> {});
  }

  /** Chooses from a menu button. */
  protected final void choose(String query, String itemStart) {
    MenuButton menu = find(query);
    await(query + " stays disabled", () -> !menu.isDisabled());
    Platform.runLater(
        fx(
                () ->
                    menu.getItems().stream()
                        .filter(item -> item.getText().startsWith(itemStart))
                        .findFirst()
                        .orElseThrow())
            ::fire);
    run(() -> {});
  }

  /** Replaces a field's text, without pressing Enter. */
  protected final void type(String query, String text) {
    TextField field = find(query);
    run(() -> field.setText(text));
  }

  protected final void enter(String query, String text) {
    type(query, text);
    TextField field = find(query);
    Platform.runLater(() -> field.fireEvent(new javafx.event.ActionEvent()));
    run(() -> {});
  }

  /** Presses a key with Ctrl, or on macOS with Command. */
  protected final void shortcut(KeyCode key) {
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    var press = new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, !mac, false, mac);
    run(() -> stage.getScene().getRoot().fireEvent(press));
  }

  /** Presses on the node, moves by so many pixels in two steps, and lets go. */
  protected static void drag(Node node, double right, double down) {
    run(
        () -> {
          Point2D start = node.localToScene(5, 5);
          fire(node, MouseEvent.MOUSE_PRESSED, start);
          fire(node, MouseEvent.MOUSE_DRAGGED, start.add(right / 2, down / 2));
          fire(node, MouseEvent.MOUSE_DRAGGED, start.add(right, down));
          fire(node, MouseEvent.MOUSE_RELEASED, start.add(right, down));
        });
  }

  protected static void fire(Node node, EventType<MouseEvent> type, Point2D at) {
    node.fireEvent(
        new MouseEvent(
            type,
            at.getX(),
            at.getY(),
            0,
            0,
            MouseButton.PRIMARY,
            1,
            false,
            false,
            false,
            false,
            true,
            false,
            false,
            false,
            false,
            false,
            null));
  }

  /** All the text shown in a node and under it. */
  protected final String text(String query) {
    Node node = find(query);
    return fx(() -> textOf(node));
  }

  protected final void awaitText(String query, String expected) {
    try {
      await(
          () ->
              robot.lookup(query).queryAll().stream()
                  .anyMatch(node -> isShown(node) && textOf(node).contains(expected)));
    } catch (AssertionError timedOut) {
      assertThat(text(query)).contains(expected);
    }
  }

  protected final void await(Callable<Boolean> condition) {
    await("the condition never held", condition);
  }

  private void await(String failure, Callable<Boolean> condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!fx(condition)) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError(
            failure
                + "; the status line says: "
                + fx(() -> workbench.statusLine().message().get().text()));
      }
      WaitForAsyncUtils.sleep(15, TimeUnit.MILLISECONDS);
    }
  }

  protected static <T> T fx(Callable<T> work) {
    return WaitForAsyncUtils.waitForAsyncFx(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS), work);
  }

  protected static void run(Runnable work) {
    WaitForAsyncUtils.waitForAsyncFx(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS), work);
  }

  private static boolean isShown(Node node) {
    return node.isVisible() && (node.getParent() == null || isShown(node.getParent()));
  }

  private static String textOf(Node node) {
    if (!node.isVisible()) {
      return "";
    } else if (node instanceof TextInputControl field) {
      return field.getText();
    } else if (node instanceof Text text) {
      return text.getText();
    } else if (node instanceof Labeled labeled && !(node instanceof TableRow)) {
      return (labeled.getGraphic() instanceof Parent graphic ? textOf(graphic) : "")
          + Objects.requireNonNullElse(labeled.getText(), "");
    }
    return node instanceof Parent parent
        ? parent.getChildrenUnmodifiable().stream()
            .filter(child -> !(child instanceof FontIcon))
            .map(WindowFixture::textOf)
            .filter(part -> !part.isEmpty())
            .collect(joining("\n"))
        : "";
  }
}
