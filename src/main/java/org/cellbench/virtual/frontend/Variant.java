package org.cellbench.virtual.frontend;

/** The other way in which a real chip may behave, where its documents leave room for one. */
public enum Variant {
  /** An undefined register gives its own address. */
  UNDEFINED_ECHOES,
  /** An undefined register gives the last byte that was read or written. */
  UNDEFINED_REPEATS,
  /** An undefined register gives another value each time. */
  UNDEFINED_FLOATS,
  /** Only the low three bits of an undefined address count. */
  UNDEFINED_WRAPS,
  /** An undefined address gets no acknowledge. */
  UNDEFINED_NACKS,
  /** The reserved bits of the writable registers read 1. */
  RESERVED_ONES,
  /** Heat holds the outputs off, and leaves their bits as they are until it has passed. */
  HEAT_MASKS,
  /** The ISL94208 does not acknowledge its reset, and the other two do. */
  OTHER_RESET_ACK,
  /** Resetting, waking and the thermistor's scan take as long as any source says. */
  SLOWEST
}
