package org.cellbench.chip.isl94212;

import java.util.Optional;

/** A chain's port is half duplex: a command, and then its reply while the host idles. */
final class ChainFramer extends Framer {
  private static final int LONGEST_REPLY = 256;

  private boolean replying;
  private int replyLength;

  @Override
  void take(int out, int in, double now) {
    // No frame begins with either, and a host sends one or the other while it reads.
    boolean idle = (out == 0 || out == 0xFF) && !isInsideFrame();
    if (!idle && !isInsideFrame()) {
      flush();
    }
    gather(in, now);
    if (idle) {
      if (received.size() >= (replying ? replyLength : Frame.BYTES)) {
        flush();
      }
      return;
    }
    sent.write(out);
    byte[] bytes = sent.toByteArray();
    Optional<Frame> frame = Frame.ofDaisy(bytes);
    if (frame.isPresent()) {
      boolean sealed = Frame.sealed(bytes, 0, bytes.length);
      score(sealed);
      received.reset();
      replying = true;
      // A fault frame can come first, so only a write's reply is known to be over at its length.
      replyLength = frame.get().isRead() ? LONGEST_REPLY : Frame.BYTES;
      if (!sealed) {
        flush();
      }
    }
  }

  @Override
  boolean isInsideFrame() {
    return sent.size() > 0 && !replying;
  }

  @Override
  void flush() {
    if (isInsideFrame()) {
      score(false);
      received.reset();
    }
    if (sent.size() + received.size() > 0) {
      give(cut("spi"));
    }
    replying = false;
  }
}
