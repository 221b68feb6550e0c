package org.cellbench.chip;

import java.util.Arrays;

/**
 * The kinds of cell that an over-voltage limit tells apart, each with the widest limits that its
 * makers allow. {@link CellChemistry} has the usual ones.
 */
enum CellFamily {
  LTO("LTO", 3.01, 1.45, 3.31),
  LIFEPO4("LiFePO4", 3.92, 1.99, 4.11),
  NMC("NMC", 4.455, 2.29, 4.56);

  private static final double SODIUM_HIGHEST_VOLTS = 4.01;

  final String title;
  final double highest;
  final double lowest;
  final double highestLockout;

  CellFamily(String title, double highest, double lowest, double highestLockout) {
    this.title = title;
    this.highest = highest;
    this.lowest = lowest;
    this.highestLockout = highestLockout;
  }

  static CellFamily chargedTo(double overVolts) {
    return Arrays.stream(values()).filter(one -> overVolts <= one.highest).findFirst().orElse(NMC);
  }

  /** Sodium-ion cells end their charge just under NMC, and go as low as LTO. */
  static boolean maybeSodium(double overVolts) {
    return overVolts > LIFEPO4.highest && overVolts <= SODIUM_HIGHEST_VOLTS;
  }
}
