package org.cellbench.chip.isl94212;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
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

  /** The longest reply of the longest whole chain takes 523, and the clock may be a tenth slow. */
  private static final int PROMPT_REPLY_CLOCKS = 700;

  /** Likewise for a single frame, which takes 139. */
  private static final int ONE_FRAME_CLOCKS = 200;

  private static final Duration WAKE_TIME = Duration.ofMillis(110);

  private final PacedSpi spi;
  private final Clock clock;

  /** The slowest, until the master has told its rate. */
  private int period = PERIODS[0];

  DaisyPort(PacedSpi spi, Clock clock) {
    this.clock = clock;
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

  /** The same, without the time that a failure report needs. A stalled batch waits for the sum. */
  PacedSpi.Request hurried(PacedSpi.Request usual) {
    return new PacedSpi.Request(
        usual.command(), usual.replyLength(), clocks(PROMPT_REPLY_CLOCKS), usual.pause());
  }

  /** Takes a reply of one frame or two: the second waits in the master's four-byte buffer. */
  byte[] askOpenEnded(Frame frame) throws BusException {
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    send(List.of(request(frame, Frame.BYTES, 0))).forEach(reply::writeBytes);
    reply.writeBytes(drain());
    return reply.toByteArray();
  }

  /** Takes a reply of one frame or none, where waiting in vain would restart the adapter. */
  byte[] tellAndListen(Frame frame) throws BusException {
    send(
        List.of(
            new PacedSpi.Request(frame.daisyBytes(), 0, Duration.ZERO, clocks(ONE_FRAME_CLOCKS))));
    return drain();
  }

  /** Nothing may be sent while one can still come. */
  byte[] awaitFailureReport() throws BusException {
    clock.sleep(clocks(REPLY_CLOCKS));
    return drain();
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
