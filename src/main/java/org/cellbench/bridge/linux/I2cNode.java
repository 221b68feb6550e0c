package org.cellbench.bridge.linux;

import java.nio.file.Path;
import java.util.List;
import org.cellbench.bridge.common.Sysfs;

/**
 * An I2C bus that Linux offers as a device node.
 *
 * @param usbSerial empty unless the bus is a USB adapter with a serial number
 */
public record I2cNode(String path, String name, String usbSerial) {
  public static List<I2cNode> list(Path sysfs) {
    return Sysfs.list(sysfs.resolve("class/i2c-dev")).stream()
        .map(
            entry ->
                new I2cNode(
                    "/dev/" + entry.getFileName(),
                    Sysfs.text(entry.resolve("name")),
                    Sysfs.usbText(entry, "serial")))
        .toList();
  }

  public boolean isMcp2221() {
    return name.startsWith("MCP2221");
  }
}
