package org.cellbench.bridge;

import java.util.List;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** A family of adapters that share a URI scheme. */
public interface AdapterType {
  String scheme();

  String title();

  /** The URI's form: "sc18im:PORT[?baud=115200]". */
  String usage();

  /** Lists what is plugged in without opening it. Safe on any thread, also while one is open. */
  List<FoundAdapter> find() throws BusException;

  /**
   * Opens the adapter. The state of its bus lines is first judged by {@link Adapter#i2c()}.
   *
   * @throws IllegalArgumentException with a message for the user, if the URI is wrong
   */
  Adapter open(Endpoint endpoint, Clock clock) throws BusException;
}
