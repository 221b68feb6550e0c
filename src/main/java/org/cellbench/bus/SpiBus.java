package org.cellbench.bus;

import java.util.List;

/** An SPI controller with one target: mode 0, most significant bit first. */
public interface SpiBus {
  /** Exchanges the bytes under one chip select. */
  byte[] transfer(byte[] out) throws BusException;

  /** Runs the frames and their delays in one round trip, and returns all that they read, joined. */
  byte[] batch(List<SpiFrame> frames) throws BusException;
}
