package org.cellbench.chip.isl94212;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.Transfer;

/**
 * Gathers the bytes on the SPI wires into commands with their replies, as one kind of port does.
 */
abstract class Framer {
  /** A port drops a part of a frame after 100 µs. This leaves room for a slow clock. */
  private static final double GAP_SECONDS = 0.001;

  final ByteArrayOutputStream sent = new ByteArrayOutputStream();
  final ByteArrayOutputStream received = new ByteArrayOutputStream();

  private final List<Transfer> done = new ArrayList<>();
  private double began;
  private double last = Double.NaN;
  private long fit;

  /** {@code in} is negative if that line was not captured. */
  final void add(int out, int in, double now) {
    if (now - last > GAP_SECONDS && isInsideFrame()) {
      flush();
    }
    last = now;
    take(out, in, now);
  }

  abstract void take(int out, int in, double now);

  abstract boolean isInsideFrame();

  /** Ends what has been begun. */
  abstract void flush();

  final void gather(int in, double now) {
    if (sent.size() + received.size() == 0) {
      began = now;
    }
    if (in >= 0) {
      received.write(in);
    }
  }

  /** The bytes gathered, which are then forgotten. */
  final Transfer cut(String bus) {
    Transfer transfer =
        new Transfer(
            began,
            bus,
            OptionalInt.empty(),
            sent.toByteArray(),
            received.toByteArray(),
            Optional.empty());
    sent.reset();
    received.reset();
    return transfer;
  }

  final void give(Transfer transfer) {
    done.add(transfer);
  }

  final void score(boolean likely) {
    fit += likely ? 1 : -1;
  }

  /** The frames that such a port would understand, less those that it would not. */
  final long fit() {
    return fit;
  }

  final List<Transfer> taken() {
    List<Transfer> frames = List.copyOf(done);
    done.clear();
    return frames;
  }
}
