package org.cellbench.bridge.hid;

import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.cellbench.bridge.common.DeviceLock;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.hid4java.jna.HidApi;
import org.hid4java.jna.HidDeviceInfoStructure;
import org.hid4java.jna.HidDeviceStructure;

/** A device reached through hid4java's thin layer, which starts no threads or hooks. */
public final class Hidapi implements HidLink {
  private final String name;
  private final HidDeviceStructure device;
  private final DeviceLock lock;
  private boolean closed;

  private Hidapi(String name, HidDeviceStructure device, DeviceLock lock) {
    this.name = name;
    this.device = device;
    this.lock = lock;
  }

  public static List<HidUnit> list(HidProduct kind) throws BusException {
    return HidThread.call(
        kind.name(),
        () -> {
          HidApi.init();
          List<HidUnit> units = new ArrayList<>();
          HidDeviceInfoStructure first = HidApi.enumerateDevices(kind.vendor(), kind.product());
          for (HidDeviceInfoStructure info = first; info != null; info = info.next()) {
            units.add(
                new HidUnit(
                    kind.name(), Objects.toString(info.serial_number, ""), info.path, false));
          }
          if (first != null) {
            HidApi.freeEnumeration(first);
          }
          return units;
        });
  }

  /** Opens a path that {@link #list} gave. */
  public static HidLink open(HidProduct kind, String path) throws BusException {
    DeviceLock lock = DeviceLock.take(path, kind.name());
    try {
      return new Hidapi(
          kind.name(),
          HidThread.call(kind.name(), () -> Optional.ofNullable(HidApi.open(path)))
              .orElseThrow(() -> whyNotOpened(kind, path)),
          lock);
    } catch (BusException failure) {
      lock.close();
      throw failure;
    }
  }

  private static BusException whyNotOpened(HidProduct kind, String path) {
    if (Platform.isLinux()) {
      Path node = Path.of(path);
      if (!Files.exists(node)) {
        return Failures.unplugged(kind.name());
      }
      if (!Files.isReadable(node) || !Files.isWritable(node)) {
        return Failures.needsUdevRule(kind.name(), kind.udevRule());
      }
    }
    return Failures.held(kind.name());
  }

  @Override
  public void write(int id, byte[] data) throws BusException {
    call(() -> HidApi.write(device, data, data.length, (byte) id));
  }

  @Override
  public byte[] read(Duration timeout) throws BusException {
    byte[] report = new byte[REPORT_SIZE];
    int millis = (int) Math.max(1, timeout.toMillis());
    return Arrays.copyOf(report, call(() -> HidApi.read(device, report, millis)));
  }

  @Override
  public byte[] readFeature(int id, int length) throws BusException {
    byte[] data = new byte[length];
    call(() -> HidApi.getFeatureReport(device, data, (byte) id));
    return data;
  }

  @Override
  public void writeFeature(int id, byte[] data) throws BusException {
    call(() -> HidApi.sendFeatureReport(device, data, (byte) id));
  }

  private int call(Supplier<Integer> work) throws BusException {
    int count = closed ? -1 : HidThread.call(name, work);
    if (count < 0) {
      throw Failures.unplugged(name);
    }
    return count;
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (lock) {
      HidThread.call(
          name,
          () -> {
            HidApi.close(device);
            return true;
          });
    } catch (BusException ignored) {
      // hidapi hangs; the handle goes when the process ends.
    }
  }
}
