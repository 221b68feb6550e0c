package org.cellbench.chip;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One chip's part of a sample.
 *
 * @param cells the fitted cells, bottom first
 * @param temperatures °C by sensor name, such as XT1, in the order to show them
 * @param faults the fault flags that are set, by their datasheet names
 * @param flags the set status flags that are not faults
 * @param fets whether each FET is on, by name
 * @param mode the power mode; empty when unknown
 * @param balancing the cells picked for balancing, counted from 1; their readings may jump
 */
public record DeviceSample(
    List<Reading> cells,
    Map<String, Reading> temperatures,
    List<String> faults,
    List<String> flags,
    Map<String, Boolean> fets,
    String mode,
    List<Integer> balancing) {
  public DeviceSample {
    cells = List.copyOf(cells);
    temperatures = orderedCopy(temperatures);
    faults = List.copyOf(faults);
    flags = List.copyOf(flags);
    fets = orderedCopy(fets);
    balancing = List.copyOf(balancing);
  }

  private static <T> Map<String, T> orderedCopy(Map<String, T> map) {
    return map.isEmpty()
        ? Collections.emptyMap()
        : Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
