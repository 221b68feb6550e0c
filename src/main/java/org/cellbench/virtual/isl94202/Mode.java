package org.cellbench.virtual.isl94202;

/** The power states (section 6.4). */
enum Mode {
  NORMAL(0, 32_000),
  IDLE(Status.IN_IDLE, 256_000),
  DOZE(Status.IN_DOZE, 512_000),
  SLEEP(Status.IN_SLEEP, 0),
  POWERDOWN(0, 0);

  private static final long MINUTE_MICROS = 60_000_000;

  final int flag;
  final long scanMicros;

  Mode(int flag, long scanMicros) {
    this.flag = flag;
    this.scanMicros = scanMicros;
  }

  boolean awake() {
    return scanMicros > 0;
  }

  /** Where the timers of 0x48 have taken a chip that has seen no current for this long. */
  static Mode afterQuiet(long micros, int timers) {
    long step = (timers & 0xF) * MINUTE_MICROS;
    long dozing = (timers >> 4) * 16L * MINUTE_MICROS;
    if (micros < step) {
      return NORMAL;
    }
    return micros < 2 * step ? IDLE : micros < 2 * step + dozing ? DOZE : SLEEP;
  }
}
