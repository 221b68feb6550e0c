package org.cellbench.service.production;

import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;

/** Where the boards of a batch come from. */
interface BoardFeed {
  /** Waits for a board, and connects to it. Empty if the operator stopped first. */
  Optional<Connection> awaitArrival(Batch.Operator operator) throws BusException, InputException;

  /** Returns once that board has gone, or the operator has stopped. */
  void awaitRemoval(Connection board, Batch.Operator operator);
}
