package org.cellbench.virtual.isl94212;

/** The SPI pins of the device nearest the host. Moments are nanoseconds, and never go back. */
interface Port {
  /** How long chip select may stay high within a frame. */
  long FRAME_GAP_NANOS = 100_000;

  /** One byte each way, under one chip select. */
  int shift(int in, long start, long end);

  /** When DATA READY is next low, or {@link Device#NEVER} if that is after the deadline. */
  long readyAt(long now, long deadline);
}
