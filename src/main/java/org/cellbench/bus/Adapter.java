package org.cellbench.bus;

/** An open adapter. One thread uses it. */
public interface Adapter extends AutoCloseable {
  /** What it is, for the status line: "MCP2221 at 100 kHz". */
  String description();

  /** The I2C bus, set up on first use. */
  I2cBus i2c() throws BusException;

  @Override
  void close();
}
