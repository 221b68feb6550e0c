package org.cellbench.service.connection;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.SharedAdapter;
import org.cellbench.chip.Chip;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;

/** What is different about a connection to a served chip. */
final class Served {
  static final Finding COPY =
      Finding.warning(
          "Another client is driving this chip, which cannot be read without disturbing it. This is"
              + " a copy that follows that client, and nothing done to it reaches the chip.",
          "To change the chip, stop that client and connect again.");

  private Served() {}

  /** The URI that the driver is to see: a served chip's own, which has its cells and converter. */
  static Endpoint endpoint(Adapter adapter, Target target, Chip chip) throws InputException {
    if (!(adapter instanceof SharedAdapter shared)) {
      return target.endpoint();
    }
    Endpoint device = shared.device();
    if (!device.target().equals(chip.id())) {
      throw new InputException(
          "%s serves the chip %s, not the %s. Choose that chip."
              .formatted(target.uri(), device.target(), chip.id()));
    }
    Map<String, String> options = new LinkedHashMap<>(device.options());
    options.putAll(target.endpoint().options());
    return new Endpoint(device.scheme(), device.target(), options);
  }

  static List<Finding> warned(Adapter adapter, List<Finding> found) {
    return isCopy(adapter) ? Finding.merge(List.of(COPY), found) : found;
  }

  static boolean isCopy(Adapter adapter) {
    return adapter instanceof SharedAdapter shared && shared.isCopy();
  }
}
