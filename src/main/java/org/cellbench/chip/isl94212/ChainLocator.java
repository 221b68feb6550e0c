package org.cellbench.chip.isl94212;

import java.util.Optional;
import org.cellbench.bus.BusException;

/** Finds how far a chain is whole, and revives it with the gentlest step that works. */
final class ChainLocator {
  private static final int TRIES = 4;
  private static final int LEAVE_IDENTIFY = 0x3F;
  private static final int TOP = 2;
  private static final int MIDDLE = 3;

  /** A write to page 3 with a valid CRC. It is refused, and frees a port that idles inverted. */
  private static final byte[] ALL_ONES = {(byte) 0xFB, -1, -1, -1};

  /** {@link #ping} found no device. */
  static final int SILENT = 0;

  /** {@link #ping} got to the top. Any other result is the last device below a break. */
  static final int WHOLE = -1;

  private final DaisyPort port;
  private final RegisterMirror mirror;

  ChainLocator(DaisyPort port, RegisterMirror mirror) {
    this.port = port;
    this.mirror = mirror;
  }

  /** Every frame travels to the top before its target answers, so one ping tests all links. */
  int ping() throws BusException {
    Frame ping = Frame.command(1, Command.ACK);
    int reported = SILENT;
    for (int attempt = 0; attempt < 2 * TRIES; attempt++) {
      byte[] reply = port.ask(ping);
      ChainAnswer answer = ChainAnswer.to(ping, reply);
      if (reply.length == 0) {
        return SILENT;
      } else if (answer.ackFrom() == 1 || answer.faultFrom() == 1) {
        return WHOLE;
      } else if (!answer.sound()) {
        mirror.countError(1);
      } else if (answer.failureFrom() != 0 && answer.failureFrom() == reported) {
        return reported;
      }
      reported = answer.failureFrom();
    }
    throw Link.noisy(1);
  }

  /** Returns what {@link #ping} then finds. */
  int revive() throws BusException {
    int reach = ping();
    if (reach > SILENT) {
      port.ask(ALL_ONES, Frame.BYTES);
      reach = ping();
    } else if (reach == SILENT) {
      identify();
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
      boolean joined =
          Frame.replyAt(port.ask(Frame.command(Frame.ALL, Command.WAKEUP)), 0)
              .filter(reply -> reply.is(Command.ACK))
              .isPresent();
      reach = ping();
      // Identify takes the addresses away, so it is not risked on devices that work below a cut.
      if (reach == SILENT || (joined && reach == before)) {
        identify();
        reach = ping();
      }
    } while (reach > before);
    return reach;
  }

  void sleep() throws BusException {
    port.ask(Frame.command(Frame.ALL, Command.SLEEP));
  }

  /** Numbers the devices up to the top, or up to a break. */
  void identify() throws BusException {
    for (int attempt = 0; attempt < TRIES; attempt++) {
      port.ask(Frame.command(0, Command.IDENTIFY));
      boolean clean = numberDevices();
      port.ask(Frame.command(0, Command.IDENTIFY, LEAVE_IDENTIFY));
      if (clean) {
        return;
      }
    }
  }

  private boolean numberDevices() throws BusException {
    for (int place = 2; place <= Isl94212.MOST_DEVICES; place++) {
      byte[] bytes = port.ask(Frame.command(0, Command.IDENTIFY, place));
      Optional<Frame> reply = Frame.replyAt(bytes, 0);
      if (bytes.length == 0 || reply.equals(identity(TOP, place))) {
        break;
      }
      if (!reply.equals(identity(MIDDLE, place))) {
        mirror.countError(place);
        return false;
      }
    }
    return true;
  }

  private static Optional<Frame> identity(int kind, int place) {
    return Optional.of(Frame.command(0, Command.IDENTIFY, kind << 12 | place << 8));
  }
}
