package org.cellbench.cli.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellbench.bus.Clock;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.service.process.StopSignals;
import org.cellbench.units.InputException;

/**
 * What a command line runs in. Tests make their own.
 *
 * @param interactive whether a person is watching, so that progress may redraw a line
 * @param catchSignals given what to do on Ctrl-C, by a command that must not be cut short
 */
public record Terminal(
    BufferedReader in,
    PrintWriter out,
    PrintWriter err,
    boolean interactive,
    Connector connector,
    Consumer<Runnable> catchSignals,
    Window window) {
  /** Opens the window, which only the entry point may know about. */
  public interface Window {
    /** Returns when it closes; or at once, with the reason, if there is no display. */
    Optional<String> open(Optional<Path> profile, Optional<Target> target) throws InputException;
  }

  public static Terminal ofProcess(Window window) {
    Optional<Console> console = Optional.ofNullable(System.console()).filter(Terminal::isTerminal);
    // A Windows console has its own code page. Files and pipes always get UTF-8.
    Charset charset =
        File.separatorChar == '\\' && console.isPresent() ? console.get().charset() : UTF_8;
    return new Terminal(
        new BufferedReader(new InputStreamReader(System.in, charset)),
        new StandardOutput(charset),
        new PrintWriter(
            Boolean.getBoolean(UnseenErrors.PROPERTY)
                ? new UnseenErrors()
                : new FileOutputStream(FileDescriptor.err),
            true,
            charset),
        console.isPresent(),
        new Connector(Clock.SYSTEM, Home.ofUser()),
        StopSignals::onStopRequest,
        window);
  }

  /** From Java 22 on there can be a console even when the output is redirected. */
  private static boolean isTerminal(Console console) {
    try {
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
