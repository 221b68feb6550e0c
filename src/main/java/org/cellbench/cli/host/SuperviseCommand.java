package org.cellbench.cli.host;

import java.nio.file.Path;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Supervisor;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.base.Durations;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Text;
import org.cellbench.cli.watch.MonitorCommand;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.host.Supervising;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Recorder;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "supervise",
    description =
        "Write a profile to an analog front end, then switch its FETs by the profile's limits until"
            + " Ctrl-C. A bench aid, and no protection.")
public final class SuperviseCommand extends ChipCommand {
  private static final long PERIOD_NANOS = 250_000_000;

  @Parameters(paramLabel = "FILE", description = "The profile, with the supervisor's limits.")
  private Path file;

  @Option(names = "--balance", description = "Also balance the cells.")
  private boolean balance;

  @Option(names = "--for", paramLabel = "TIME", description = "Stop after this long.")
  private @Nullable String duration;

  @Option(names = "--csv", paramLabel = "FILE", description = "Also record the readings here.")
  private @Nullable Path csv;

  @Option(
      names = {"-y", "--yes"},
      description = "Start without asking.")
  private boolean yes;

  @Option(
      names = "--force",
      description = "Go on although a setting failed a check, or the chip looks like another.")
  private boolean force;

  @Override
  protected int run() throws InputException, BusException {
    long limit = Durations.limit(duration);
    Profile profile = load(file, chip());
    output().assume(profile.board());
    return connected(profile.chip(), force, connection -> supervise(connection, profile, limit));
  }

  private int supervise(Connection connection, Profile profile, long limit)
      throws BusException, InputException {
    Supervisor supervisor = Supervising.of(connection);
    output().warn(List.of(Finding.warning(supervisor.caution(), "")));
    output().confirm("Start it?", yes);

    try (Recorder log = new Recorder()) {
      if (csv != null) {
        log.start(csv, output().files(), connection.description(), profile.name());
      }
      WriteReport written =
          Supervising.writeAndStart(connection, profile, balance, Waiver.forcing(force), output());
      if (!written.outcome().good()) {
        return finish(written);
      }
      output().warn(written.findings());
      output().status(written.summary());
      watch(connection, profile.board(), limit, log);
    }
    Supervising.stop(connection);
    Supervisor.Status end = supervisor.status();
    output().status(Text.wrap(end.failed() ? "error: " : "", end.text()));
    return end.failed() ? Exit.HARDWARE : Exit.DONE;
  }

  private void watch(Connection connection, Board board, long limit, Recorder log)
      throws BusException, InputException {
    Supervisor supervisor = Supervising.of(connection);
    Monitor monitor = new Monitor();
    Clock clock = connection.clock();
    long start = clock.nanos();
    do {
      long next = clock.nanos() + PERIOD_NANOS;
      Snapshot snapshot = monitor.next(connection, board);
      log.write(snapshot);
      MonitorCommand.print(output(), snapshot);
      output().waitUntil(clock, next);
    } while (supervisor.status().running()
        && clock.nanos() - start < limit
        && !output().stopWanted());
  }
}
