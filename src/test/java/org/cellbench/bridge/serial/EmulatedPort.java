package org.cellbench.bridge.serial;

import java.time.Duration;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;

/** The host's end of a serial line to an emulated adapter. */
abstract class EmulatedPort implements SerialLink {
  final Wire wire;
  int hostBaud;

  EmulatedPort(Wire wire, int hostBaud) {
    this.wire = wire;
    this.hostBaud = hostBaud;
  }

  abstract void receive(byte[] bytes) throws BusException;

  @Override
  public String name() {
    return "COM3";
  }

  @Override
  public void setBaud(int baud) throws BusException {
    wire.requirePlugged();
    hostBaud = baud;
  }

  @Override
  public void write(byte[] frame) throws BusException {
    wire.request(frame);
    receive(frame);
  }

  @Override
  public byte[] read(int count, Duration timeout) throws BusException {
    return wire.read(count, timeout);
  }

  @Override
  public void close() {}
}
