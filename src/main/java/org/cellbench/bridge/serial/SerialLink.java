package org.cellbench.bridge.serial;

import java.time.Duration;
import org.cellbench.bus.BusException;

/** An open serial port, with 8 data bits and no flow control. */
interface SerialLink extends AutoCloseable {
  /** The port as the user named it. */
  String name();

  void setBaud(int baud) throws BusException;

  /** Hands the frame to the system in one piece, so that a kill cannot cut it. */
  void write(byte[] frame) throws BusException;

  /** Returns fewer bytes than asked for if the time runs out. */
  byte[] read(int count, Duration timeout) throws BusException;

  /**
   * Discards input until there has been none for this long.
   *
   * @return false if the other end keeps talking
   */
  default boolean awaitSilence(Duration quiet) throws BusException {
    for (int burst = 0; burst < 8; burst++) {
      if (read(1, quiet).length == 0) {
        return true;
      }
      read(4096, Duration.ofMillis(100));
    }
    return false;
  }

  @Override
  void close();
}
