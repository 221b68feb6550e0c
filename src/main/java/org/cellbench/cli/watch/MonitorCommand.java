package org.cellbench.cli.watch;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.AutoGain;
import org.cellbench.chip.Reading;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.base.DeviceOption;
import org.cellbench.cli.base.Durations;
import org.cellbench.cli.print.ChainText;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Output;
import org.cellbench.cli.print.Text;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Recorder;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "monitor",
    description =
        "Print the pack's readings until Ctrl-C. A * marks a cell that is being balanced, and a ~ a"
            + " reading that is unsteady.")
public final class MonitorCommand extends ChipCommand {
  @Option(
      names = {"-n", "--count"},
      paramLabel = "N",
      description = "Stop after this many samples.")
  private long count = Long.MAX_VALUE;

  @Option(
      names = "--interval",
      paramLabel = "TIME",
      description = "Between samples (default: 500ms). 0 is as fast as the link allows.")
  private String interval = "500ms";

  @Option(names = "--csv", paramLabel = "FILE", description = "Also record to this log.")
  private @Nullable Path csv;

  @Option(
      names = "--auto-gain",
      description =
          "Keep the current in range by changing the gain of its amplifier. The gain is put back on"
              + " exit.")
  private boolean autoGain;

  @Mixin private DeviceOption deviceOption;

  @Option(
      names = "--force",
      description =
          "Measure even a front end that looks like another chip, and change the gain even beside"
              + " another host.")
  private boolean force;

  @Mixin private BoardOption boardOption;

  @Override
  protected int run() throws InputException, BusException {
    if (count < 1) {
      throw new InputException("--count must be 1 or more. Leave it out to go on until Ctrl-C.");
    }
    long period = Durations.nanos("--interval", interval);
    OptionalInt only = deviceOption.of(chip());
    Board board = boardOption.board(chip(), output());
    return connected(
        chip(),
        force,
        connection -> {
          if (autoGain) {
            AutoGain.of(chip(), connection.driver()).start();
          }
          try (Recorder log = new Recorder()) {
            if (csv != null) {
              log.start(csv, output().files(), connection.description(), "");
            }
            watch(connection, board, only, period, log);
          }
          return Exit.DONE;
        });
  }

  private void watch(
      Connection connection, Board board, OptionalInt only, long period, Recorder log)
      throws BusException, InputException {

    Monitor monitor = new Monitor();
    Clock clock = connection.clock();
    long due = clock.nanos();
    for (long taken = 0; taken < count; taken++) {
      output().waitUntil(clock, due);
      if (output().stopWanted()) {
        return;
      }
      Snapshot snapshot = monitor.next(connection, board);
      log.write(snapshot);
      if (!autoGain
          && snapshot.sample().current().quality() == Reading.Quality.OVER_RANGE
          && connection.driver().autoGain().isPresent()) {
        output().note(List.of("The current is over range. Add --auto-gain to read it."));
      }
      print(output(), only.isPresent() ? ChainState.narrow(snapshot, only.getAsInt()) : snapshot);
      due = Math.max(due + period, clock.nanos());
    }
  }

  public static void print(Output output, Snapshot snapshot) {
    output.warn(ChainText.breakWarning(snapshot.chain()));
    if (output.json()) {
      JsonObject json = Json.sample(snapshot.sample(), snapshot.events());
      snapshot.chain().ifPresent(chain -> json.add("breakAbove", Json.orNull(chain.breakAbove())));
      output.line(json.toString());
    } else {
      output.line(Text.sample(snapshot.sample()));
      snapshot.events().forEach(event -> output.status(Text.event(event)));
    }
  }
}
