package org.cellbench.chip.isl94212;

import java.util.BitSet;
import java.util.Optional;
import org.cellbench.bus.BusException;

/**
 * Which devices put a fault frame before their data. The adapter must know a reply's length, and a
 * wrong guess costs a time-out, so the first sign of a change has every device asked at once.
 */
final class FaultFrames {
  private static final int TRIES = 3;

  private final DaisyPort port;
  private final RegisterMirror mirror;
  private final BitSet announcing = new BitSet();
  private boolean unsure;

  FaultFrames(DaisyPort port, RegisterMirror mirror) {
    this.port = port;
    this.mirror = mirror;
  }

  boolean expectedFrom(int device) {
    return announcing.get(device);
  }

  void doubt() {
    unsure = true;
  }

  /** Learns from the answer to a frame. Returns whether it held a fault frame that is news. */
  boolean note(Frame asked, ChainAnswer answer) {
    if (answer.faultFrom() != 0 && !announcing.get(answer.faultFrom())) {
      announcing.set(answer.faultFrom());
      alarm();
      return true;
    }
    if (answer.faultFrom() == 0 && announcing.get(asked.device())) {
      if (!answer.words().isEmpty()) {
        announcing.clear(asked.device());
        doubt();
      } else if (asked.write() && asked.isFault()) {
        doubt();
      }
    }
    return false;
  }

  private void alarm() {
    mirror.raiseAlarm();
    doubt();
  }

  /**
   * Clears the line, and asks this many devices if there is reason to.
   *
   * @return whether it asked
   */
  boolean listen(int devices) throws BusException {
    byte[] unasked = port.drain();
    Optional<Frame> first = Frame.replyAt(unasked, 0).filter(Frame::isSignal);
    if (first.isPresent() && first.get().is(Command.NAK)) {
      // The answer to a scan command that was damaged.
      mirror.countError(first.get().device());
    } else if (unasked.length > 0 && first.map(Frame::isFault).orElse(true)) {
      // Fault frames that collide can arrive as anything.
      alarm();
    }
    if (!unsure) {
      return false;
    }
    unsure = false;
    int device = 1;
    while (device <= devices && ask(device)) {
      device++;
    }
    return true;
  }

  /** Returns false if the rest of the chain is not worth asking. */
  private boolean ask(int device) throws BusException {
    Frame read = Frame.read(device, StatusRegisters.ADDR);
    for (int attempt = 0; attempt < TRIES; attempt++) {
      byte[] reply = port.askOpenEnded(read);
      ChainAnswer answer = ChainAnswer.to(read, reply);
      boolean announced = answer.faultFrom() == device;
      if (reply.length == 0 || answer.unaddressed()) {
        return false;
      }
      // After a failure report and a fault frame, the master's buffer has no room for the data.
      if (!answer.words().isEmpty() || (announced && answer.failureFrom() != 0)) {
        announcing.set(device, announced);
        return true;
      }
      if (!answer.sound()) {
        mirror.countError(device);
      }
    }
    return true;
  }
}
