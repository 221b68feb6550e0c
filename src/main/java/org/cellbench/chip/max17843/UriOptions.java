package org.cellbench.chip.max17843;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Chain;
import org.cellbench.units.InputException;

/**
 * What a connection URI says about the chain.
 *
 * @param cells for a device that comes out of reset, and so does not know how many it has
 */
record UriOptions(OptionalInt devices, OptionalInt cells, int baud) {
  static final Set<String> NAMES = Set.of(Chain.EXPECTED, "cells", "baud");

  private static final List<String> RATES = List.of("2000000", "1000000", "500000");

  static UriOptions of(Endpoint endpoint) throws InputException {
    String baud = endpoint.options().getOrDefault("baud", RATES.get(0));
    if (!RATES.contains(baud)) {
      throw new InputException(
          "baud=%.40s is not possible. Give one of %s.".formatted(baud, String.join(", ", RATES)));
    }
    return new UriOptions(
        count(endpoint, Chain.EXPECTED, ChainLocator.MOST_DEVICES),
        count(endpoint, "cells", Scales.CELLS),
        Integer.parseInt(baud));
  }

  List<Integer> otherRates() {
    return RATES.stream().map(Integer::valueOf).filter(rate -> rate != baud).toList();
  }

  private static OptionalInt count(Endpoint endpoint, String name, int most) {
    int count = endpoint.intOption(name, 0, 1, most);
    return count == 0 ? OptionalInt.empty() : OptionalInt.of(count);
  }
}
