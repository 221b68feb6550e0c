package org.cellbench.service.host;

import java.util.Optional;
import org.cellbench.chip.Supervisor;
import org.cellbench.service.connection.Connection;

/**
 * What cellbench does in the place of a chip's microcontroller.
 *
 * @param supervisor only for its status and its descriptions, never to act
 */
public record HostDuties(
    Optional<Supervisor> supervisor, boolean latchesFlags, boolean calibrates) {
  public static final HostDuties NONE = new HostDuties(Optional.empty(), false, false);

  public static HostDuties of(Connection connection) {
    return new HostDuties(
        Supervising.offered(connection),
        LatchedFlags.offered(connection),
        Calibration.offered(connection));
  }

  public boolean supervising() {
    return supervisor.filter(one -> one.status().running()).isPresent();
  }
}
