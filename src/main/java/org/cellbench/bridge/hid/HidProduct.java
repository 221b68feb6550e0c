package org.cellbench.bridge.hid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cellbench.bridge.common.Sysfs;
import org.cellbench.bridge.linux.I2cNode;
import org.cellbench.bus.BusException;

/**
 * A kind of HID adapter.
 *
 * @param name also how Linux's own driver for it begins the name of its I2C bus
 */
public record HidProduct(String name, int vendor, int product) {
  /** Lists the units that are HID devices. */
  public interface Lister {
    List<HidUnit> list(HidProduct product) throws BusException;
  }

  public String udevRule() {
    return "KERNEL==\"hidraw*\", ATTRS{idVendor}==\"%04x\", ATTRS{idProduct}==\"%04x\", TAG+=\"uaccess\""
        .formatted(vendor, product);
  }

  /** Each unit once: as an I2C node where Linux offers one, else as a HID device. */
  public List<HidUnit> units(Lister hid, Path sysfs) throws BusException {
    List<HidUnit> units = new ArrayList<>();
    for (I2cNode node : I2cNode.list(sysfs)) {
      if (node.name().startsWith(name)) {
        units.add(new HidUnit(name, node.usbSerial(), node.path(), true));
      }
    }
    boolean hasNodes = !units.isEmpty();
    try {
      // Some kernels offer a hidraw node as well. Using it would race with their driver.
      hid.list(this).stream()
          .filter(unit -> !(hasNodes && hasKernelDriver(unit, sysfs)))
          .forEach(units::add);
    } catch (BusException noHidapi) {
      if (!hasNodes) {
        throw noHidapi;
      }
    }
    return units;
  }

  private boolean hasKernelDriver(HidUnit unit, Path sysfs) {
    Path hidraw = sysfs.resolve("class/hidraw").resolve(Path.of(unit.place()).getFileName());
    return Sysfs.text(hidraw.resolve("device/uevent"))
        .contains("DRIVER=" + name.toLowerCase(Locale.ROOT));
  }
}
