package org.cellbench.bridge.kit;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.WString;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellbench.bridge.KitDongle;
import org.cellbench.bridge.common.Sysfs;
import org.cellbench.bridge.hid.HidProduct;
import org.cellbench.bridge.hid.Hidapi;
import org.cellbench.bus.BusException;

/** Finds the kits' dongles in the system's list of USB devices. */
public final class KitDongles {
  private static final HidProduct INTERSIL = new HidProduct("Intersil interface", 0x09AA, 0x2019);
  private static final Pattern WINDOWS_ID = Pattern.compile("VID_(\\w{4})&PID_(\\w{4})");
  private static final int PRESENT_ON_THIS_BUS = 0x101;

  /** Windows's list of devices, which also has those without a driver. */
  interface Cfgmgr32 extends Library {
    int CM_Get_Device_ID_List_SizeW(int[] length, WString bus, int flags);

    int CM_Get_Device_ID_ListW(WString bus, char[] ids, int length, int flags);
  }

  private KitDongles() {}

  public static List<KitDongle> pluggedIn() {
    try {
      if (Platform.isLinux()) {
        return inSysfs(Sysfs.ROOT);
      }
      if (Platform.isWindows()) {
        return amongWindowsIds(windowsIds());
      }
      return Hidapi.list(INTERSIL).isEmpty() ? List.of() : List.of(KitDongle.INTERSIL);
    } catch (BusException | LinkageError noList) {
      // The adapters that need the same library say so.
      return List.of();
    }
  }

  static List<KitDongle> inSysfs(Path sysfs) {
    return known(
        Sysfs.list(sysfs.resolve("bus/usb/devices")).stream()
            .map(
                device ->
                    recognise(
                        Sysfs.text(device.resolve("idVendor")),
                        Sysfs.text(device.resolve("idProduct")),
                        Sysfs.text(device.resolve("product")))));
  }

  static List<KitDongle> amongWindowsIds(String ids) {
    return known(
        WINDOWS_ID.matcher(ids).results().map(id -> recognise(id.group(1), id.group(2), "")));
  }

  private static String windowsIds() {
    Cfgmgr32 devices = Native.load("cfgmgr32", Cfgmgr32.class);
    WString usb = new WString("USB");
    int[] length = {0};
    if (devices.CM_Get_Device_ID_List_SizeW(length, usb, PRESENT_ON_THIS_BUS) != 0) {
      return "";
    }
    char[] ids = new char[length[0] + 1];
    return devices.CM_Get_Device_ID_ListW(usb, ids, ids.length, PRESENT_ON_THIS_BUS) == 0
        ? new String(ids)
        : "";
  }

  private static List<KitDongle> known(Stream<Optional<KitDongle>> devices) {
    return devices.flatMap(Optional::stream).distinct().toList();
  }

  private static Optional<KitDongle> recognise(String vendor, String product, String name) {
    if (vendor.equalsIgnoreCase("09aa") && product.equals("2019")) {
      return Optional.of(KitDongle.INTERSIL);
    }
    if (vendor.equalsIgnoreCase("0abf")) {
      return Optional.of(KitDongle.DEVASYS);
    }
    return name.toUpperCase(Locale.ROOT).contains("MINIQUSB")
        ? Optional.of(KitDongle.MINIQUSB)
        : Optional.empty();
  }
}
