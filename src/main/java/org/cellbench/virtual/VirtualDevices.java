package org.cellbench.virtual;

import java.util.List;
import java.util.Locale;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.virtual.frontend.VirtualFrontEnd;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.cellbench.virtual.isl94212.VirtualIsl94212;
import org.cellbench.virtual.max17843.VirtualMax17843;

/** The catalogue of virtual chips. */
public final class VirtualDevices {
  private VirtualDevices() {}

  /** What may follow {@code virtual:} in a URI. */
  public static List<String> chips() {
    return List.of(
        VirtualIsl94202.CHIP,
        VirtualIsl94212.CHIP,
        VirtualFrontEnd.ISL94208,
        VirtualFrontEnd.ISL9216,
        VirtualMax17843.CHIP);
  }

  /**
   * Opens {@code virtual:CHIP?...}.
   *
   * @throws IllegalArgumentException with a message for the user, if the chip, an option or the
   *     state file is bad
   */
  public static VirtualDevice open(Endpoint endpoint, Clock clock) throws BusException {
    return switch (endpoint.target().toLowerCase(Locale.ROOT)) {
      case VirtualIsl94202.CHIP -> VirtualIsl94202.open(endpoint, clock);
      case VirtualFrontEnd.ISL94208, VirtualFrontEnd.ISL9216 ->
          VirtualFrontEnd.open(endpoint, clock);
      case VirtualIsl94212.CHIP -> VirtualIsl94212.open(endpoint, clock);
      case VirtualMax17843.CHIP -> VirtualMax17843.open(endpoint, clock);
      default ->
          throw new IllegalArgumentException(
              "'virtual:%s' names no virtual chip. Use virtual:%s."
                  .formatted(endpoint.target(), String.join(" or virtual:", chips())));
    };
  }
}
