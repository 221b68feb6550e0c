package org.cellbench.ui.shell;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.service.process.StopSignals;
import org.cellbench.service.process.Threads;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.units.InputException;

/** Starts JavaFX and the window, and says in plain words why if it cannot. */
public final class WindowLauncher {
  private static final String LIBRARIES =
      "On Debian or Ubuntu: sudo apt install libgtk-3-0 libxtst6 libpangoft2-1.0-0"
          + " fonts-dejavu-core. On Fedora: sudo dnf install gtk3 libXtst pango dejavu-sans-fonts.";

  /** Held so that its level lasts. It warns of the class path, which is how we ship. */
  private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

  private WindowLauncher() {}

  /** Returns when the window closes; or at once, with the reason, if there is no display. */
  public static Optional<String> open(Optional<Path> profile, Optional<Target> target)
      throws InputException {
    if (onLinux() && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty()) {
      return Optional.of("There is no display, so the window cannot open.");
    }
    JAVAFX_LOG.setLevel(Level.SEVERE);
    // JavaFX starts while the profile is read and the chips' maps are built, for the menus.
    CompletableFuture<Boolean> toolkit =
        Threads.call(
            task -> Threads.daemon("cellbench-start").newThread(task).start(),
            WindowLauncher::startToolkit);
    Workbench workbench =
        new Workbench(
            new Connector(Clock.SYSTEM, Home.ofUser()), Dialogs.NATIVE_PICKER, profile, target);
    CompletableFuture<Boolean> closed = new CompletableFuture<>();
    try {
      Chips.all();
      toolkit.join();
      Platform.runLater(
          () -> {
            try {
              Stage stage = new Stage();
              stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> closed.complete(true));
              MainWindow.show(stage, workbench);
              // Ctrl-C in the terminal: the draft keeps any edits, and the chip is handed back.
              StopSignals.onStopRequest(() -> closed.complete(true));
              Thread.currentThread()
                  .setUncaughtExceptionHandler((thread, e) -> workbench.statusLine().fail(e));
            } catch (RuntimeException | LinkageError e) {
              closed.completeExceptionally(e);
            }
          });
      closed.join();
      return Optional.empty();
    } catch (RuntimeException | LinkageError e) {
      return Optional.of(explain(e));
    } finally {
      workbench.close();
    }
  }

  private static boolean startToolkit() {
    Platform.startup(() -> {});
    return true;
  }

  private static boolean onLinux() {
    return System.getProperty("os.name").equals("Linux");
  }

  /** Returns the reason if it is the display, and throws if it is anything else. */
  static String explain(Throwable failure) throws InputException {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    String text = trace.toString().toLowerCase(Locale.ROOT);
    if (text.contains("unable to open display")) {
      return "The display cannot be opened.";
    }
    if (Stream.of("gtk", "unsatisfiedlink", "font", "no toolkit").anyMatch(text::contains)) {
      throw new InputException(
          "The window needs a system library or font that is missing. "
              + (onLinux()
                  ? LIBRARIES
                  : "Install cellbench again, from the package for this system and processor.")
              + " The commands work without them.",
          failure);
    }
    throw new IllegalStateException("The window failed to start", failure);
  }
}
