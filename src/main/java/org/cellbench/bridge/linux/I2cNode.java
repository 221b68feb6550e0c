package org.cellbench.bridge.linux;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellbench.bridge.common.Sysfs;

/**
 * An I2C bus that Linux offers as a device node.
 *
 * @param usbSerial empty unless the bus is a USB adapter with a serial number
 */
public record I2cNode(String path, String name, String usbSerial) {
  private static final String MCP2221 = "MCP2221";
  private static final String CP2112 = "CP2112";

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

  boolean hasOwnScheme() {
    return name.startsWith(MCP2221) || name.startsWith(CP2112);
  }

  /**
   * False only if Linux shows the bus to be something else: a container may hide {@code /sys} or
   * rename the node. A link to the node counts, and so does a multiplexer's channel behind it.
   */
  static boolean mayBeMcp2221(Path sysfs, Path node) {
    return isBehind(MCP2221, sysfs, node).orElse(true);
  }

  static boolean isCp2112(Path sysfs, Path node) {
    return isBehind(CP2112, sysfs, node).orElse(false);
  }

  private static Optional<Boolean> isBehind(String adapter, Path sysfs, Path node) {
    try {
      Path entry =
          sysfs.resolve("class/i2c-dev").resolve(String.valueOf(node.toRealPath().getFileName()));
      for (Path folder = entry.toRealPath(); folder != null; folder = folder.getParent()) {
        if (Sysfs.text(folder.resolve("name")).startsWith(adapter)) {
          return Optional.of(true);
        }
      }
      return Optional.of(false);
    } catch (IOException unknown) {
      return Optional.empty();
    }
  }
}
