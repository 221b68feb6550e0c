package org.cellbench.virtual.max17843;

import java.util.ArrayDeque;
import java.util.Deque;

/** The receiver of a MAX17841B, and its 62 bytes. A stop character takes one of them. */
final class ReceiveBuffer {
  static final int SIZE = 62;

  private static final int PREAMBLE = 0x100;
  private static final int STOP = 0x200;
  private static final int DAMAGED = 0x400;
  private static final int FIRST = 0x800;

  private record Arrival(long at, int entry) {}

  private final Deque<Arrival> underWay = new ArrayDeque<>();
  private final Deque<Integer> stored = new ArrayDeque<>();
  private boolean inMessage;
  private boolean nextIsFirst;
  private boolean mayEnterMessage;

  /** The error (bit 7) and overflow (bit 3) events that nobody has asked for yet. */
  private int events;

  /** Decodes what is on its way back. */
  void expect(Cable.Echo echo, long characterNanos) {
    int low = -1;
    long at = echo.start();
    for (int character : echo.characters()) {
      at += characterNanos;
      if (character == Line.PREAMBLE || character == Line.STOP) {
        underWay.add(new Arrival(at, character == Line.STOP ? STOP : PREAMBLE));
        low = -1;
      } else if (low < 0) {
        low = character;
      } else {
        int damage = damaged(low) || damaged(character) ? DAMAGED : 0;
        underWay.add(new Arrival(at, Line.decode(low, character) | damage));
        low = -1;
      }
    }
  }

  private static boolean damaged(int character) {
    return Line.manchesterError(character) || Line.parityError(character);
  }

  void advance(long now) {
    while (!underWay.isEmpty() && underWay.element().at() <= now) {
      int entry = underWay.remove().entry();
      if (entry == PREAMBLE) {
        inMessage = true;
        nextIsFirst = true;
      } else if (inMessage) {
        store(entry);
      }
    }
  }

  private void store(int entry) {
    events |= (entry & DAMAGED) == 0 ? 0 : 0x80;
    if (stored.size() == SIZE) {
      events |= 0x08;
    } else {
      stored.add(nextIsFirst ? entry | FIRST : entry);
    }
    nextIsFirst = false;
    inMessage = entry != STOP;
  }

  int takeEvents() {
    int taken = events;
    events = 0;
    return taken;
  }

  void clear() {
    stored.clear();
    inMessage = false;
  }

  void skipToNextMessage() {
    while (!stored.isEmpty() && (stored.element() & FIRST) == 0) {
      stored.remove();
    }
    mayEnterMessage = true;
  }

  /** Gives 0 rather than run into the next message, or ahead of the receiver. */
  int read() {
    if (stored.isEmpty() || ((stored.element() & FIRST) != 0 && !mayEnterMessage)) {
      return 0;
    }
    mayEnterMessage = false;
    int value = stored.remove() & 0xFF;
    if (!stored.isEmpty() && stored.element() == STOP) {
      stored.remove();
    }
    return value;
  }

  int status() {
    return (inMessage ? 0x20 : 0x10)
        | (stored.size() == SIZE ? 0x04 : 0)
        | (stored.stream().anyMatch(entry -> (entry & STOP) != 0) ? 0x02 : 0)
        | (stored.isEmpty() ? 0x01 : 0);
  }
}
