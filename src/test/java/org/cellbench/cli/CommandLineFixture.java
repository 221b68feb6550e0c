package org.cellbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.VirtualClock;
import org.cellbench.cli.print.Terminal;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this process, on a virtual clock, with a folder of their own. */
public abstract class CommandLineFixture {
  @TempDir protected Path folder;
  protected final VirtualClock clock = new VirtualClock();

  /** What the user types when asked. */
  protected String typed = "";

  /** Does what Ctrl-C would, once a command has asked to catch it. */
  protected Runnable interrupt = () -> {};

  /** What the window was last asked to connect to. */
  protected Optional<Target> windowTarget = Optional.empty();

  /** The kits' dongles beside what {@link #plugIn} gives. */
  protected List<AdapterCatalogue.Kit> kits = List.of();

  private Optional<Connector.AdapterSource> adapters = Optional.empty();

  /** What a command printed, and its exit status. */
  public record Run(int status, String out, String err) {
    public Run exits(int expected) {
      assertThat(status).as("exit status after:%n%s%s", out, err).isEqualTo(expected);
      return this;
    }

    public JsonObject json() {
      return JsonParser.parseString(out).getAsJsonObject();
    }

    public List<JsonObject> jsonLines() {
      return out.lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
    }
  }

  /** From now on, every URI opens what this source gives. */
  protected final void plugIn(Connector.AdapterSource source) {
    adapters = Optional.of(source);
  }

  /** Words are split at spaces, and an {@code @} stands for the test's folder: {@code @a.json}. */
  protected final Run run(String line) {
    return run(
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.replace("@", folder + File.separator))
            .toList());
  }

  protected final Run run(List<String> arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Home home = new Home(folder.resolve("home"));
    Terminal terminal =
        new Terminal(
            new BufferedReader(new StringReader(typed)),
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            false,
            adapters
                .map(
                    source ->
                        new Connector(
                            clock,
                            home,
                            source,
                            () -> new AdapterCatalogue.Survey(List.of(), List.of(), kits)))
                .orElseGet(() -> new Connector(clock, home)),
            action -> interrupt = action,
            (profile, target) -> {
              windowTarget = target;
              return Optional.of("There is no display.");
            });
    int status = Cli.run(terminal, arguments.toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }
}
