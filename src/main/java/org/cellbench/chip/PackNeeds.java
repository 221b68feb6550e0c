package org.cellbench.chip;

import java.util.OptionalDouble;
import org.cellbench.units.Board;

/**
 * The pack that a new profile is for.
 *
 * @param capacity in ampere-hours
 * @param chargeAmps the most that must flow without a trip, as is {@code dischargeAmps}
 */
public record PackNeeds(
    CellChemistry chemistry,
    int cells,
    OptionalDouble capacity,
    double chargeAmps,
    double dischargeAmps,
    CellChemistry.Span charging,
    CellChemistry.Span discharging,
    Board board) {}
