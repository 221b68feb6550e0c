package org.cellbench.bridge.mcp2221;

import java.nio.file.Path;
import java.util.List;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Options;
import org.cellbench.bridge.common.Sysfs;
import org.cellbench.bridge.common.UsbUnits;
import org.cellbench.bridge.hid.HidProduct;
import org.cellbench.bridge.hid.HidUnit;
import org.cellbench.bridge.hid.Hidapi;
import org.cellbench.bridge.linux.I2cDev;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** Finds MCP2221s, as HID devices or behind Linux's own driver. */
public final class Mcp2221Type implements AdapterType {
  private static final String FREE_FROM_KERNEL =
      "put 'blacklist hid_mcp2221' in /etc/modprobe.d/cellbench.conf and restart.";

  static final HidProduct PRODUCT = new HidProduct(Mcp2221.NAME, 0x04D8, 0x00DD);

  private final HidProduct.Lister hid;
  private final Path sysfs;

  public Mcp2221Type() {
    this(Hidapi::list, Sysfs.ROOT);
  }

  Mcp2221Type(HidProduct.Lister hid, Path sysfs) {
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
    return new UsbUnits<>(PRODUCT.units(hid, sysfs)).found(scheme(), unit -> true);
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly("khz", "vref");
    int khz = Options.khz(endpoint);
    int referenceMillivolts =
        Integer.parseInt(Options.choice(endpoint, "vref", "2048", "1024", "4096"));
    List<HidUnit> units = PRODUCT.units(hid, sysfs);
    if (units.isEmpty() && boundToKernelDriver()) {
      throw new BusException(
          Kind.HELD,
          "Linux's hid_mcp2221 driver holds the MCP2221 and offers no I2C node for it.",
          "Run 'sudo modprobe i2c-dev', or " + FREE_FROM_KERNEL);
    }
    HidUnit unit = new UsbUnits<>(units).choose(endpoint, Mcp2221.NAME);
    if (!unit.kernelDriver()) {
      return Mcp2221.open(Hidapi.open(PRODUCT, unit.place()), clock, khz, referenceMillivolts);
    }
    if (!endpoint.options().isEmpty()) {
      throw new BusException(
          Kind.HELD,
          "Linux's hid_mcp2221 driver holds the MCP2221, so its options cannot be set.",
          "Leave the options out, or " + FREE_FROM_KERNEL);
    }
    return I2cDev.open(unit.place(), unit.description(), clock);
  }

  private boolean boundToKernelDriver() {
    return Sysfs.list(sysfs.resolve("bus/hid/drivers/mcp2221")).stream()
        .anyMatch(entry -> entry.toString().contains(":04D8:00DD."));
  }
}
