package org.cellbench.chip.isl94212;

import java.time.Duration;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.PacedSpi;

/** The master's SPI port, with the waits that the daisy clock sets. */
final class DaisyPort {
  /** Daisy clock periods in microseconds, by the code in Comms Setup. */
  private static final int[] PERIODS = {16, 4, 8, 2};

  private static final int GAP_CLOCKS = 9;
  private static final int SLEEP_CLOCKS = 250;

  /** For a command to climb the longest chain, when no reply says that it has. */
  private static final int CLIMB_CLOCKS = 46;

  /** A held-back fault frame comes within 34 clocks. */
  private static final int QUIET_CLOCKS = 100;

  /** The vendor's driver waits 3905 clocks for a failure report; the longest reply adds 408. */
  private static final int REPLY_CLOCKS = 4400;

  private static final Duration WAKE_TIME = Duration.ofMillis(110);

  private final PacedSpi spi;

  /** The slowest, until the master has told its rate. */
  private int period = PERIODS[0];

  DaisyPort(PacedSpi spi) {
    this.spi = spi;
  }

  void setRate(int code) {
    period = PERIODS[code];
  }

  private Duration clocks(int count) {
    return Duration.ofNanos(1000L * period * count);
  }

  /** {@code busyMicros} is left free afterwards, for a scan to finish. */
  PacedSpi.Request request(Frame frame, int replyLength, int busyMicros) {
    int gap = GAP_CLOCKS + (replyLength == 0 ? CLIMB_CLOCKS : 0);
    return new PacedSpi.Request(
        frame.daisyBytes(),
        replyLength,
        frame.is(Command.WAKEUP) ? WAKE_TIME : clocks(REPLY_CLOCKS),
        clocks(frame.is(Command.SLEEP) ? 2 * SLEEP_CLOCKS : gap).plusNanos(1000L * busyMicros));
  }

  List<byte[]> send(List<PacedSpi.Request> batch) throws BusException {
    return spi.request(batch);
  }

  /** Takes what nobody asked for, and the rest of a reply that was longer than expected. */
  byte[] drain() throws BusException {
    return spi.drain(clocks(QUIET_CLOCKS));
  }

  /** One frame on a cleared line, and the first frame of its reply. */
  byte[] ask(Frame frame) throws BusException {
    return ask(request(frame, Frame.BYTES, 0));
  }

  byte[] ask(byte[] bytes, int replyLength) throws BusException {
    return ask(new PacedSpi.Request(bytes, replyLength, clocks(REPLY_CLOCKS), clocks(GAP_CLOCKS)));
  }

  byte[] ask(PacedSpi.Request request) throws BusException {
    drain();
    List<byte[]> replies = send(List.of(request));
    return replies.isEmpty() ? new byte[0] : replies.get(0);
  }
}
