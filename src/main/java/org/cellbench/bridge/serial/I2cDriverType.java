package org.cellbench.bridge.serial;

import java.util.List;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Options;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** An I2CDriver, which looks like any other FT230X serial port. */
public final class I2cDriverType implements AdapterType {
  private static final String FT230X = "0403:6015";

  @Override
  public String scheme() {
    return "i2cdriver";
  }

  @Override
  public String title() {
    return "Excamera I2CDriver";
  }

  @Override
  public String usage() {
    return "i2cdriver:PORT[?khz=400&pullups=on]";
  }

  @Override
  public List<FoundAdapter> find() throws BusException {
    return ListedPort.all().stream()
        .filter(port -> port.usbId().equals(FT230X))
        .map(port -> port.asCandidate(scheme()))
        .toList();
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly("khz", "pullups");
    int khz = Options.khz(endpoint);
    boolean pullUps = Options.choice(endpoint, "pullups", "off", "on").equals("on");
    String port = Options.requiredTarget(endpoint, "/dev/ttyUSB0 or i2cdriver:COM3");
    return I2cDriver.open(SystemPort.open(port, I2cDriver.BAUD), khz, pullUps);
  }
}
