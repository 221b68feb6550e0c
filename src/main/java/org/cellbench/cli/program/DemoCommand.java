package org.cellbench.cli.program;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Terminal;
import org.cellbench.cli.profile.ProfileNewCommand;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.files.ScratchFolder;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;

@Command(
    name = "demo",
    description =
        "Check, program, verify and read a virtual pack, printing the commands that do it.")
public final class DemoCommand extends BaseCommand {
  private final ToIntBiFunction<Terminal, String[]> commandLine;

  public DemoCommand(ToIntBiFunction<Terminal, String[]> commandLine) {
    this.commandLine = commandLine;
  }

  private static final String STATE = "demo-chip.json";

  @Override
  protected int run() throws InputException {
    try (ScratchFolder scratch = ScratchFolder.create()) {
      return demonstrate(scratch.path());
    }
  }

  /** Runs the real commands in a folder of its own, so that it leaves no backup or journal. */
  private int demonstrate(Path scratch) throws InputException {
    Chip chip = Chips.byDefault();
    String profile = "demo-profile.json";
    String uri = Target.virtual(chip).uri() + "?state=" + STATE;
    List<List<String>> commands =
        List.of(
            List.of(
                "profile",
                "new",
                "--from",
                ProfileNewCommand.shortName(chip, chip.startingPoints().get(0)),
                "-o",
                profile),
            List.of("profile", "check", profile),
            List.of("program", "-c", uri, profile, "--yes"),
            List.of("verify", "-c", uri, profile),
            List.of(
                "monitor", "-c", uri, "--profile", profile, "--count", "3", "--interval", "100ms"));
    JsonArray steps = new JsonArray();
    int status = Exit.DONE;
    for (List<String> command : commands) {
      String shown =
          command.stream()
              .map(word -> word.contains("?") ? '"' + word + '"' : word)
              .collect(joining(" ", "cellbench ", ""));
      if (!output().json()) {
        output().line("\n$ " + shown);
      }
      StringWriter printed = new StringWriter();
      status =
          commandLine.applyAsInt(
              inside(scratch, printed),
              command.stream()
                  .map(word -> word.replace("demo-", scratch + File.separator + "demo-"))
                  .toArray(String[]::new));
      String text = printed.toString().replace(scratch + File.separator, "").strip();
      steps.add(Json.object("command", shown, "status", status, "output", text));
      if (!output().json()) {
        output().line(text);
      }
      if (status != Exit.DONE) {
        break;
      }
    }
    output()
        .result(
            () -> Json.object("steps", steps),
            () ->
                "\n"
                    + "That was a virtual chip. For a real one, give -c an adapter from `cellbench"
                    + " adapters`.");
    return status;
  }

  private Terminal inside(Path scratch, StringWriter printed) {
    Terminal outer = terminal();
    return new Terminal(
        outer.in(),
        new PrintWriter(printed),
        outer.err(),
        outer.interactive(),
        new Connector(outer.connector().clock(), new Home(scratch)),
        action -> {},
        outer.window());
  }
}
