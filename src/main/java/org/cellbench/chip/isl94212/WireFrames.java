package org.cellbench.chip.isl94212;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.cellbench.bus.Transfer;

/**
 * Gathers the bytes on the SPI wires, each of which has a chip select of its own, into commands
 * with their replies.
 */
final class WireFrames {
  private static final int LONGEST_REPLY = 256;

  /** Identify, and a command to all devices, begin so; nothing to a lone device does. */
  private static final Set<Integer> CHAIN_ONLY = Set.of(0x03, 0xF3);

  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
  private final ByteArrayOutputStream received = new ByteArrayOutputStream();
  private final List<Transfer> done = new ArrayList<>();
  private Optional<Boolean> chained = Optional.empty();
  private boolean replying;
  private int replyLength;
  private double time;

  List<Transfer> add(Transfer wire) {
    for (int i = 0; i < wire.tx().length; i++) {
      add(wire.tx()[i] & 0xFF, i < wire.rx().length ? wire.rx()[i] & 0xFF : -1, wire.time());
    }
    return taken();
  }

  /** {@code in} is negative if that line was not captured. */
  private void add(int out, int in, double now) {
    // No frame begins with either, and a host sends one or the other while it reads.
    boolean idle = (out == 0 || out == 0xFF) && (replying || sent.size() == 0);
    if (replying && !idle) {
      finish();
    }
    if (sent.size() + received.size() == 0) {
      time = now;
    }
    if (in >= 0) {
      received.write(in);
    }
    if (idle) {
      if (received.size() >= (replying ? replyLength : Frame.BYTES)) {
        finish();
      }
      return;
    }
    sent.write(out);
    judge(sent.toByteArray());
  }

  private void judge(byte[] bytes) {
    Optional<Frame> daisy = Frame.ofDaisy(bytes);
    boolean sealed = daisy.isPresent() && Frame.sealed(bytes, 0, bytes.length);
    boolean padded = bytes.length == 3 && bytes[2] == 0;
    if (CHAIN_ONLY.contains(bytes[0] & 0xFF) || (chained.isEmpty() && sealed && !padded)) {
      chained = Optional.of(true);
    }
    if (chained.orElse(sealed) && daisy.isPresent()) {
      received.reset();
      replying = true;
      // A fault frame can come first, so only a write's reply is known to be over at its length.
      replyLength = daisy.get().isRead() ? LONGEST_REPLY : Frame.BYTES;
      if (!sealed) {
        finish();
      }
    } else if (!chained.orElse(false) && isWholeForALoneDevice(bytes)) {
      chained = Optional.of(false);
      finish();
    }
  }

  private static boolean isWholeForALoneDevice(byte[] bytes) {
    int length = bytes[0] < 0 ? 3 : bytes[0] >> 4 == Command.PAGE ? 2 : 4;
    return bytes.length == length;
  }

  private void finish() {
    if (sent.size() + received.size() > 0) {
      done.add(
          new Transfer(
              time,
              "spi",
              OptionalInt.empty(),
              sent.toByteArray(),
              received.toByteArray(),
              Optional.empty()));
    }
    sent.reset();
    received.reset();
    replying = false;
  }

  List<Transfer> flush() {
    finish();
    return taken();
  }

  private List<Transfer> taken() {
    List<Transfer> frames = List.copyOf(done);
    done.clear();
    return frames;
  }
}
