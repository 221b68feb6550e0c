package org.cellbench.virtual;

import java.util.Optional;
import org.cellbench.bus.BusException;

/** One host's way to read an I2C chip that others are using, and leave no mark on it. */
public interface SideDoor {
  /** The bytes read; empty if this transfer has to go on the bus, as every write does. */
  Optional<byte[]> look(int address, byte[] write, int readLength) throws BusException;
}
