package org.cellbench.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Cancelled;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.StandardOutput;
import org.cellbench.cli.print.Terminal;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.profile.format.ScenarioFiles;
import org.cellbench.service.capture.Capture;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Preferences;
import org.cellbench.service.monitoring.FileKinds;
import org.cellbench.units.InputException;
import org.cellbench.units.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line: its commands, and what becomes of their errors. */
@Command(
    name = "cellbench",
    description =
        "Evaluates and configures battery-monitor chips. With no command, opens the window.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    usageHelpAutoWidth = true,
    sortOptions = false,
    versionProvider = Cli.Version.class)
public final class Cli extends BaseCommand {
  /** What Java puts for a byte that the locale's encoding does not have. */
  private static final char UNDECODABLE = '\uFFFD';

  @Parameters(
      arity = "0..1",
      paramLabel = "PROFILE",
      description =
          "A profile, dump, workbook, recording, capture or scenario to open in the window.")
  private @Nullable String file;

  @Option(
      names = {"-c", "--connect"},
      paramLabel = "URI",
      description = "What the window connects to.")
  private @Nullable String uri;

  /** Returns the exit status. */
  public static int run(Terminal terminal, String... arguments) {
    for (String argument : arguments) {
      if (argument.indexOf(UNDECODABLE) >= 0) {
        return failed(terminal, garbled(argument), false);
      }
    }
    int status = execute(terminal, arguments);
    Optional<String> loss = StandardOutput.lossIn(terminal.out());
    if (loss.isEmpty()) {
      return status;
    }
    terminal
        .err()
        .println(
            "error: Cannot write to standard output: %s. The command ran, but what it printed is incomplete. Check where the output goes, and the free space there."
                .formatted(loss.get()));
    return status == Exit.DONE ? Exit.BAD_INPUT : status;
  }

  private static InputException garbled(String argument) {
    return new InputException(
        "The argument \"%.60s\" arrived garbled: Java read it as %s, which it is not. Nothing was done. %s"
            .formatted(
                argument,
                System.getProperty("sun.jnu.encoding"),
                File.separatorChar == '\\'
                    ? "Type it again; if it comes from a batch file, begin that with `chcp 65001`"
                        + " and save it as UTF-8."
                    : "Set LC_ALL to an installed locale with the terminal's encoding, such as"
                        + " C.UTF-8; `locale -a` lists them."));
  }

  private static int execute(Terminal terminal, String... arguments) {
    // With no arguments there is nothing to parse.
    if (arguments.length == 0) {
      Cli window = new Cli();
      window.runIn(terminal, false);
      try {
        return window.call();
      } catch (InputException | BusException | RuntimeException e) {
        return failed(terminal, e, false);
      }
    }
    Execution execution = new Execution(terminal, List.of(arguments).contains("--debug"));
    return Commands.neededBy(List.of(arguments))
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionStrategy(execution)
        .setParameterExceptionHandler(execution)
        .setExecutionExceptionHandler(execution)
        .execute(arguments);
  }

  /** Not lambdas, since those of picocli's interfaces cannot go into the class archive. */
  private record Execution(Terminal terminal, boolean debug)
      implements CommandLine.IExecutionStrategy,
          CommandLine.IParameterExceptionHandler,
          CommandLine.IExecutionExceptionHandler {
    @Override
    public int execute(CommandLine.ParseResult parsed) {
      boolean json = false;
      for (CommandLine one : parsed.asCommandLineList()) {
        json |= one.getParseResult().hasMatchedOption("--json");
      }
      for (CommandLine one : parsed.asCommandLineList()) {
        if (one.getCommand() instanceof BaseCommand command) {
          command.runIn(terminal, json);
        }
      }
      return new CommandLine.RunLast().execute(parsed);
    }

    @Override
    public int handleParseException(CommandLine.ParameterException e, String[] arguments) {
      return badUsage(terminal, e);
    }

    @Override
    public int handleExecutionException(
        Exception e, CommandLine command, CommandLine.ParseResult parsed) {
      int status = failed(terminal, e, debug);
      if (e instanceof BusException bus
          && bus.kind() == BusException.Kind.ANOTHER_HOST
          && command.getCommandSpec().findOption("--force") != null) {
        terminal.err().println("--force goes on regardless, at that risk.");
      }
      return status;
    }
  }

  private static int badUsage(Terminal terminal, CommandLine.ParameterException e) {
    terminal.err().println("error: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
    terminal
        .err()
        .println("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return Exit.BAD_INPUT;
  }

  private static int failed(Terminal terminal, Exception e, boolean debug) {
    if (e instanceof Cancelled) {
      terminal.err().println(e.getMessage());
      return Exit.CANCELLED;
    }
    boolean expected = e instanceof InputException || e instanceof BusException;
    terminal
        .err()
        .println(
            "error: "
                + (expected
                    ? e.getMessage()
                    : "cellbench failed unexpectedly ("
                        + e
                        + "). Run it again with --debug, and report what it prints."));
    if (debug) {
      e.printStackTrace(terminal.err());
    }
    return e instanceof InputException ? Exit.BAD_INPUT : Exit.HARDWARE;
  }

  @Override
  protected int run() throws InputException {
    Optional<Path> profile = Optional.empty();
    Optional<Target> target = Optional.empty();
    Chip chip = Chips.byDefault();
    if (file != null) {
      if (file.matches("[A-Za-z-]+") && !Files.exists(Path.of(file))) {
        throw new InputException(
            "\"%s\" is neither a command nor a file. Did you mean `%s`? `cellbench --help` lists the commands."
                .formatted(file, Spelling.nearest(file, Commands.names())));
      }
      profile = Optional.of(Path.of(file));
      Optional<Target> last = Target.lastIn(Preferences.load(terminal().connector().home()));
      Chip usual = last.map(Target::chip).orElse(Chips.byDefault());
      chip = FileKinds.isRecording(profile.get(), chip) ? usual : chipOf(profile.get(), usual);
      if (!chip.equals(usual)) {
        target = Optional.of(Target.virtual(chip));
      }
    }
    if (uri != null) {
      target = Optional.of(Target.of(uri, Target.chipIn(uri).orElse(chip)));
    }
    Optional<String> noDisplay = terminal().window().open(profile, target);
    if (noDisplay.isEmpty()) {
      return Exit.DONE;
    }
    output()
        .status(
            noDisplay.get() + " Running the demo instead; `cellbench --help` lists the commands.");
    return output().json() ? run(terminal(), "demo", "--json") : run(terminal(), "demo");
  }

  /** Where the file holds several sets of settings, the window asks. */
  private static Chip chipOf(Path file, Chip usual) throws InputException {
    try {
      return ProfileFiles.read(file, Chips.byDefault())
          .only()
          .map(opened -> opened.profile().chip())
          .orElse(Chips.byDefault());
    } catch (InputException noSettings) {
      if (ScenarioFiles.resembles(file) || Capture.resembles(file)) {
        return usual;
      }
      throw noSettings;
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "cellbench "
            + Objects.requireNonNullElse(
                Cli.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
