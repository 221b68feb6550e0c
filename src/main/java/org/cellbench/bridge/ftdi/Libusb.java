package org.cellbench.bridge.ftdi;

import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bridge.common.Sysfs;
import org.cellbench.bus.BusException;
import org.jspecify.annotations.Nullable;
import org.usb4java.Context;
import org.usb4java.Device;
import org.usb4java.DeviceDescriptor;
import org.usb4java.DeviceHandle;
import org.usb4java.DeviceList;
import org.usb4java.LibUsb;
import org.usb4java.LoaderException;

/** Finds FTDI adapters with libusb. */
final class Libusb {
  private static final int MAX_HUB_DEPTH = 7;
  private static @Nullable Context context;

  private Libusb() {}

  /**
   * Only Linux tells a serial number without the device being opened.
   *
   * @param mayOpen whether to open each adapter briefly for its serial number
   */
  static synchronized List<FtdiUnit> list(int channel, boolean mayOpen) throws BusException {
    List<FtdiUnit> units = new ArrayList<>();
    Optional<DeviceList> devices = devices();
    if (devices.isEmpty()) {
      return units;
    }
    try {
      for (Device device : devices.get()) {
        DeviceDescriptor descriptor = new DeviceDescriptor();
        if (LibUsb.getDeviceDescriptor(device, descriptor) != LibUsb.SUCCESS) {
          continue;
        }
        int product = descriptor.idProduct() & 0xFFFF;
        Optional<Model> model =
            Model.ofUsb(descriptor.idVendor() & 0xFFFF, product, descriptor.bcdDevice() & 0xFFFF);
        if (model.isPresent()) {
          String place = place(device);
          units.add(
              new FtdiUnit(
                  model.get(),
                  serial(device, descriptor, mayOpen),
                  place,
                  clock -> new UsbPipe(open(place, product, channel), clock)));
        }
      }
    } finally {
      LibUsb.freeDeviceList(devices.get(), true);
    }
    return units;
  }

  private static synchronized UsbPort open(String place, int product, int channel)
      throws BusException {
    DeviceList devices = devices().orElseThrow(() -> Failures.unplugged(Ftdi.NAME));
    try {
      for (Device device : devices) {
        if (place(device).equals(place)) {
          return LibusbPort.open(device, product, channel);
        }
      }
      throw Failures.unplugged(Ftdi.NAME);
    } finally {
      LibUsb.freeDeviceList(devices, true);
    }
  }

  /** Empty on a computer without USB, where libusb may refuse to start. */
  private static Optional<DeviceList> devices() throws BusException {
    try {
      if (context == null) {
        Context fresh = new Context();
        if (LibUsb.init(fresh) != LibUsb.SUCCESS) {
          return Optional.empty();
        }
        context = fresh;
      }
      DeviceList devices = new DeviceList();
      return LibUsb.getDeviceList(context, devices) < 0 ? Optional.empty() : Optional.of(devices);
    } catch (LinkageError | LoaderException missing) {
      throw Failures.missingLibrary("libusb", adviceOn(Platform.RESOURCE_PREFIX), missing);
    }
  }

  /** usb4java carries its own libusb, which needs nothing that could be installed. */
  static String adviceOn(String platform) {
    if (platform.startsWith("win32")) {
      return "Install FTDI's D2XX driver, which needs no libusb.";
    }
    if (platform.equals("darwin-aarch64")) {
      return "On Apple silicon, run cellbench with an x86-64 Java.";
    }
    return platform.matches("(linux|darwin)-(x86|arm|aarch64).*")
        ? "cellbench unpacks its own copy into the temporary folder, which must be writable and let"
            + " programs run (no noexec). To use another, set"
            + " JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=FOLDER."
        : "cellbench has none for %s. Use another adapter.".formatted(platform);
  }

  /** Bus and hub ports, as Linux names them: "1-4.2". */
  private static String place(Device device) {
    ByteBuffer ports = ByteBuffer.allocateDirect(MAX_HUB_DEPTH);
    int depth = LibUsb.getPortNumbers(device, ports);
    StringJoiner place = new StringJoiner(".", LibUsb.getBusNumber(device) + "-", "");
    for (int i = 0; i < depth; i++) {
      place.add(Integer.toString(ports.get(i) & 0xFF));
    }
    return place.toString();
  }

  private static String serial(Device device, DeviceDescriptor descriptor, boolean mayOpen) {
    if (Platform.isLinux()) {
      return Sysfs.text(Sysfs.ROOT.resolve("bus/usb/devices/" + place(device) + "/serial"));
    }
    DeviceHandle handle = new DeviceHandle();
    if (!mayOpen || LibUsb.open(device, handle) != LibUsb.SUCCESS) {
      return "";
    }
    try {
      return Objects.toString(LibUsb.getStringDescriptor(handle, descriptor.iSerialNumber()), "");
    } finally {
      LibUsb.close(handle);
    }
  }
}
