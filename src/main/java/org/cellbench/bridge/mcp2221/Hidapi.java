package org.cellbench.bridge.mcp2221;

import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cellbench.bridge.common.DeviceLock;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.hid4java.jna.HidApi;
import org.hid4java.jna.HidDeviceInfoStructure;
import org.hid4java.jna.HidDeviceStructure;

/** An MCP2221 reached through hid4java's thin layer, which starts no threads or hooks. */
final class Hidapi implements HidLink {
  static final String UDEV_RULE =
      "KERNEL==\"hidraw*\", ATTRS{idVendor}==\"04d8\", ATTRS{idProduct}==\"00dd\","
          + " TAG+=\"uaccess\"";
  private static final int VENDOR = 0x04D8;
  private static final int PRODUCT = 0x00DD;

  private final HidDeviceStructure device;
  private final DeviceLock lock;
  private boolean closed;

  private Hidapi(HidDeviceStructure device, DeviceLock lock) {
    this.device = device;
    this.lock = lock;
  }

  static List<Mcp2221Unit> list() throws BusException {
    return HidThread.call(
        () -> {
          HidApi.init();
          List<Mcp2221Unit> units = new ArrayList<>();
          HidDeviceInfoStructure first = HidApi.enumerateDevices(VENDOR, PRODUCT);
          for (HidDeviceInfoStructure info = first; info != null; info = info.next()) {
            units.add(new Mcp2221Unit(Objects.toString(info.serial_number, ""), info.path, false));
          }
          if (first != null) {
            HidApi.freeEnumeration(first);
          }
          return units;
        });
  }

  /** Opens a path that {@link #list} gave. */
  static HidLink open(String path) throws BusException {
    DeviceLock lock = DeviceLock.take(path, Mcp2221.NAME);
    try {
      return new Hidapi(
          HidThread.call(() -> Optional.ofNullable(HidApi.open(path)))
              .orElseThrow(() -> whyNotOpened(path)),
          lock);
    } catch (BusException failure) {
      lock.close();
      throw failure;
    }
  }

  private static BusException whyNotOpened(String path) {
    if (Platform.isLinux()) {
      Path node = Path.of(path);
      if (!Files.exists(node)) {
        return Failures.unplugged(Mcp2221.NAME);
      }
      if (!Files.isReadable(node) || !Files.isWritable(node)) {
        return Failures.needsUdevRule(Mcp2221.NAME, UDEV_RULE);
      }
    }
    return Failures.held(Mcp2221.NAME);
  }

  @Override
  public void write(byte[] report) throws BusException {
    if (closed || HidThread.call(() -> HidApi.write(device, report, REPORT_SIZE, (byte) 0)) < 0) {
      throw Failures.unplugged(Mcp2221.NAME);
    }
  }

  @Override
  public byte[] read(Duration timeout) throws BusException {
    byte[] report = new byte[REPORT_SIZE];
    int millis = (int) Math.max(1, timeout.toMillis());
    int count = closed ? -1 : HidThread.call(() -> HidApi.read(device, report, millis));
    if (count < 0) {
      throw Failures.unplugged(Mcp2221.NAME);
    }
    return Arrays.copyOf(report, count);
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (lock) {
      HidThread.call(
          () -> {
            HidApi.close(device);
            return true;
          });
    } catch (BusException ignored) {
      // hidapi hangs; the handle goes when the process ends.
    }
  }
}
