package org.cellbench.chip;

import java.util.List;
import org.cellbench.register.Field;

/**
 * Whether a profile's load starts from a full pack, in the worst case.
 *
 * @param largestCapacitor in farads; infinite if any starts
 * @param tripped the limits that the inrush may trip
 */
public record LoadStart(Inrush inrush, double largestCapacitor, List<Field> tripped) {}
