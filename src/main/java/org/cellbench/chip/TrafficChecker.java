package org.cellbench.chip;

import java.util.List;
import java.util.Set;
import org.cellbench.bus.Transfer;
import org.cellbench.register.Finding;

/**
 * Follows a host's traffic with a chip: which of the chip's rules it breaks, and which settings it
 * shows. It must see every transfer, in order. A time that is not known is NaN.
 */
public interface TrafficChecker {
  /** For each way that a board can be strapped, its 7-bit I2C addresses. Empty for SPI. */
  default List<Set<Integer>> addresses() {
    return List.of();
  }

  /** The chip's own transfers that these bytes on the wire complete. */
  default List<Transfer> frames(Transfer wire) {
    return List.of(wire);
  }

  /** What {@link #frames} still holds when the wire falls silent. */
  default List<Transfer> lastFrames() {
    return List.of();
  }

  /** The rules that one of the chip's own transfers breaks. Each rule has a remedy of its own. */
  List<Finding> check(Transfer transfer);

  /** What is amiss if the traffic ends here, and in notes, what had to be assumed. */
  default List<Finding> atEnd() {
    return List.of();
  }

  SeenSettings settings();
}
