package org.cellbench.bridge.ftdi;

import java.time.Duration;
import org.cellbench.bus.BusException;

/** Carries opcodes to one channel's MPSSE engine, and its replies back. */
interface Pipe extends AutoCloseable {
  /** Empties both directions and starts the engine afresh, with every pin an input. */
  void restart() throws BusException;

  /** Gives up silently if the engine takes no more: the reply then comes short. */
  void write(byte[] opcodes, Duration timeout) throws BusException;

  /** Returns fewer bytes than asked for if the time runs out. */
  byte[] read(int count, Duration timeout) throws BusException;

  /** Makes the channel a serial port again. */
  @Override
  void close();
}
