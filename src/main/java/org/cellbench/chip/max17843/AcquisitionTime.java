package org.cellbench.chip.max17843;

import java.util.function.ToIntFunction;
import org.cellbench.register.Field;

/** How long an acquisition takes (Table 10), and how long the chip allows for it (Table 7). */
final class AcquisitionTime {
  private static final int[] TIMEOUT_MICROS = {1100, 2080, 3360, 5920, 10_990, 21_180, 41_560};
  private static final double START_MICROS = 13;
  private static final double HV_RECOVERY_MICROS = 100.3;

  private AcquisitionTime() {}

  static int samples(int oversampling) {
    return oversampling == 0 ? 1 : 2 << Math.min(6, oversampling);
  }

  static int timeoutMicros(int oversampling) {
    return TIMEOUT_MICROS[Math.min(6, oversampling)];
  }

  /** {@code channels} is MEASUREEN, and {@code code} gives any other field. */
  static double scanMicros(int channels, ToIntFunction<Field> code) {
    double diagnostic =
        switch (code.applyAsInt(StatusRegisters.DIAGSEL)) {
          case 1, 6 -> 86.2;
          case 2, 3 -> 22.9;
          case 4, 5 -> 11.4;
          default -> 0;
        };
    boolean block = (channels & Address.maskOf(StatusRegisters.BLOCKEN)) != 0;
    int cells = Integer.bitCount(channels & Address.maskOf(StatusRegisters.CELLEN));
    int thermistors = Integer.bitCount(channels & Address.maskOf(StatusRegisters.AINEN));
    int samples = samples(code.applyAsInt(Settings.OVSAMPL));
    return START_MICROS
        + samples * ((block ? 39.5 : 20) + 9 * cells + diagnostic)
        + (samples - 1) * HV_RECOVERY_MICROS
        + thermistors * (10 + 6 * code.applyAsInt(Settings.AINTIME));
  }
}
