package org.cellbench.bridge.linux;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cellbench.bridge.common.Sysfs;

/**
 * An I2C bus that Linux offers as a device node.
 *
 * @param usbSerial empty unless the bus is a USB adapter with a serial number
 */
public record I2cNode(String path, String name, String usbSerial) {
  private static final String MCP2221 = "MCP2221";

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
    return name.startsWith(MCP2221);
  }

  /**
   * False only if Linux shows the bus to be something else: a container may hide {@code /sys} or
   * rename the node. A link to the node counts, and so does a multiplexer's channel behind it.
   */
  static boolean mayBeMcp2221(Path sysfs, Path node) {
    try {
      Path entry =
          sysfs.resolve("class/i2c-dev").resolve(String.valueOf(node.toRealPath().getFileName()));
      for (Path folder = entry.toRealPath(); folder != null; folder = folder.getParent()) {
        if (Sysfs.text(folder.resolve("name")).startsWith(MCP2221)) {
          return true;
        }
      }
      return false;
    } catch (IOException unknown) {
      return true;
    }
  }
}
