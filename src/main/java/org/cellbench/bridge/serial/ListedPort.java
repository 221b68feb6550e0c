package org.cellbench.bridge.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Sysfs;
import org.cellbench.bus.BusException;

/**
 * A serial port that the system knows.
 *
 * @param usbId vendor and product, as "0403:6015"; anything else for a port that is not USB
 */
record ListedPort(String name, String description, String usbId) {
  static List<ListedPort> all() throws BusException {
    // On Linux jSerialComm opens built-in ports to list them, which pulses their control lines.
    return Platform.isLinux() ? inSysfs(Sysfs.ROOT) : fromLibrary();
  }

  static List<ListedPort> inSysfs(Path sysfs) {
    List<ListedPort> ports = new ArrayList<>();
    for (Path tty : Sysfs.list(sysfs.resolve("class/tty"))) {
      boolean placeholder = Sysfs.text(tty.resolve("type")).equals("0");
      if (Files.exists(tty.resolve("device")) && !placeholder) {
        String product = Sysfs.usbText(tty, "product");
        ports.add(
            new ListedPort(
                "/dev/" + tty.getFileName(),
                product.isEmpty() ? "Serial port" : product,
                Sysfs.usbText(tty, "idVendor") + ":" + Sysfs.usbText(tty, "idProduct")));
      }
    }
    return ports;
  }

  private static synchronized List<ListedPort> fromLibrary() throws BusException {
    try {
      List<ListedPort> ports = new ArrayList<>();
      for (SerialPort port : SerialPort.getCommPorts()) {
        String name = Platform.isWindows() ? port.getSystemPortName() : port.getSystemPortPath();
        // macOS lists each port twice, and the tty twin waits for a carrier.
        if (!name.startsWith("/dev/tty.")) {
          String usbId = "%04x:%04x".formatted(port.getVendorID(), port.getProductID());
          ports.add(new ListedPort(name, port.getPortDescription(), usbId));
        }
      }
      return ports;
    } catch (LinkageError missing) {
      throw SystemPort.missingLibrary(missing);
    }
  }

  /** Nothing about a port proves what is behind it. */
  FoundAdapter asCandidate(String scheme) {
    return new FoundAdapter(scheme + ":" + name, description, false);
  }
}
