package org.cellbench.bus;

import java.util.Optional;

/** An open adapter. One thread uses it. */
public interface Adapter extends AutoCloseable {
  /** What it is, for the status line: "MCP2221 at 100 kHz". */
  String description();

  /** The I2C bus, set up on first use. */
  I2cBus i2c() throws BusException;

  /** The SPI bus, clocked at this rate or the nearest one below. */
  default SpiBus spi(int hertz) throws BusException {
    throw lacks("SPI bus", "an FTDI FT232H, FT2232H or FT4232H");
  }

  /** The same bus, for a target that paces its replies. */
  default PacedSpi pacedSpi(int hertz) throws BusException {
    throw lacks("SPI bus with DATA READY", "an FTDI FT232H, FT2232H or FT4232H");
  }

  /** The serial line, at this rate, of an adapter that is nothing more than that. */
  default Optional<UartBus> uart(int baud) throws BusException {
    return Optional.empty();
  }

  /**
   * Hands the trace a chip's own bytes. A driver that uses {@link SpiBus#batch} or {@link #uart}
   * must, since only it can tell them from a bridge's commands and the line code.
   */
  default void trace(String bus, byte[] tx, byte[] rx) {}

  default Pins pins() throws BusException {
    throw lacks("spare pins", "an MCP2221 or an FTDI adapter");
  }

  default Adc adc() throws BusException {
    throw lacks("analogue inputs", "an MCP2221");
  }

  @Override
  void close();

  private BusException lacks(String feature, String alternative) {
    return new BusException(
        BusException.Kind.UNSUPPORTED,
        "This adapter (%s) offers no %s.".formatted(description(), feature),
        "Use %s.".formatted(alternative));
  }
}
