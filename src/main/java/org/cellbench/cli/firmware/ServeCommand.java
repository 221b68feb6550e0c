package org.cellbench.cli.firmware;

import java.io.IOException;
import java.time.Duration;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.register.Finding;
import org.cellbench.service.serving.LoopbackServer;
import org.cellbench.service.serving.ServedChip;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = {
      "Let firmware drive a virtual chip, a line for each transfer.",
      "Requests: \"i2c 28 00 2\", \"spi BYTES\", \"ready\", \"adc 1\", \"set volts=4.3 load=2\""
          + " and \"wait 1500ms\". Each rule of the chip that is broken is told on standard error."
    })
public final class ServeCommand extends BaseCommand {
  @Option(
      names = {"-c", "--connect"},
      required = true,
      paramLabel = "URI",
      description = "The virtual chip, such as virtual:isl94202.")
  private String uri;

  @Option(
      names = "--stepped",
      description = "Let time pass only by wait and on the bus, so that a run repeats exactly.")
  private boolean stepped;

  @Option(
      names = "--listen",
      paramLabel = "PORT",
      description =
          "Serve several clients on this port of 127.0.0.1 (0: any free one), and not on standard"
              + " input and output.")
  private @Nullable Integer port;

  @Option(
      names = "--torn-reads",
      description = "Spoil a reading that is fetched during the ISL94202's scan.")
  private boolean tornReads;

  @Override
  protected int run() throws InputException, BusException {
    ServedChip chip =
        ServedChip.open(uri, terminal().connector().clock(), stepped, tornReads, this::tell);
    if (port != null) {
      return listen(chip, port);
    }
    try {
      chip.serve(terminal().in(), terminal().out());
    } catch (IOException e) {
      throw new InputException("Cannot read standard input: " + e.getMessage(), e);
    }
    return Exit.DONE;
  }

  private int listen(ServedChip chip, int wanted) throws InputException, BusException {
    output().catchInterrupts();
    try (LoopbackServer server = LoopbackServer.start(chip, wanted)) {
      int bound = server.port();
      output()
          .line(
              output().json()
                  ? Json.object("port", bound, "uri", "served:" + bound).toString()
                  : "Listening on 127.0.0.1:%s. cellbench reaches it as served:%s; Ctrl-C stops."
                      .formatted(bound, bound));
      while (!output().cancelled()) {
        Clock.SYSTEM.sleep(Duration.ofMillis(50));
      }
    }
    return Exit.DONE;
  }

  /** On one line, for a test's log to be searched. */
  private void tell(int client, double seconds, Finding rule) {
    terminal()
        .err()
        .println(
            "%s: %sat %s s: %s"
                .formatted(
                    rule.level().label(),
                    port == null ? "" : "client " + client + ", ",
                    Numbers.fixed(seconds, 4),
                    rule.text()));
  }
}
