package org.cellbench.virtual.isl94202;

import static org.cellbench.virtual.isl94202.Delay.NEVER;

/** Probes for a load or a charger every 256 ms, until it is missing twice in a row (6.10.1). */
final class RemovalWatch {
  static final long PROBE_MICROS = 256_000;

  /** The pause before the first probe for a load. */
  static final long LOAD_WAIT_MICROS = 3_000_000;

  private long due = NEVER;
  private int misses;

  void start(long firstProbe) {
    due = firstProbe;
    misses = 0;
  }

  void stop() {
    due = NEVER;
  }

  boolean running() {
    return due != NEVER;
  }

  long due() {
    return due;
  }

  /** Makes the probe that is due, and tells whether that ended the watch. */
  boolean probe(boolean present, long now) {
    misses = present ? 0 : misses + 1;
    due = misses == 2 ? NEVER : now + PROBE_MICROS;
    return !running();
  }
}
