package org.cellbench.chip.isl94212;

import java.util.Optional;
import org.cellbench.bus.BusException;

/** The Identify sequence, which gives each device its address. */
final class Numbering {
  static final Frame END = Frame.command(0, Command.IDENTIFY, 0x3F);

  private static final int TRIES = 4;
  private static final int TOP = 2;
  private static final int MIDDLE = 3;

  private final DaisyPort port;
  private final RegisterMirror mirror;

  /** Once a step has gone unanswered, the adapter is not made to wait for the others. */
  private boolean unanswered;

  private enum Outcome {
    TOP_ANSWERED,
    TOP_UNHEARD,
    DAMAGED
  }

  Numbering(DaisyPort port, RegisterMirror mirror) {
    this.port = port;
    this.mirror = mirror;
  }

  void run() throws BusException {
    unanswered = false;
    Outcome outcome = Outcome.DAMAGED;
    for (int attempt = 0; attempt < TRIES && outcome == Outcome.DAMAGED; attempt++) {
      outcome = number(Isl94212.MOST_DEVICES);
    }
    int top = outcome == Outcome.TOP_UNHEARD ? findTop() : 0;
    if (top != 0) {
      // The steps beyond the top have left every device with too large a stack size.
      number(top);
    }
  }

  private Outcome number(int last) throws BusException {
    step(Frame.command(0, Command.IDENTIFY));
    Outcome outcome = Outcome.TOP_UNHEARD;
    for (int place = 2; place <= last && outcome == Outcome.TOP_UNHEARD; place++) {
      outcome = judge(place, step(Frame.command(0, Command.IDENTIFY, place)));
    }
    step(END);
    return outcome;
  }

  /** A faulted device may take its address with no reply, or with a fault frame for one. */
  private Outcome judge(int place, byte[] bytes) {
    for (int at = 0; at < bytes.length; at += Frame.BYTES) {
      Optional<Frame> reply = Frame.replyAt(bytes, at);
      if (reply.equals(identity(TOP, place))) {
        return Outcome.TOP_ANSWERED;
      } else if (reply.equals(identity(MIDDLE, place))) {
        break;
      } else if (reply.filter(one -> one.isFault() || one.is(Command.COMMS_FAILURE)).isEmpty()) {
        mirror.countError(place);
        return Outcome.DAMAGED;
      }
    }
    return Outcome.TOP_UNHEARD;
  }

  private byte[] step(Frame frame) throws BusException {
    port.drain();
    byte[] reply = unanswered ? port.tellAndListen(frame) : port.askOpenEnded(frame);
    unanswered |= reply.length == 0;
    return reply;
  }

  /** By its COMMS SELECT pins; 0 if the chain is not whole. */
  private int findTop() throws BusException {
    for (int device = 2; device <= Isl94212.MOST_DEVICES; device++) {
      Frame read = Frame.read(device, StatusRegisters.CSEL);
      port.drain();
      ChainAnswer answer = ChainAnswer.to(read, port.askOpenEnded(read));
      if (answer.failureFrom() != 0 || answer.words().isEmpty()) {
        return 0;
      }
      mirror.put(read, answer.words());
      if (mirror.isTop(device)) {
        return device;
      }
    }
    return 0;
  }

  private static Optional<Frame> identity(int kind, int place) {
    return Optional.of(Frame.command(0, Command.IDENTIFY, kind << 12 | place << 8));
  }
}
