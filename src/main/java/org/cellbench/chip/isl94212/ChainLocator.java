package org.cellbench.chip.isl94212;

import java.util.Optional;
import org.cellbench.bus.BusException;

/** Finds how far a chain is whole, and revives it with the gentlest step that works. */
final class ChainLocator {
  private static final int TRIES = 8;

  /** A write to page 3 with a valid CRC. It is refused, and frees a port that idles inverted. */
  private static final byte[] ALL_ONES = {(byte) 0xFB, -1, -1, -1};

  /** No device was found. A result above this is the last device below a break. */
  static final int SILENT = 0;

  /** The top was reached. */
  static final int WHOLE = -1;

  /** Something answers, but a device has no address. */
  static final int UNADDRESSED = -2;

  private final DaisyPort port;
  private final RegisterMirror mirror;
  private final Numbering numbering;
  private boolean seenWithAddresses;

  ChainLocator(DaisyPort port, RegisterMirror mirror) {
    this.port = port;
    this.mirror = mirror;
    numbering = new Numbering(port, mirror);
  }

  /**
   * Every frame travels to the top before its target answers, so one tests all links. It is a read,
   * since a faulted device need not answer a command.
   */
  int ping() throws BusException {
    Frame ping = Frame.read(1, StatusRegisters.ADDR);
    int reported = SILENT;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      port.drain();
      byte[] reply = port.askOpenEnded(ping);
      ChainAnswer answer = ChainAnswer.to(ping, reply);
      if (reply.length == 0) {
        return SILENT;
      } else if (answer.unaddressed()) {
        return UNADDRESSED;
      } else if (answer.failureFrom() == 0 && !answer.words().isEmpty()) {
        return WHOLE;
      } else if (answer.failureFrom() != 0 && answer.failureFrom() == reported) {
        return reported;
      } else if (!answer.sound()) {
        mirror.countError(1);
      }
      reported = answer.failureFrom();
    }
    throw Link.noisy(1);
  }

  /**
   * The address from which the chain answers the end of Identify: 0 until it has been identified.
   * No other frame is both allowed before Identify and without effect on a chain that is at work.
   */
  Optional<Integer> greet() throws BusException {
    port.drain();
    return Frame.replyAt(port.tellAndListen(Numbering.END), 0)
        .filter(Frame::isSignal)
        .map(Frame::device);
  }

  /** Sends nothing but Identify and Wakeup to a chain that was never seen with addresses. */
  private int look() throws BusException {
    Optional<Integer> greeting = greet();
    if (greeting.isEmpty()) {
      wakeUp();
      greeting = greet();
    }
    boolean addressed = greeting.map(device -> device != 0).orElse(seenWithAddresses);
    int reach = addressed ? ping() : UNADDRESSED;
    if (reach == UNADDRESSED || reach == SILENT) {
      reach = identify();
    }
    seenWithAddresses |= reach == WHOLE || reach > SILENT;
    return reach == SILENT && greeting.isPresent() ? UNADDRESSED : reach;
  }

  /** Returns what {@link #ping} then finds. */
  int revive() throws BusException {
    int reach = look();
    if (reach > SILENT) {
      port.ask(ALL_ONES, Frame.BYTES);
      reach = ping();
    }
    return reach == WHOLE ? WHOLE : wake(reach);
  }

  /** Each round wakes one run of sleepers, and ends the balancing of the devices below it. */
  int wake(int reachBefore) throws BusException {
    int reach = reachBefore;
    int before;
    do {
      before = reach;
      sleep();
      boolean joined = wakeUp();
      reach = look();
      // Identify takes the addresses away, so it is not risked on devices that work below a cut.
      if (joined && reach > SILENT && reach == before) {
        reach = identify();
      }
    } while (reach > Math.max(before, SILENT));
    return reach;
  }

  /** Returns whether the top acknowledged it. */
  private boolean wakeUp() throws BusException {
    return Frame.replyAt(port.ask(Frame.command(Frame.ALL, Command.WAKEUP)), 0)
        .filter(reply -> reply.is(Command.ACK))
        .isPresent();
  }

  void sleep() throws BusException {
    port.ask(Frame.command(Frame.ALL, Command.SLEEP));
  }

  /** Numbers the devices up to the top, or up to a break. Returns what {@link #ping} then finds. */
  int identify() throws BusException {
    numbering.run();
    return ping();
  }
}
