package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What auto balancing needs for one device.
 *
 * @param values what to count down, by input
 */
record AutoPlan(Map<Integer, Long> values) {
  static final long LARGEST_VALUE = (1 << 28) - 1;

  /** Odd and even inputs take turns, so that neighbours never balance together. */
  List<Integer> masks() {
    int all = CellMask.bits(List.copyOf(values.keySet()));
    return Stream.of(all & 0x555, all & 0xAAA).filter(mask -> mask != 0).toList();
  }

  /** The word for one of {@link StatusRegisters#BALANCE_VALUES}. */
  int half(int index) {
    return (int) (values.getOrDefault(index / 2 + 1, 0L) >> (index % 2 * 14)) & Frame.WORD;
  }

  /** How often an input is balanced, going by its present reading. */
  long turns(int input, Readings now) {
    return (long) Math.ceil(values.getOrDefault(input, 0L) / (double) Math.max(1, now.code(input)));
  }

  long cycles(Readings now) {
    return masks().size()
        * values.keySet().stream().mapToLong(input -> turns(input, now)).max().orElse(0);
  }
}
