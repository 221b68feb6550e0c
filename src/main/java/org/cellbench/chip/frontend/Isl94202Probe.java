package org.cellbench.chip.frontend;

import org.cellbench.bus.BusException;

/**
 * Looks for an ISL94202's measurements, at addresses that a front end does not define. A front end
 * may answer anything there, or nothing, so only readings that are likely together, and again,
 * count.
 */
record Isl94202Probe(ChipPort port) {
  private static final int DIE = 0xA0;
  private static final int PACK = 0xA6;
  private static final int REGULATOR = 0xA8;
  private static final int PASSES = 5;
  private static final int MOST_DRIFT = 64;

  /** A noisy bus may spoil one pass. */
  boolean found() throws BusException {
    int misses = 0;
    int first = -1;
    for (int pass = 0; pass < PASSES && misses < 2; pass++) {
      int regulator = code(REGULATOR);
      // 2.25 to 2.85 V; a working die at either TGAIN; a pack of 3 to 38 V.
      boolean likely =
          within(regulator, 2560, 3242)
              && within(code(DIE), 400, 2000)
              && within(code(PACK), 213, 2702);
      first = likely && first < 0 ? regulator : first;
      misses += likely && Math.abs(regulator - first) <= MOST_DRIFT ? 0 : 1;
    }
    return misses < 2;
  }

  private static boolean within(int code, int least, int most) {
    return code >= least && code <= most;
  }

  /** Twelve bits, or -1 if there is no answer. */
  private int code(int register) throws BusException {
    try {
      return port.readOnce(register) | (port.readOnce(register + 1) & 0x0F) << 8;
    } catch (BusException e) {
      return switch (e.kind()) {
        case DATA_NACK, ADDRESS_NACK, BAD_REPLY -> -1;
        default -> throw e;
      };
    }
  }
}
