package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;

/**
 * The way to one stand-alone device or to a chain. What it reads goes into a {@link
 * RegisterMirror}.
 */
interface Link {
  /** How many devices answer. */
  int devices();

  /** How many of those return data. The one that reports a break need not. */
  default int readable() {
    return devices();
  }

  /** Whether the chain goes on above them. */
  boolean broken();

  boolean chained();

  /**
   * Sends the frames, each device's in order, and waits until every scan among them is over.
   *
   * @throws BusException for which {@link #isCurable} holds, if retrying was not enough
   */
  void run(List<Frame> frames) throws BusException;

  /** As {@link #run}, in one USB round trip while all is quiet. A new fault costs a time-out. */
  default void runAtOnce(List<Frame> frames) throws BusException {
    run(frames);
  }

  /** As {@link #run}, but believes a read only when two replies agree. */
  void runCarefully(List<Frame> frames) throws BusException;

  /**
   * Finds out which devices answer, and wakes and addresses them as needed.
   *
   * @param afresh gives out addresses even to devices that have them
   * @return false if none answers
   */
  boolean locate(boolean afresh) throws BusException;

  /** Whether a break has gone or moved. Only a {@code thorough} look may end balancing. */
  boolean breakChanged(boolean thorough) throws BusException;

  void sleep() throws BusException;

  /** Whether a fault has woken the sleeping devices. */
  boolean wokeUp() throws BusException;

  byte[] encode(Frame frame);

  Optional<Frame> decode(byte[] bytes);

  /** Sends the bytes of one frame once, and returns the reply unchecked. */
  byte[] raw(byte[] bytes, int replyLength) throws BusException;

  /** Whether it is the chip's silence or noise, which {@link #locate} may cure. */
  static boolean isCurable(BusException failure) {
    return failure.kind() == BusException.Kind.ADDRESS_NACK
        || failure.kind() == BusException.Kind.BAD_REPLY;
  }

  static BusException silent(int device) {
    return new BusException(
        BusException.Kind.ADDRESS_NACK,
        "Device %s has stopped answering.".formatted(device),
        "Check its supply and its cables; `cellbench chain` shows how far the chain is whole.");
  }

  static BusException noisy(int device) {
    return new BusException(
        BusException.Kind.BAD_REPLY,
        "The replies of device %s keep arriving damaged.".formatted(device),
        "Check the cables, keep them away from load current, and use a high-speed USB port.");
  }
}
