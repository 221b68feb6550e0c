package org.cellbench.bridge.hid;

import java.time.Duration;
import org.cellbench.bus.BusException;

/** An open HID device whose reports have 64 bytes. A device that numbers none uses the ID 0. */
public interface HidLink extends AutoCloseable {
  int REPORT_SIZE = 64;

  void write(int id, byte[] data) throws BusException;

  /** The next report, after its ID if it has one; no bytes if none came in time. */
  byte[] read(Duration timeout) throws BusException;

  byte[] readFeature(int id, int length) throws BusException;

  void writeFeature(int id, byte[] data) throws BusException;

  @Override
  void close();
}
