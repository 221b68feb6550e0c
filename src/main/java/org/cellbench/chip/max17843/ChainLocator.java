package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.StatusRegisters.MOD;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;

/** Wakes a chain, numbers its devices, and finds where it is broken. */
final class ChainLocator {
  static final int MOST_DEVICES = 32;

  /** Devices wake one after another, in up to 2 ms each. */
  private static final Duration WAKE_TIME = Duration.ofMillis(2 * MOST_DEVICES + 6);

  /** For devices that are awake to lock on to the rate, and for one more to wake. */
  private static final Duration LOCK_TIME = Duration.ofMillis(5);

  /**
   * ALIVECNTEN and ADDRUNLOCK, with the filter as after a reset. It is written blind, so it also
   * sets BALSWDISABLE, which may be all that keeps a device's switches open.
   */
  private static final int COUNT_AND_UNLOCK = 0x104A;

  private static final int LASTLOOP = 0x8000;
  private static final int TXADPEN = 0x4000;
  private static final int NOBODY = -1;
  private static final int TRIES = 3;

  private final Link link;
  private final boolean singleEnded;

  ChainLocator(Link link, boolean singleEnded) {
    this.link = link;
    this.singleEnded = singleEnded;
  }

  /** Takes up a chain that an earlier run left addressed, without disturbing what it is doing. */
  boolean adopt() throws BusException {
    link.expect(MOST_DEVICES);
    boolean answers = wake() || climb(0) > 0;
    if (!answers) {
      return false;
    }
    boolean locked = link.addressesLocked();
    OptionalInt version = link.peekVersion();
    if (version.isPresent()) {
      requireModel(0, version.getAsInt());
    }
    return locked && confirm();
  }

  /** Returns whether the loop is closed. */
  boolean wake() throws BusException {
    return link.postAndWake(List.of(), WAKE_TIME);
  }

  /** Related chips speak the same packets, but keep other things at the same addresses. */
  static void requireModel(int device, int version) throws BusException {
    if (version >> MOD.lowBit() != MOD.defaultCode()) {
      throw new BusException(
          BusException.Kind.WRONG_CHIP,
          "Device %s is not a MAX17843: its VERSION reads %04X, not 843x."
              .formatted(device + 1, version),
          "Check which chip is on the board.");
    }
  }

  /**
   * Numbers the devices afresh, which overwrites DEVCFG1 and holds the switches open. Below a
   * break, the last device that answers is left looping packets back. Returns whether any device
   * answers.
   */
  boolean assign() throws BusException {
    for (int attempt = 0; attempt < TRIES; attempt++) {
      link.expect(MOST_DEVICES);
      link.postAndWake(List.of(Command.writeAll(Address.DEVCFG2, 0)), WAKE_TIME);
      if ((number() || locateBreak() > 0) && renumber() && confirm()) {
        return true;
      }
    }
    return false;
  }

  /** Needs no echo. Returns whether the loop is closed. */
  private boolean number() throws BusException {
    List<Command> commands =
        new ArrayList<>(
            List.of(
                Command.hello(0),
                Command.writeAll(Address.DEVCFG1, COUNT_AND_UNLOCK),
                Command.writeAll(Address.ADDRESS, 0),
                Command.hello(0)));
    commands.addAll(loopAt(NOBODY));
    return link.postAndWake(commands, WAKE_TIME);
  }

  /**
   * Once the loop is closed, the echoes show whether every device got the writes. One that missed
   * them would add nothing to the alive byte, and the chain would pass for a shorter one.
   */
  private boolean renumber() throws BusException {
    for (Command write :
        List.of(
            Command.writeAll(Address.DEVCFG1, COUNT_AND_UNLOCK),
            Command.writeAll(Address.ADDRESS, 0))) {
      boolean echoed = false;
      for (int attempt = 0; attempt < TRIES && !echoed; attempt++) {
        echoed = link.echoes(write);
      }
      if (!echoed) {
        return false;
      }
    }
    link.echoes(Command.hello(0));
    return true;
  }

  /** A HELLOALL that was damaged on its way would look like a break, so it is sent until not. */
  private int locateBreak() throws BusException {
    int found = climb(0);
    for (int before = -1; found != before; ) {
      before = found;
      number();
      found = climb(found);
    }
    return found;
  }

  /** Moves the loopback up until nothing returns, and leaves it on the last device that did. */
  private int climb(int known) throws BusException {
    int found = known;
    while (found < MOST_DEVICES && loopsBack(found)) {
      found++;
    }
    return (found == 0 || loopsBack(found - 1)) ? found : 0;
  }

  private boolean loopsBack(int device) throws BusException {
    for (int attempt = 0; attempt < TRIES; attempt++) {
      if (link.postAndWake(loopAt(device), LOCK_TIME)
          && (link.readOnce(device, Address.DEVCFG2).orElse(0) & LASTLOOP) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Only a device on a plain UART may adapt its transmit timing. */
  private List<Command> loopAt(int device) {
    List<Command> commands = new ArrayList<>(List.of(Command.writeAll(Address.DEVCFG2, 0)));
    if (singleEnded) {
      commands.add(Command.write(0, Address.DEVCFG2, device == 0 ? TXADPEN | LASTLOOP : TXADPEN));
    }
    if (device > 0 || (device == 0 && !singleEnded)) {
      commands.add(Command.write(device, Address.DEVCFG2, LASTLOOP));
    }
    return commands;
  }

  /**
   * Counts by the alive byte, since HELLOALL cannot tell 32 devices from none, and counts twice,
   * since no PEC covers that byte. Then each device must know its own place.
   */
  private boolean confirm() throws BusException {
    int count = link.countDevices();
    int again = link.countDevices();
    for (int attempt = 0; attempt < TRIES && count != again; attempt++) {
      count = again;
      again = link.countDevices();
    }
    if (count != again || count == 0 || count > MOST_DEVICES) {
      return false;
    }
    link.expect(count);
    try {
      link.run(link.reads(Address.ADDRESS));
    } catch (BusException failure) {
      if (failure.kind() != BusException.Kind.BAD_REPLY) {
        throw failure;
      }
      return false;
    }
    link.tryStreaming();
    return IntStream.range(0, count)
        .allMatch(device -> link.get(device, Address.ADDRESS) == device);
  }

  /** Whether anything answers above a break. If not, the chain is left as it was. */
  boolean mended() throws BusException {
    int next = link.devices();
    if (link.postAndWake(loopAt(NOBODY), LOCK_TIME)) {
      return true;
    }
    // Devices that were cut off have reset, so they alone take an address.
    if (next < MOST_DEVICES
        && link.postAndWake(
            List.of(Command.hello(next), Command.write(next, Address.DEVCFG2, LASTLOOP)),
            LOCK_TIME)) {
      return true;
    }
    return !link.postAndWake(loopAt(next - 1), LOCK_TIME);
  }
}
