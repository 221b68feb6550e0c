package org.cellbench.virtual.frontend;

import java.util.function.DoubleSupplier;

/** An ADS1115 with a signal on AIN0 and its other inputs grounded, in single-shot mode. */
final class Ads1115 {
  static final int ADDRESS = 0x48;

  private static final double[] RANGE_VOLTS = {
    6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256
  };
  private static final int[] PER_SECOND = {8, 16, 32, 64, 128, 250, 475, 860};
  private static final int START = 0x8000;

  /** The slow end of its oscillator's tolerance. */
  private static final double CLOCK = 0.9;

  private final DoubleSupplier ain0;
  private final int[] registers = {0, 0x8583, 0x8000, 0x7FFF};
  private int pointer;
  private long doneAt;
  private double voltsAtStart;

  Ads1115(DoubleSupplier ain0) {
    this.ain0 = ain0;
  }

  /** Must be called before anything changes the input. */
  void catchUp(long nanos) {
    if (busy() && nanos >= doneAt) {
      double volts = (voltsAtStart + input()) / 2;
      long code = Math.round(volts / RANGE_VOLTS[registers[1] >> 9 & 7] * 32768);
      registers[0] = (int) Math.min(32767, code);
      registers[1] |= START;
    }
  }

  byte[] transfer(byte[] write, int readLength, long nanos) {
    if (write.length > 0) {
      pointer = write[0] & 3;
    }
    if (write.length >= 3 && pointer > 0) {
      store((write[1] & 0xFF) << 8 | (write[2] & 0xFF), nanos);
    }
    byte[] bytes = new byte[readLength];
    for (int i = 0; i < readLength; i++) {
      bytes[i] = (byte) (registers[pointer] >> (i % 2 == 0 ? 8 : 0));
    }
    return bytes;
  }

  private void store(int word, long nanos) {
    if (pointer != 1) {
      registers[pointer] = word;
    } else if (!busy()) {
      // Written, the top bit starts a conversion; read, it says that none is running.
      registers[1] = word ^ START;
      doneAt = nanos + (long) (1e9 / CLOCK / PER_SECOND[word >> 5 & 7]);
      voltsAtStart = input();
    }
  }

  private boolean busy() {
    return (registers[1] & START) == 0;
  }

  private double input() {
    int selection = registers[1] >> 12 & 7;
    return selection <= 1 || selection == 4 ? ain0.getAsDouble() : 0;
  }
}
