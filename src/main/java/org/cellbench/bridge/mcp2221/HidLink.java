package org.cellbench.bridge.mcp2221;

import java.time.Duration;
import org.cellbench.bus.BusException;

/** An open HID device that takes and gives 64-byte reports. */
interface HidLink extends AutoCloseable {
  int REPORT_SIZE = 64;

  void write(byte[] report) throws BusException;

  /** The next report, or no bytes if none came in time. */
  byte[] read(Duration timeout) throws BusException;

  @Override
  void close();
}
