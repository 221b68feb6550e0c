package org.cellbench.bridge.cp2112;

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
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** Finds CP2112s, as HID devices or behind Linux's own driver. */
public final class Cp2112Type implements AdapterType {
  static final HidProduct PRODUCT = new HidProduct(Cp2112.NAME, 0x10C4, 0xEA90);

  private final HidProduct.Lister hid;
  private final Path sysfs;

  public Cp2112Type() {
    this(Hidapi::list, Sysfs.ROOT);
  }

  Cp2112Type(HidProduct.Lister hid, Path sysfs) {
    this.hid = hid;
    this.sysfs = sysfs;
  }

  @Override
  public String scheme() {
    return "cp2112";
  }

  @Override
  public String title() {
    return "Silicon Labs CP2112";
  }

  @Override
  public String usage() {
    return "cp2112[:SERIAL][?khz=400]";
  }

  @Override
  public List<FoundAdapter> find() throws BusException {
    return new UsbUnits<>(PRODUCT.units(hid, sysfs)).found(scheme(), unit -> true);
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly("khz");
    int khz = Options.khz(endpoint);
    HidUnit unit = new UsbUnits<>(PRODUCT.units(hid, sysfs)).choose(endpoint, Cp2112.NAME);
    if (!unit.kernelDriver()) {
      return Cp2112.open(Hidapi.open(PRODUCT, unit.place()), clock, khz);
    }
    if (khz != 100) {
      throw new BusException(
          BusException.Kind.HELD,
          "Linux's hid_cp2112 driver holds the CP2112, so its speed cannot be set.",
          "Leave the option khz out.");
    }
    return I2cDev.open(unit.place(), unit.description(), clock);
  }
}
