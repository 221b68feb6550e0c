package org.cellbench.bridge.ftdi;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.jspecify.annotations.Nullable;

/** Finds FTDI adapters with D2XX, which lists each channel as a device, its letter appended. */
final class D2xxDevices {
  private static @Nullable D2xxDevices installed;

  private record Entry(int index, Model model, String serial, int location) {}

  private final D2xx driver;

  D2xxDevices(D2xx driver) {
    this.driver = driver;
  }

  /** Tried anew each time, because Windows installs the driver at the first plug-in. */
  static synchronized Optional<D2xxDevices> ifInstalled() {
    if (installed == null && Platform.isWindows()) {
      try {
        installed = new D2xxDevices(Native.load("ftd2xx", D2xx.class));
      } catch (LinkageError absent) {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(installed);
  }

  /** A channel that another program has open is missing: D2XX hides what it is. */
  synchronized List<FtdiUnit> list(int channel) {
    return entries(channel).stream()
        .map(
            entry ->
                new FtdiUnit(
                    entry.model,
                    entry.serial,
                    "d2xx-%x".formatted(entry.location),
                    clock -> open(entry, channel)))
        .toList();
  }

  /** The index is looked up again, since it shifts whenever a device comes or goes. */
  private synchronized Pipe open(Entry wanted, int channel) throws BusException {
    for (Entry entry : entries(channel)) {
      if (entry.location == wanted.location && entry.serial.equals(wanted.serial)) {
        PointerByReference handle = new PointerByReference();
        if (driver.FT_Open(entry.index, handle) != 0) {
          throw Failures.held(Ftdi.NAME);
        }
        return new D2xxPipe(driver, handle.getValue());
      }
    }
    throw Failures.unplugged(Ftdi.NAME);
  }

  private List<Entry> entries(int channel) {
    List<Entry> entries = new ArrayList<>();
    IntByReference count = new IntByReference();
    if (driver.FT_CreateDeviceInfoList(count) == 0) {
      for (int index = 0; index < count.getValue(); index++) {
        entry(index, channel).ifPresent(entries::add);
      }
    }
    return entries;
  }

  private Optional<Entry> entry(int index, int channel) {
    IntByReference unused = new IntByReference();
    IntByReference type = new IntByReference();
    IntByReference location = new IntByReference();
    byte[] serialText = new byte[16];
    byte[] description = new byte[64];
    int status =
        driver.FT_GetDeviceInfoDetail(
            index,
            unused,
            type,
            unused,
            location,
            serialText,
            description,
            new PointerByReference());
    Optional<Model> model = status == 0 ? Model.ofD2xx(type.getValue()) : Optional.empty();
    if (model.isEmpty()) {
      return Optional.empty();
    }
    String serial = Native.toString(serialText);
    if (model.get().channels == 1) {
      return Optional.of(new Entry(index, model.get(), serial, location.getValue()));
    }
    char letter = (char) ('A' + channel);
    if (!Native.toString(description).endsWith(" " + letter)) {
      return Optional.empty();
    }
    String chipSerial = serial.replaceFirst(letter + "$", "");
    return Optional.of(new Entry(index, model.get(), chipSerial, location.getValue() - channel));
  }
}
