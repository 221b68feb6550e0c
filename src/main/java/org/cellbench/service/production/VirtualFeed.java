package org.cellbench.service.production;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.units.InputException;

/** Virtual boards, each a fresh one. A state file belongs to the first alone. */
final class VirtualFeed implements BoardFeed {
  private static final Duration POLL = Duration.ofMillis(50);

  private final Connector connector;
  private final Consumer<TraceEntry> trace;
  private Target next;

  VirtualFeed(Connector connector, Target target, Consumer<TraceEntry> trace) {
    this.connector = connector;
    this.trace = trace;
    next = target;
  }

  @Override
  public Optional<Connection> awaitArrival(Batch.Operator operator)
      throws BusException, InputException {
    if (operator.cancelled()) {
      return Optional.empty();
    }
    Target board = next;
    Endpoint endpoint = board.endpoint();
    Map<String, String> options = new LinkedHashMap<>(endpoint.options());
    options.remove("state");
    next =
        new Target(
            new Endpoint(endpoint.scheme(), endpoint.target(), options).toString(),
            board.chip(),
            board.address(),
            board.force());
    return Optional.of(connector.connect(board, trace));
  }

  @Override
  public void awaitRemoval(Connection board, Batch.Operator operator) {
    while (!operator.cancelled() && !operator.swapsVirtualBoard()) {
      connector.clock().sleep(POLL);
    }
  }
}
