package org.cellbench.service.connection;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;

/** Opens connections. Tests swap the clock, the folder and the adapters here. */
public record Connector(
    Clock clock, Home home, AdapterSource adapters, Supplier<AdapterCatalogue.Survey> survey) {
  /** Where adapters come from. */
  public interface AdapterSource {
    Adapter open(Target target, Clock clock) throws BusException, InputException;
  }

  public Connector(Clock clock, Home home) {
    this(clock, home, AdapterCatalogue::open, AdapterCatalogue::survey);
  }

  /** With nothing plugged in but what the source opens. */
  public Connector(Clock clock, Home home, AdapterSource adapters) {
    this(clock, home, adapters, () -> new AdapterCatalogue.Survey(List.of(), List.of()));
  }

  public Connection connect(Target target, Consumer<TraceEntry> trace)
      throws BusException, InputException {
    return connect(target, adapters.open(target, clock), trace);
  }

  /** Takes over the adapter, and closes it on failure. */
  public Connection connect(Target target, Adapter adapter, Consumer<TraceEntry> trace)
      throws BusException, InputException {
    Connection connection = look(target, adapter, trace);
    try {
      connection.mend();
      return connection;
    } catch (BusException | RuntimeException e) {
      adapter.close();
      throw e;
    }
  }

  /** The same, but what an interrupted proof has left in the chip stays there. */
  public Connection look(Target target, Adapter adapter, Consumer<TraceEntry> trace)
      throws BusException, InputException {
    try {
      return new Connection(this, target, adapter, trace);
    } catch (BusException | InputException | RuntimeException e) {
      adapter.close();
      throw e;
    }
  }
}
