package org.cellbench.service.host;

import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Supervisor;
import org.cellbench.profile.Profile;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.InputException;

/** Starts and stops a chip's supervisor, so that a lost link still ends with the FETs off. */
public final class Supervising {
  private Supervising() {}

  /** Empty for a chip that needs none. */
  public static Optional<Supervisor> offered(Connection connection) {
    return connection.driver().supervisor();
  }

  public static Supervisor of(Connection connection) throws InputException {
    return offered(connection)
        .orElseThrow(
            () ->
                new InputException(
                    "The %s has no supervisor in cellbench. Use `cellbench monitor` to watch it."
                        .formatted(connection.chip().title())));
  }

  /** It then acts whenever the connection is sampled. */
  public static void start(Connection connection, Profile profile, boolean balance)
      throws BusException, InputException {
    connection.requireChip(profile.chip());
    Supervisor supervisor = of(connection);
    try {
      supervisor.start(profile.board(), balance);
    } finally {
      // As a debt of control, this outlives the driver if the adapter is unplugged.
      if (supervisor.status().running() || supervisor.status().failed()) {
        connection.takeover().inherit(Optional.of(supervisor.stopped()));
      }
    }
  }

  /** Starts only if the chip then holds the profile's settings. Returns how writing them went. */
  public static WriteReport writeAndStart(
      Connection connection, Profile profile, boolean balance, Waiver waiver, Progress progress)
      throws BusException, InputException {
    WriteReport written =
        RegisterWriter.write(connection, profile, OptionalInt.empty(), waiver, progress);
    if (written.outcome().good()) {
      try {
        start(connection, profile, balance);
      } catch (InputException refused) {
        throw written.outcome() == WriteReport.Outcome.DONE
            ? new InputException(
                refused.getMessage() + " The profile's settings were written.", refused)
            : refused;
      }
    }
    return written;
  }

  public static void stop(Connection connection) throws BusException, InputException {
    of(connection).stop();
    connection.takeover().release();
  }
}
