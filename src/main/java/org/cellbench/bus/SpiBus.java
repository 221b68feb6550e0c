package org.cellbench.bus;

import java.time.Duration;
import java.util.List;

/** An SPI controller with one target: mode 0, most significant bit first. */
public interface SpiBus {
  /** Exchanges the bytes under one chip select. */
  byte[] transfer(byte[] out) throws BusException;

  /** Runs the frames and their delays in one round trip, and returns all that they read, joined. */
  byte[] batch(List<SpiFrame> frames) throws BusException;

  /**
   * For a target that paces its reply with an active-low DATA READY line. Sends the command, then
   * receives each byte once the line is low. Every byte has a chip select of its own.
   *
   * @return the bytes that came in time, which may be fewer than {@code replyLength}
   */
  byte[] request(byte[] command, int replyLength, Duration timeout) throws BusException;
}
