package org.cellbench;

import java.util.Locale;
import org.cellbench.cli.Cli;
import org.cellbench.cli.print.Terminal;
import org.cellbench.cli.print.UnseenErrors;
import org.cellbench.cli.print.WindowsArguments;
import org.cellbench.ui.shell.WindowLauncher;

/** The entry point. It is no JavaFX Application, so that a command never loads JavaFX. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // For the libraries, which format numbers with the default.
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    // A method reference would load the window's class for every command.
    int status =
        Cli.run(
            Terminal.ofProcess((profile, target) -> WindowLauncher.open(profile, target)),
            WindowsArguments.asTyped(arguments));
    if (Boolean.getBoolean(UnseenErrors.PROPERTY)) {
      UnseenErrors.show();
    }
    System.exit(status);
  }
}
