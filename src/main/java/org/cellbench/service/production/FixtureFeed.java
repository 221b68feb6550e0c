package org.cellbench.service.production;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.cellbench.bus.BusException;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.units.InputException;

/** Real boards, which someone connects to an adapter and takes away again. */
final class FixtureFeed implements BoardFeed {
  private static final Duration POLL = Duration.ofMillis(100);

  /** Contacts bounce, and a chip that has just got power must first measure its cells. */
  private static final int POLLS_TO_ARRIVE = 10;

  /** So that a glitch does not make one board into two. */
  private static final int POLLS_TO_LEAVE = 5;

  /** What an empty fixture looks like. The pull-ups are on the board, so the lines may float. */
  private static final Set<BusException.Kind> NO_BOARD =
      EnumSet.of(
          BusException.Kind.ADDRESS_NACK,
          BusException.Kind.DATA_NACK,
          BusException.Kind.LINE_STUCK,
          BusException.Kind.TIMEOUT,
          BusException.Kind.BAD_REPLY);

  private final Connector connector;
  private final Target target;
  private final Consumer<TraceEntry> trace;
  private boolean adapterSeen;

  FixtureFeed(Connector connector, Target target, Consumer<TraceEntry> trace) {
    this.connector = connector;
    this.target = target;
    this.trace = trace;
  }

  @Override
  public Optional<Connection> awaitArrival(Batch.Operator operator)
      throws BusException, InputException {
    operator.awaitingBoard("");
    while (!operator.cancelled()) {
      try {
        List<Finding> mended = requireSteady();
        // Afresh, since a driver judges the chip by what it first read.
        Connection board = connector.connect(target, trace);
        board.alsoMended(mended);
        return Optional.of(board);
      } catch (BusException e) {
        // An adapter that was there may be plugged in again; one that never was is a mistake.
        if (!adapterSeen && !NO_BOARD.contains(e.kind())) {
          throw e;
        }
        adapterSeen = true;
        operator.awaitingBoard(e.kind() == BusException.Kind.ADDRESS_NACK ? "" : e.problem());
        connector.clock().sleep(POLL);
      }
    }
    return Optional.empty();
  }

  /** Returns what connecting had to mend. */
  private List<Finding> requireSteady() throws BusException, InputException {
    try (Connection first = connector.connect(target, trace)) {
      adapterSeen = true;
      for (int poll = 0; poll < POLLS_TO_ARRIVE; poll++) {
        connector.clock().sleep(POLL);
        first.driver().readConstantBytes();
      }
      return first.mended();
    }
  }

  @Override
  public void awaitRemoval(Connection board, Batch.Operator operator) {
    int silent = 0;
    while (silent < POLLS_TO_LEAVE && !operator.cancelled()) {
      connector.clock().sleep(POLL);
      try {
        board.driver().readConstantBytes();
        silent = 0;
      } catch (BusException gone) {
        silent++;
      }
    }
  }
}
