package org.cellbench.bus;

import java.time.Duration;
import java.util.OptionalInt;

/** A serial line with 8 data bits, even parity and 2 stop bits. */
public interface UartBus {
  /** Queues the characters to go out without a gap, and may return before they have gone. */
  void send(byte[] characters) throws BusException;

  /** What has come in, as soon as there is anything; nothing if the time runs out first. */
  byte[] receive(Duration timeout) throws BusException;

  /**
   * Fills the pauses between sends with this character, for a target that shuts down on a silent
   * line. Empty lets the line fall silent.
   */
  void keepAlive(OptionalInt character);
}
