package org.cellbench.bus;

/** An I2C controller. Addresses are 7-bit. */
@FunctionalInterface
public interface I2cBus {
  /**
   * Writes the bytes, if any, then reads {@code readLength} bytes, if any, after a repeated start,
   * or a stop and a start where the adapter cannot be trusted with that. Returns only when every
   * ACK was seen. A failed transfer is never repeated at this level.
   */
  byte[] transfer(int address, byte[] write, int readLength) throws BusException;

  /**
   * Says that the next write cannot be taken back. An adapter that noise can lead astray spends the
   * time to check itself just before it. A bus that wraps another must pass this on.
   */
  default void guardNextWrite() {}
}
