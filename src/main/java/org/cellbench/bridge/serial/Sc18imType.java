package org.cellbench.bridge.serial;

import java.util.List;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Options;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** An SC18IM700 or SC18IM704, which may be behind any serial port. */
public final class Sc18imType implements AdapterType {
  @Override
  public String scheme() {
    return "sc18im";
  }

  @Override
  public String title() {
    return "NXP SC18IM700 or SC18IM704";
  }

  @Override
  public String usage() {
    return "sc18im:PORT[?baud=115200]";
  }

  @Override
  public List<FoundAdapter> find() throws BusException {
    return ListedPort.all().stream().map(port -> port.asCandidate(scheme())).toList();
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly("baud");
    String baud =
        Options.choice(
            endpoint, "baud", "9600", "19200", "38400", "57600", "115200", "230400", "460800");
    String port = Options.requiredTarget(endpoint, "/dev/ttyUSB0 or sc18im:COM3");
    return Sc18im.open(SystemPort.open(port, Sc18im.RESET_BAUD), Integer.parseInt(baud));
  }
}
