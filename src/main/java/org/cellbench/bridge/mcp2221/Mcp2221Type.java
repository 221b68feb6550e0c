package org.cellbench.bridge.mcp2221;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Options;
import org.cellbench.bridge.common.Sysfs;
import org.cellbench.bridge.common.UsbUnits;
import org.cellbench.bridge.linux.I2cDev;
import org.cellbench.bridge.linux.I2cNode;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** Finds MCP2221s, as HID devices or behind Linux's own driver. */
public final class Mcp2221Type implements AdapterType {
  private static final String FREE_FROM_KERNEL =
      "put 'blacklist hid_mcp2221' in /etc/modprobe.d/cellbench.conf and restart.";

  /** Lists the units that are HID devices. */
  interface HidUnits {
    List<Mcp2221Unit> list() throws BusException;
  }

  private final HidUnits hid;
  private final Path sysfs;

  public Mcp2221Type() {
    this(Hidapi::list, Sysfs.ROOT);
  }

  Mcp2221Type(HidUnits hid, Path sysfs) {
    this.hid = hid;
    this.sysfs = sysfs;
  }

  @Override
  public String scheme() {
    return "mcp2221";
  }

  @Override
  public String title() {
    return "Microchip MCP2221 or MCP2221A";
  }

  @Override
  public String usage() {
    return "mcp2221[:SERIAL][?khz=400]";
  }

  @Override
  public List<FoundAdapter> find() throws BusException {
    return new UsbUnits<>(units()).found(scheme(), unit -> true);
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly("khz", "vref");
    int khz = Options.khz(endpoint);
    int referenceMillivolts =
        Integer.parseInt(Options.choice(endpoint, "vref", "2048", "1024", "4096"));
    List<Mcp2221Unit> units = units();
    if (units.isEmpty() && boundToKernelDriver()) {
      throw new BusException(
          Kind.HELD,
          "Linux's hid_mcp2221 driver holds the MCP2221 and offers no I2C node for it.",
          "Run 'sudo modprobe i2c-dev', or " + FREE_FROM_KERNEL);
    }
    Mcp2221Unit unit = new UsbUnits<>(units).choose(endpoint, Mcp2221.NAME);
    if (!unit.kernelDriver()) {
      return Mcp2221.open(Hidapi.open(unit.place()), clock, khz, referenceMillivolts);
    }
    if (!endpoint.options().isEmpty()) {
      throw new BusException(
          Kind.HELD,
          "Linux's hid_mcp2221 driver holds the MCP2221, so its options cannot be set.",
          "Leave the options out, or " + FREE_FROM_KERNEL);
    }
    return I2cDev.open(unit.place(), unit.description());
  }

  private List<Mcp2221Unit> units() throws BusException {
    List<Mcp2221Unit> units = new ArrayList<>();
    for (I2cNode node : I2cNode.list(sysfs)) {
      if (node.isMcp2221()) {
        units.add(new Mcp2221Unit(node.usbSerial(), node.path(), true));
      }
    }
    try {
      // Some kernels offer a hidraw node as well. Using it would race with their driver.
      hid.list().stream()
          .filter(unit -> !sharedWithKernel(unit, units))
          .toList()
          .forEach(units::add);
    } catch (BusException noHidapi) {
      if (units.isEmpty()) {
        throw noHidapi;
      }
    }
    return units;
  }

  private boolean sharedWithKernel(Mcp2221Unit unit, List<Mcp2221Unit> kernelUnits) {
    if (kernelUnits.isEmpty()) {
      return false;
    }
    Path hidraw = sysfs.resolve("class/hidraw").resolve(Path.of(unit.place()).getFileName());
    return Sysfs.text(hidraw.resolve("device/uevent")).contains("DRIVER=mcp2221");
  }

  private boolean boundToKernelDriver() {
    return Sysfs.list(sysfs.resolve("bus/hid/drivers/mcp2221")).stream()
        .anyMatch(entry -> entry.toString().contains(":04D8:00DD."));
  }
}
