package org.cellbench.bridge.serial;

import java.util.List;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Options;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** A serial port wired straight to a chip that speaks UART. The chip's driver chooses the rate. */
public final class UartType implements AdapterType {
  private static final int RATE_UNTIL_CHOSEN = 115_200;

  @Override
  public String scheme() {
    return "uart";
  }

  @Override
  public String title() {
    return "Plain USB-UART";
  }

  @Override
  public String usage() {
    return "uart:PORT";
  }

  @Override
  public List<FoundAdapter> find() throws BusException {
    return ListedPort.all().stream().map(port -> port.asCandidate(scheme())).toList();
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly();
    String port = Options.requiredTarget(endpoint, "/dev/ttyUSB0 or uart:COM3");
    return new Uart(SystemPort.open8e2(port, RATE_UNTIL_CHOSEN));
  }
}
