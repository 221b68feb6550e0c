package org.cellbench.cli.base;

import java.util.Objects;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.cli.print.ChainText;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Target;
import org.cellbench.service.programming.Programmer;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.service.session.Session;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that connects to a chip. */
public abstract class ChipCommand extends BaseCommand {
  @Option(
      names = {"-c", "--connect"},
      required = true,
      order = 0,
      paramLabel = "URI",
      description =
          "The adapter, such as virtual:isl94202, mcp2221 or sc18im:PORT. See `cellbench"
              + " adapters`.")
  private @Nullable String uri;

  @Mixin private LinkOptions link;

  @Spec private CommandSpec spec;

  /** For a command that can also work from a file. */
  protected static void makeConnectionOptional(CommandSpec command) {
    OptionSpec connect = command.findOption("--connect");
    command.remove(connect).addOption(connect.toBuilder().required(false).build());
  }

  protected final boolean connects() {
    return uri != null;
  }

  /** The chip that the URI, --chip or --profile names, or the default. */
  protected final Chip chip() throws InputException {
    String named = Objects.requireNonNullElse(uri, "virtual");
    for (CommandSpec mixin : spec.mixins().values()) {
      if (mixin.userObject() instanceof BoardOption board && !link.namesChip(named)) {
        return board.chip(link.chip(named));
      }
    }
    return link.chip(named);
  }

  protected final Target target(Chip chip, boolean force) throws InputException {
    return link.target(Objects.requireNonNull(uri), chip, force);
  }

  /** For a command that makes its own connections. */
  protected final int traced(LinkOptions.Traced work) throws InputException, BusException {
    return link.traced(output().files(), work);
  }

  /** Connects, reports anything odd about the chip, and hands it back whatever happens. */
  protected final int connected(Chip chip, boolean force, Session.Job<Integer> work)
      throws InputException, BusException {
    Target target = target(chip, force);
    return traced(
        trace -> {
          try (Connection connection = terminal().connector().connect(target, trace)) {
            // Even a look borrows something, such as the EEPROM switch or the multiplexer.
            output().catchInterrupts();
            output().warn(connection.foundState());
            if (noticesInterruptedRuns()) {
              output().warn(Programmer.interruptedRun(connection).stream().toList());
            }
            if (warnsOfABreak()) {
              output().warn(ChainText.breakWarning(connection.survey()));
            }
            output().stopIfCancelled();
            return work.run(connection);
          }
        });
  }

  /** False for the commands that deal with such a run themselves. */
  protected boolean noticesInterruptedRuns() {
    return true;
  }

  /** False for the commands that report a broken daisy chain themselves. */
  protected boolean warnsOfABreak() {
    return true;
  }

  /** Prints how a write ended, and returns its exit status. */
  protected final int finish(WriteReport report) {
    output().warn(report.findings());
    if (!report.outcome().good()) {
      output()
          .status(
              Text.wrap(
                  "error: ",
                  report.summary()
                      + (Finding.anyError(report.findings())
                              && report.outcome() == WriteReport.Outcome.REFUSED
                          ? " --force overrides a check."
                          : "")));
    }
    if (output().json() || report.outcome().good()) {
      output().result(() -> Json.report(report), () -> describe(report));
    }
    return Exit.of(report);
  }

  private static String describe(WriteReport report) {
    return report.summary()
        + report.eeprom().map(image -> "\nEEPROM CRC-32: " + Image.crc32(image)).orElse("")
        + report.backup().map(file -> "\nBackup: " + file).orElse("");
  }
}
