package org.cellbench.virtual.isl94212;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.PacedSpi;

/** An ideal SPI controller on the port: it answers DATA READY at once, and has no USB to cross. */
final class Controller implements PacedSpi {
  /** The lead and lag of chip select. */
  private static final long SELECT_NANOS = 450;

  private static final long GAP_NANOS = 200;
  private static final long READY_GAP_NANOS = 1350;

  /** The bench's side of a transfer. */
  interface Timeline {
    /** The present moment. */
    long begin() throws BusException;

    /** Lets the clock reach the moment at which the transfer ended. */
    void end(long moment);
  }

  private final Port port;
  private final Timeline timeline;
  private final long byteNanos;
  private long now;

  Controller(Port port, Timeline timeline, int hertz) {
    this.port = port;
    this.timeline = timeline;
    byteNanos = 8_000_000_000L / hertz + SELECT_NANOS;
  }

  @Override
  public List<byte[]> request(List<Request> batch) throws BusException {
    now = timeline.begin();
    List<byte[]> replies = new ArrayList<>();
    for (Request request : batch) {
      if (port.readyAt(now, now) != Device.NEVER) {
        break;
      }
      shift(request.command());
      long deadline = now + request.timeout().toNanos();
      ByteArrayOutputStream reply = new ByteArrayOutputStream();
      while (reply.size() < request.replyLength() && awaitReady(deadline)) {
        reply.write(shift(0, READY_GAP_NANOS));
      }
      replies.add(reply.toByteArray());
      if (reply.size() < request.replyLength()) {
        break;
      }
      now += request.pause().toNanos();
    }
    timeline.end(now);
    return replies;
  }

  @Override
  public byte[] drain(Duration quiet) throws BusException {
    now = timeline.begin();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (awaitReady(now + quiet.toNanos())) {
      bytes.write(shift(0, READY_GAP_NANOS));
    }
    timeline.end(now);
    return bytes.toByteArray();
  }

  @Override
  public List<byte[]> exchange(List<byte[]> frames) throws BusException {
    now = timeline.begin();
    List<byte[]> replies = new ArrayList<>();
    for (byte[] frame : frames) {
      replies.add(shift(frame));
    }
    timeline.end(now);
    return replies;
  }

  private boolean awaitReady(long deadline) {
    long ready = port.readyAt(now, deadline);
    now = Math.max(now, Math.min(ready, deadline));
    return ready != Device.NEVER;
  }

  private byte[] shift(byte[] out) {
    byte[] in = new byte[out.length];
    for (int i = 0; i < out.length; i++) {
      in[i] = (byte) shift(out[i] & 0xFF, GAP_NANOS);
    }
    return in;
  }

  private int shift(int out, long gap) {
    int in = port.shift(out, now, now + byteNanos);
    now += byteNanos + gap;
    return in;
  }
}
