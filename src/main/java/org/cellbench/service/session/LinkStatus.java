package org.cellbench.service.session;

import java.util.Optional;
import org.cellbench.service.connection.Target;

/**
 * Where the window's connection stands.
 *
 * @param text what is connected, or what went wrong and what to try
 * @param doubted the chip looks like another, so writes are refused
 */
public record LinkStatus(
    State state, Optional<Target> target, String text, boolean virtual, boolean doubted) {
  public static final LinkStatus NONE =
      new LinkStatus(State.DISCONNECTED, Optional.empty(), "Not connected", false, false);

  /** The states of a connection. */
  public enum State {
    DISCONNECTED,
    CONNECTING,
    CONNECTED,
    /** It was connected, and is being tried again. */
    LOST,
    /** A batch has the adapter. */
    BATCH,
    FAILED
  }

  public boolean connected() {
    return state == State.CONNECTED;
  }

  /** Connected, or waiting for the chip to come back. */
  public boolean open() {
    return state == State.CONNECTED || state == State.LOST;
  }
}
