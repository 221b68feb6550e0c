package org.cellbench.virtual.isl94212;

/** Half duplex: gathers the host's bytes into frames, and hands replies out under DATA READY. */
final class MasterPort implements Port {
  private final Downlink downlink;
  private final DaisyChain chain;
  private int frame;
  private int received;
  private long firstEnd;
  private long lastEnd;

  MasterPort(Downlink downlink, DaisyChain chain) {
    this.downlink = downlink;
    this.chain = chain;
  }

  @Override
  public int shift(int in, long start, long end) {
    if (ready(start)) {
      return downlink.take();
    }
    if (received == 0) {
      frame = 0;
      firstEnd = end;
    }
    frame = frame << 8 | in;
    received++;
    lastEnd = end;
    boolean write = (frame >>> (8 * (received - 1)) & 0x08) != 0;
    if (received == (write ? 4 : 3)) {
      received = 0;
      chain.receive(frame, write, firstEnd, end);
    }
    return 0;
  }

  private boolean ready(long now) {
    if (received > 0 && now - lastEnd > FRAME_GAP_NANOS) {
      received = 0;
      chain.receivePart(lastEnd + FRAME_GAP_NANOS);
    }
    if (received == 0) {
      chain.advance(now);
    }
    return downlink.ready(now);
  }

  @Override
  public long readyAt(long now, long deadline) {
    long moment = now;
    while (moment <= deadline && !ready(moment)) {
      long next = received > 0 ? lastEnd + FRAME_GAP_NANOS + 1 : chain.nextEvent();
      moment = Math.max(moment + 1, Math.min(next, downlink.nextArrival()));
    }
    return moment <= deadline ? moment : Device.NEVER;
  }
}
