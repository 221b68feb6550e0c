package org.cellbench.bridge.serial;

import java.util.List;
import java.util.regex.Pattern;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Options;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** A Pico or an ESP32. None is ever certain: opening one stops the program that it runs. */
public final class MicroPythonType implements AdapterType {
  /** MicroPython's own IDs, Espressif's, and the USB-UARTs that ESP32 boards carry. */
  private static final Pattern LIKELY_BOARD =
      Pattern.compile("2e8a:0005|f055:.*|303a:.*|10c4:ea60|1a86:(7523|55d3|55d4)");

  private static final int HIGHEST_GPIO = 54;

  @Override
  public String scheme() {
    return "micropython";
  }

  @Override
  public String title() {
    return "Raspberry Pi Pico or ESP32 with MicroPython";
  }

  @Override
  public String usage() {
    return "micropython:PORT[?sda=4&scl=5]";
  }

  @Override
  public List<FoundAdapter> find() throws BusException {
    return among(ListedPort.all());
  }

  List<FoundAdapter> among(List<ListedPort> ports) {
    return ports.stream()
        .filter(port -> LIKELY_BOARD.matcher(port.usbId()).matches())
        .map(port -> port.asCandidate(scheme()))
        .toList();
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly("sda", "scl", "khz");
    MicroPython.Setup setup =
        new MicroPython.Setup(
            endpoint.intOption("sda", 4, 0, HIGHEST_GPIO),
            endpoint.intOption("scl", 5, 0, HIGHEST_GPIO),
            Options.khz(endpoint));
    if (setup.sda() == setup.scl()) {
      throw new IllegalArgumentException(
          "SDA and SCL cannot both be on GPIO %s. Give both, as in sda=4&scl=5."
              .formatted(setup.sda()));
    }
    String port = Options.requiredTarget(endpoint, "/dev/ttyACM0 or micropython:COM3");
    return MicroPython.open(SystemPort.openBoard(port, MicroPython.BAUD), clock, setup);
  }
}
