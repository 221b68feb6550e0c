package org.cellbench.virtual.isl94212;

import java.util.ArrayDeque;
import java.util.Deque;

/** The bytes on their way down the chain, and the master's four-byte buffer at the end of it. */
final class Downlink {
  private static final int BUFFER_BYTES = 4;

  /** The master's own bytes wait for room. A relayed one that finds none is lost. */
  private record Arrival(long at, int value, boolean relayed) {}

  private final Deque<Arrival> coming = new ArrayDeque<>();
  private final Deque<Integer> buffer = new ArrayDeque<>();

  void add(long at, int value, boolean relayed) {
    coming.add(new Arrival(at, value, relayed));
  }

  long nextArrival() {
    return coming.isEmpty() ? Device.NEVER : coming.element().at;
  }

  boolean ready(long now) {
    while (nextArrival() <= now && (buffer.size() < BUFFER_BYTES || coming.element().relayed)) {
      int value = coming.remove().value;
      if (buffer.size() < BUFFER_BYTES) {
        buffer.add(value);
      }
    }
    return !buffer.isEmpty();
  }

  int take() {
    return buffer.remove();
  }
}
