package org.cellbench.virtual.isl94212;

import static org.cellbench.virtual.isl94212.Registers.*;

/** Manual, timed and auto balancing, on pack time. */
final class Balancing {
  private static final int MANUAL = 1;
  private static final int TIMED = 2;
  private static final int AUTO = 3;
  private static final long SECOND = 1_000_000;

  private final Registers registers;
  private final Runnable scanAll;
  private boolean enabled;
  private boolean waiting;
  private long microsLeft;

  Balancing(Registers registers, Runnable scanAll) {
    this.registers = registers;
    this.scanAll = scanAll;
  }

  /** Follows BEN, and returns the FETs that are to be on. */
  int gates() {
    boolean wanted = registers.isSet(BALANCE_SETUP, BEN);
    if (wanted && !enabled) {
      registers.set(DEVICE_SETUP, EOB, false);
      beginCycle(mode() == AUTO ? 1 : registers.pointer());
    }
    enabled = wanted;
    if (!enabled || waiting || mode() == 0 || (mode() != MANUAL && onMicros() == 0)) {
      return 0;
    }
    return mode() == AUTO
        ? registers.balanceMasks[registers.pointer()] & unfinished()
        : registers.balanceMasks[0];
  }

  boolean runsByItself() {
    return enabled && mode() == AUTO;
  }

  long microsToNextChange() {
    return timing() ? Math.max(1, microsLeft) : Long.MAX_VALUE;
  }

  private boolean timing() {
    return enabled && mode() >= TIMED && onMicros() > 0;
  }

  void pass(long micros) {
    if (!timing()) {
      return;
    }
    microsLeft -= micros;
    if (microsLeft > 0) {
      return;
    }
    if (mode() == TIMED) {
      finish();
    } else if (waiting) {
      int next = registers.pointer() + 1;
      beginCycle(next > Board.INPUTS || registers.balanceMasks[next] == 0 ? 1 : next);
    } else {
      endCycle();
    }
  }

  private void beginCycle(int pointer) {
    registers.setup[BALANCE_SETUP] = (registers.setup[BALANCE_SETUP] & ~0x1E0) | pointer << 5;
    waiting = false;
    microsLeft = onMicros();
  }

  private void endCycle() {
    int balanced = gates();
    scanAll.run();
    for (int input = 0; input < Board.INPUTS; input++) {
      int reading = registers.results[input + 1];
      if ((balanced >> input & 1) != 0 && reading < 0x2000) {
        int left = Math.max(0, value(input) - reading);
        registers.setup[BALANCE_VALUES + 2 * input] = left & 0x3FFF;
        registers.setup[BALANCE_VALUES + 2 * input + 1] = left >> 14;
      }
    }
    int waitCode = registers.setup[BALANCE_SETUP] >> 2 & 7;
    waiting = true;
    microsLeft = (1 << waitCode) / 2 * SECOND;
    if (unfinished() == 0) {
      finish();
    }
  }

  private void finish() {
    registers.set(BALANCE_SETUP, BEN, false);
    registers.set(DEVICE_SETUP, EOB, true);
  }

  private int unfinished() {
    int inputs = 0;
    for (int input = 0; input < Board.INPUTS; input++) {
      inputs |= value(input) > 0 ? 1 << input : 0;
    }
    return inputs;
  }

  private int value(int input) {
    return registers.setup[BALANCE_VALUES + 2 * input]
        | registers.setup[BALANCE_VALUES + 2 * input + 1] << 14;
  }

  private int mode() {
    return registers.setup[BALANCE_SETUP] & 3;
  }

  private long onMicros() {
    return (registers.setup[TIMES] >> 7) * 20L * SECOND;
  }
}
