package org.cellbench.virtual;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.virtual.frontend.VirtualFrontEnd;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.cellbench.virtual.isl94212.VirtualIsl94212;
import org.cellbench.virtual.max17843.VirtualMax17843;

/** The catalogue of virtual chips. */
public final class VirtualDevices {
  private static final Map<String, BiFunction<Endpoint, Clock, VirtualDevice>> OPENERS =
      catalogue();

  private VirtualDevices() {}

  private static Map<String, BiFunction<Endpoint, Clock, VirtualDevice>> catalogue() {
    Map<String, BiFunction<Endpoint, Clock, VirtualDevice>> openers = new LinkedHashMap<>();
    openers.put(VirtualIsl94202.CHIP, VirtualIsl94202::open);
    openers.put(VirtualIsl94212.CHIP, VirtualIsl94212::open);
    openers.put(VirtualFrontEnd.ISL94208, VirtualFrontEnd::open);
    openers.put(VirtualFrontEnd.ISL9216, VirtualFrontEnd::open);
    openers.put(VirtualMax17843.CHIP, VirtualMax17843::open);
    return openers;
  }

  /** What may follow {@code virtual:} in a URI. */
  public static List<String> chips() {
    return List.copyOf(OPENERS.keySet());
  }

  /**
   * Opens {@code virtual:CHIP?...}.
   *
   * @throws IllegalArgumentException with a message for the user, if the chip, an option or the
   *     state file is bad
   */
  public static VirtualDevice open(Endpoint endpoint, Clock clock) throws BusException {
    BiFunction<Endpoint, Clock, VirtualDevice> opener =
        OPENERS.get(endpoint.target().toLowerCase(Locale.ROOT));
    if (opener == null) {
      throw new IllegalArgumentException(
          "'virtual:%s' names no virtual chip. Use virtual:%s."
              .formatted(endpoint.target(), String.join(" or virtual:", chips())));
    }
    return opener.apply(endpoint, clock);
  }
}
