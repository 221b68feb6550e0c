package org.cellbench.chip.isl94212;

import java.util.Arrays;
import java.util.Optional;
import org.cellbench.bus.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * A stand-alone device's port is full duplex: a read is answered during the next two bytes, which
 * are zeros or the next command.
 */
final class StandaloneFramer extends Framer {
  /** The bus of a frame whose MISO was not captured, which would else pass for a chain's. */
  private static final String MOSI_ONLY = "mosi";

  private static final int ANSWER_BYTES = 2;

  private @Nullable Transfer read;

  /** The frame of a transfer, unless it is a chain's. */
  static Optional<Frame> frameOf(Transfer transfer) {
    byte[] tx = transfer.tx();
    byte[] rx = transfer.rx();
    // A chain's write can end in zeros as a read does here, and its reply is as long.
    boolean signalled =
        Frame.sealed(tx, 0, tx.length)
            && Frame.ofDaisy(tx).isPresent()
            && Frame.replyAt(rx, 0).filter(Frame::isSignal).isPresent();
    boolean pipelined = tx.length == 2 && rx.length == tx.length + ANSWER_BYTES;
    boolean fits = rx.length == tx.length || pipelined || transfer.bus().equals(MOSI_ONLY);
    return Frame.ofStandalone(tx).filter(frame -> fits && !signalled);
  }

  @Override
  void take(int out, int in, double now) {
    gather(in, now);
    sent.write(out);
    byte[] bytes = sent.toByteArray();
    if (bytes.length < (bytes[0] < 0 ? 3 : 2)) {
      return;
    }
    Transfer transfer = cut(in < 0 ? MOSI_ONLY : "spi");
    boolean idle = bytes[0] == 0 && bytes[1] == 0;
    if (read != null) {
      give(answered(read, transfer, idle));
      read = null;
    }
    if (!idle) {
      Frame frame = Frame.ofStandalone(bytes).orElseThrow();
      score(isLikely(frame));
      if (frame.isRead()) {
        read = transfer;
      } else {
        give(transfer);
      }
    }
  }

  private static Transfer answered(Transfer read, Transfer next, boolean idle) {
    byte[] rx = read.rx();
    if (rx.length > 0 && next.rx().length >= ANSWER_BYTES) {
      rx = Arrays.copyOf(rx, rx.length + ANSWER_BYTES);
      System.arraycopy(next.rx(), 0, rx, read.rx().length, ANSWER_BYTES);
    }
    byte[] tx = idle ? Arrays.copyOf(read.tx(), read.tx().length + ANSWER_BYTES) : read.tx();
    return new Transfer(read.time(), read.bus(), read.address(), tx, rx, read.failure());
  }

  private static boolean isLikely(Frame frame) {
    if (frame.page() == Command.PAGE) {
      return !frame.write()
          && Command.at(frame.address()).isPresent()
          && (frame.data() == 0 || frame.is(Command.MEASURE));
    }
    return ImageLayout.holds(frame.page(), frame.address())
        && (frame.write() ? frame.page() == 2 : frame.data() == 0);
  }

  @Override
  boolean isInsideFrame() {
    return sent.size() > 0;
  }

  @Override
  void flush() {
    if (read != null) {
      give(read);
      read = null;
    }
    if (isInsideFrame()) {
      score(false);
      give(cut("spi"));
    }
  }
}
