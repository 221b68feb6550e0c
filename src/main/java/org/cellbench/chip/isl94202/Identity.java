package org.cellbench.chip.isl94202;

import java.util.Optional;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** The chip has no ID register, but it can only answer while two supplies are in range. */
final class Identity {
  private Identity() {}

  /** Why what gave these registers does not look like an ISL94202, if so. */
  static Optional<String> doubt(int address, Image registers) {
    double regulator = Scales.REGULATOR.volts(registers.get(StatusRegisters.VRGO));
    double pack = Scales.PACK.volts(registers.get(StatusRegisters.VBATT));
    if (regulator >= 2.2 && regulator <= 2.8 && pack >= 3 && pack <= 38) {
      return Optional.empty();
    }
    return Optional.of(
        "The chip at %s does not look like an ISL94202: it gives %s V for its 2.5 V regulator and %s V for the pack."
            .formatted(Numbers.hex(address), Numbers.fixed(regulator, 2), Numbers.fixed(pack, 1)));
  }
}
