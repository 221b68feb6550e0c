package org.cellbench.virtual.isl94212;

import java.util.Random;

/** The bit errors of a noisy link, the same in every run. */
final class Noise {
  private static final int BYTES_PER_ERROR = 300;

  private final Random random = new Random(94212);

  int spoil(int value, Device sender) {
    return sender.board.has(Fault.NOISY_LINK) && random.nextInt(BYTES_PER_ERROR) == 0
        ? value ^ (1 << random.nextInt(8))
        : value;
  }
}
