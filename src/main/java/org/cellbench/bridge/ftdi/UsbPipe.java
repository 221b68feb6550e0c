package org.cellbench.bridge.ftdi;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;

/** FTDI's own USB protocol, for when no FTDI driver stands in between. */
final class UsbPipe implements Pipe {
  private static final int RESET = 0x00;
  private static final int EVENT_CHARACTER = 0x06;
  private static final int ERROR_CHARACTER = 0x07;
  private static final int LATENCY = 0x09;
  private static final int BIT_MODE = 0x0B;
  private static final int PURGE_TO_CHIP = 1;
  private static final int PURGE_TO_HOST = 2;
  private static final int UART = 0x0000;
  private static final int MPSSE = 0x0200;
  private static final int STATUS_BYTES = 2;

  private final UsbPort port;
  private final Clock clock;

  UsbPipe(UsbPort port, Clock clock) {
    this.port = port;
    this.clock = clock;
  }

  /** Purges first, or opcodes that are still queued would leave as serial data on the clock pin. */
  @Override
  public void restart() throws BusException {
    port.control(RESET, 0);
    port.control(RESET, PURGE_TO_CHIP);
    port.control(RESET, PURGE_TO_HOST);
    port.control(EVENT_CHARACTER, 0);
    port.control(ERROR_CHARACTER, 0);
    port.control(LATENCY, 1);
    port.control(BIT_MODE, UART);
    port.control(BIT_MODE, MPSSE);
  }

  @Override
  public void write(byte[] opcodes, Duration timeout) throws BusException {
    port.bulkOut(opcodes, timeout);
  }

  /** Every packet starts with two status bytes, and an idle chip sends packets of just those. */
  @Override
  public byte[] read(int count, Duration timeout) throws BusException {
    Deadline deadline = new Deadline(clock, timeout);
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    do {
      byte[] packets = port.bulkIn(deadline.left());
      for (int start = 0; start + STATUS_BYTES < packets.length; start += port.packetSize()) {
        int length = Math.min(port.packetSize(), packets.length - start);
        data.write(packets, start + STATUS_BYTES, length - STATUS_BYTES);
      }
    } while (data.size() < count && !deadline.passed());
    if (data.size() > count) {
      throw Failures.badReply(Ftdi.NAME);
    }
    return data.toByteArray();
  }

  @Override
  public void close() {
    try (port) {
      port.control(RESET, PURGE_TO_CHIP);
      port.control(BIT_MODE, UART);
    } catch (BusException ignored) {
      // Unplugged, which resets the mode too.
    }
  }
}
