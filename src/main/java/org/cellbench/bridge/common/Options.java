package org.cellbench.bridge.common;

import java.util.List;
import java.util.Locale;
import org.cellbench.bus.Endpoint;

/** Reads the parts of a URI that several adapters share. */
public final class Options {
  private Options() {}

  /** The I2C clock rate. */
  public static int khz(Endpoint endpoint) {
    return Integer.parseInt(choice(endpoint, "khz", "100", "400"));
  }

  /** One of a few values. The first is the default. */
  public static String choice(Endpoint endpoint, String name, String... values) {
    String given = endpoint.options().getOrDefault(name, values[0]);
    String value = given.toLowerCase(Locale.ROOT);
    if (!List.of(values).contains(value)) {
      throw new IllegalArgumentException(
          "%s=%s is not possible. Give one of %s."
              .formatted(name, given, String.join(", ", values)));
    }
    return value;
  }

  /** The port or path, for an adapter that cannot be found without one. */
  public static String requiredTarget(Endpoint endpoint, String example) {
    String target = endpoint.target().strip();
    if (target.isEmpty()) {
      throw new IllegalArgumentException(
          "%s needs to know where the adapter is. Write it as in %s:%s."
              .formatted(endpoint.scheme(), endpoint.scheme(), example));
    }
    return target;
  }
}
