package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.TOPCELL;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDISABLE;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWEN;
import static org.cellbench.chip.max17843.StatusRegisters.CBPDIV;
import static org.cellbench.chip.max17843.StatusRegisters.CBTIMER;
import static org.cellbench.chip.max17843.StatusRegisters.DCHGTIME;
import static org.cellbench.chip.max17843.StatusRegisters.EMGCYDCHG;
import static org.cellbench.chip.max17843.StatusRegisters.RD;

import java.util.function.ToIntFunction;
import org.cellbench.register.Field;

/** What a device's registers say of its balancing switches. {@code code} gives any field. */
final class BalanceSwitches {
  /** The chip drives GPIO3 high for as long as emergency discharge lasts. */
  private static final int GPIO3 = 0b1000;

  private BalanceSwitches() {}

  static boolean discharging(ToIntFunction<Field> code) {
    return code.applyAsInt(EMGCYDCHG) != 0
        && code.applyAsInt(DCHGTIME) != 0
        && (code.applyAsInt(RD) & GPIO3) != 0;
  }

  /** Bit n is set if cell n + 1 is being drained. */
  static int draining(ToIntFunction<Field> code) {
    if (code.applyAsInt(BALSWDISABLE) != 0) {
      return 0;
    }
    if (discharging(code)) {
      return (1 << Scales.fittedCells(code.applyAsInt(TOPCELL))) - 1;
    }
    boolean expired = code.applyAsInt(CBPDIV) != 0 && code.applyAsInt(CBTIMER) == 0;
    return expired ? 0 : code.applyAsInt(BALSWEN);
  }
}
