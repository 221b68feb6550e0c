package org.cellbench.bus;

import java.util.function.Consumer;

/** The way to a virtual chip that another process serves, and that other clients use too. */
public interface SharedAdapter extends Adapter {
  /**
   * Another client's transfer.
   *
   * @param broken the chip's rules that it breaks, in words; empty if none
   */
  record Seen(String client, Transfer transfer, String broken) {}

  /** The URI of the virtual chip. */
  Endpoint device();

  /** Whether this client has only a copy of the chip, since another one is driving it. */
  boolean isCopy();

  /** The server's time. */
  double seconds();

  void watch(Consumer<Seen> watcher);

  /** Tells the watcher what the others have done, and brings a copy up to date with it. */
  void catchUp() throws BusException;
}
