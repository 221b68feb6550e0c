package org.cellbench.bridge.linux;

import java.util.List;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Options;
import org.cellbench.bridge.common.Sysfs;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** An I2C bus of the computer itself, such as a Raspberry Pi's. */
public final class I2cDevType implements AdapterType {
  @Override
  public String scheme() {
    return "i2c-dev";
  }

  @Override
  public String title() {
    return "Linux I2C bus";
  }

  @Override
  public String usage() {
    return "i2c-dev:PATH";
  }

  @Override
  public List<FoundAdapter> find() {
    return I2cNode.list(Sysfs.ROOT).stream()
        .filter(node -> !node.hasOwnScheme())
        .map(node -> new FoundAdapter(scheme() + ":" + node.path(), node.name(), false))
        .toList();
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly();
    String target = Options.requiredTarget(endpoint, "/dev/i2c-1");
    String path = target.matches("\\d+") ? "/dev/i2c-" + target : target;
    return I2cDev.open(path, "Linux I2C bus " + path, clock);
  }
}
