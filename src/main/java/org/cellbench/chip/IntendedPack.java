package org.cellbench.chip;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The pack that a set of settings is meant for, as far as they tell.
 *
 * @param cells in series on one device; empty if no pack can be wired as they say
 * @param overVolts the over-voltage limit; empty if there is none
 */
public record IntendedPack(OptionalInt cells, OptionalDouble overVolts) {
  public Optional<CellChemistry> chemistry() {
    return overVolts.stream()
        .mapToObj(
            volts ->
                switch (CellFamily.chargedTo(volts)) {
                  case LTO -> CellChemistry.LTO;
                  case LIFEPO4 -> CellChemistry.LIFEPO4;
                  case NMC -> CellChemistry.NMC;
                })
        .findFirst();
  }
}
