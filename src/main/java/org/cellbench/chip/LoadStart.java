package org.cellbench.chip;

import java.util.List;
import java.util.stream.Collectors;
import org.cellbench.register.Field;

/**
 * Whether a profile's load starts from a full pack, in the worst case.
 *
 * @param largestCapacitor in farads; infinite if any starts
 * @param tripped the limits that the inrush may trip
 */
public record LoadStart(Inrush inrush, double largestCapacitor, List<Field> tripped) {
  /** "the load starts", or "it may trip DSC". */
  public String verdict() {
    return tripped.isEmpty()
        ? "the load starts"
        : tripped.stream()
            .map(Field::name)
            .collect(Collectors.joining(" and ", "it may trip ", ""));
  }
}
