package org.cellbench.bus;

/** An I2C controller. Addresses are 7-bit. */
@FunctionalInterface
public interface I2cBus {
  /**
   * Writes the bytes, if any, then reads {@code readLength} bytes, if any, after a repeated start.
   * Returns only when every ACK was seen. A failed transfer is never repeated at this level.
   */
  byte[] transfer(int address, byte[] write, int readLength) throws BusException;
}
