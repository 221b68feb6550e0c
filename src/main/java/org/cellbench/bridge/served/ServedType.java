package org.cellbench.bridge.served;

import java.util.List;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Options;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** {@code served:PORT}. */
public final class ServedType implements AdapterType {
  @Override
  public String scheme() {
    return "served";
  }

  @Override
  public String title() {
    return "Virtual chip served on this computer";
  }

  @Override
  public String usage() {
    return "served:PORT";
  }

  /** Ports are never probed. */
  @Override
  public List<FoundAdapter> find() {
    return List.of();
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly();
    String port = Options.requiredTarget(endpoint, "9420");
    if (!port.matches("[1-9]\\d{0,4}") || Integer.parseInt(port) > 0xFFFF) {
      throw new IllegalArgumentException(
          "\"%.40s\" is not a port. Give only its number, as in served:9420; the server is always on this computer."
              .formatted(port));
    }
    ServerLine line = new ServerLine(Integer.parseInt(port));
    try {
      return new ServedAdapter(line, clock);
    } catch (BusException e) {
      line.close();
      throw e;
    }
  }
}
