package org.cellbench.cli.base;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.cli.print.Output;
import org.cellbench.cli.print.Terminal;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.profile.format.SettingsFile;
import org.cellbench.register.Finding;
import org.cellbench.service.capture.Capture;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What every command has: a terminal, and the choice of JSON. */
public abstract class BaseCommand implements Callable<Integer> {
  // Declared so that they parse. Cli reads them, wherever on the line they stand.
  @Option(names = "--json", order = 100, description = "Print the result as JSON.")
  boolean json;

  @Option(names = "--debug", order = 101, description = "Print a stack trace with an error.")
  boolean debug;

  private final Picks picks = new Picks();
  private @Nullable Terminal terminal;
  private @Nullable Output output;

  /** Adds what annotations cannot say: here --pick, if it reads settings. */
  public void complete(CommandSpec spec) {
    picks.offerIn(spec);
  }

  public final void runIn(Terminal where, boolean asJson) {
    terminal = where;
    output = new Output(where, asJson);
  }

  /** Returns the exit status. */
  protected abstract int run() throws InputException, BusException;

  @Override
  public final Integer call() throws InputException, BusException {
    try {
      int status = run();
      output()
          .warn(
              picks.unused().stream()
                  .map(
                      pick ->
                          Finding.warning(
                              "--pick " + pick + " chose nothing.", "No file needed it."))
                  .toList());
      return status;
    } finally {
      output().endProgress();
    }
  }

  protected final Terminal terminal() {
    return requireNonNull(terminal);
  }

  protected final Output output() {
    return requireNonNull(output);
  }

  /** The file's settings, or those of them that --pick names. */
  protected final ProfileFiles.Opened open(Path file, Chip chip) throws InputException {
    try {
      return picks.from(ProfileFiles.read(file, chip));
    } catch (InputException e) {
      throw Capture.resembles(file)
          ? new InputException(
              file
                  + " is a capture of a bus. `cellbench decode CAPTURE -o FILE` saves the settings"
                  + " that it shows.",
              e)
          : e;
    }
  }

  /** The same, where prints that differ only in their readings must be told apart too. */
  protected final ProfileFiles.Opened openDump(Path file, Chip chip) throws InputException {
    SettingsFile dumps = ProfileFiles.read(file, chip);
    if (dumps.sets().size() > 1 && !picks.given()) {
      throw dumps.choiceNeeded();
    }
    return picks.from(dumps);
  }

  /** For a command whose result is not the check itself: the reader's warnings go to stderr. */
  protected final Profile load(Path file, Chip chip) throws InputException {
    ProfileWithRemarks content = open(file, chip).content();
    output().warn(content.remarks());
    return content.profile();
  }
}
