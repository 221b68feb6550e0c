package org.cellbench.bridge.ftdi;

import java.time.Duration;
import org.cellbench.bus.BusException;

/** The claimed USB interface of one channel. */
interface UsbPort extends AutoCloseable {
  /** A vendor request to this channel, without data. */
  void control(int request, int value) throws BusException;

  void bulkOut(byte[] bytes, Duration timeout) throws BusException;

  /** Whole packets as they came, or none on a time-out. */
  byte[] bulkIn(Duration timeout) throws BusException;

  int packetSize();

  @Override
  void close();
}
