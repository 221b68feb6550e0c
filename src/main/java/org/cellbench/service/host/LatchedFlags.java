package org.cellbench.service.host;

import org.cellbench.service.connection.Connection;

/** The faults that a chip shows only once, and that its driver keeps until they are cleared. */
public final class LatchedFlags {
  private LatchedFlags() {}

  public static boolean offered(Connection connection) {
    return connection.driver().flagLatch().isPresent();
  }

  /** One whose cause remains comes back with the next sample. */
  public static void clear(Connection connection) {
    connection.driver().flagLatch().ifPresent(Runnable::run);
  }
}
