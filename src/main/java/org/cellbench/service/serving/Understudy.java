package org.cellbench.service.serving;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.virtual.Pack;
import org.cellbench.virtual.VirtualDevices;

/**
 * A copy of the served chip that is given everything that the chip is given. Some chips cannot be
 * read without driving them, so cellbench drives this one while firmware has the real one.
 */
final class Understudy {
  private static final int MOST_WAITING = 10_000;

  /** A request, and how long after the one before it came. */
  private record Cue(long afterNanos, Request request) {}

  final Responder responder;

  private final Responder original;
  private final List<Cue> cues = new ArrayList<>();
  private long followedUntil;

  Understudy(Responder original, Endpoint uri) throws BusException {
    this.original = original;
    Clock clock = new SteppedClock();
    responder = new Responder(VirtualDevices.open(uri, clock), clock, transfer -> {});
  }

  /**
   * The original has just been given this, at that moment.
   *
   * @param watched then it is kept for {@link #catchUp}, so that it falls inside no reading
   */
  void follow(Request request, long began, boolean watched) {
    cues.add(new Cue(began - followedUntil, request));
    followedUntil = original.nanos();
    if (!watched || cues.size() == MOST_WAITING) {
      play();
    }
  }

  void catchUp() {
    play();
    long now = original.nanos();
    responder.pass(now - followedUntil);
    followedUntil = now;
    // Being read takes time, which the original's cells have not lived through.
    Pack pack = original.device.pack();
    for (int cell = 0; cell < pack.cells(); cell++) {
      responder.device.pack().setCharge(cell, pack.charge(cell));
    }
  }

  private void play() {
    for (Cue cue : cues) {
      responder.pass(cue.afterNanos());
      try {
        responder.answer(cue.request());
      } catch (BusException | IllegalArgumentException refused) {
        // The client has had its answer from the original.
      }
    }
    cues.clear();
  }
}
