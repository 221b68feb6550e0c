package org.cellbench.bridge.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.cellbench.bridge.FakeSysfs;
import org.cellbench.bridge.KitDongle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KitDonglesTest {
  @Test
  void linuxShowsThemByIdOrName(@TempDir Path root) throws IOException {
    FakeSysfs sysfs = new FakeSysfs(root);
    String[][] devices = {
      {"1-1", "09aa", "2019", ""},
      {"1-2", "09aa", "3642", "Prism 2"},
      {"1-3", "0abf", "03ed", ""},
      {"1-4", "0403", "6001", "FT232R USB UART"},
      {"1-5", "0403", "6001", "Maxim MiniQUSB"}
    };
    for (String[] device : devices) {
      sysfs.attribute("bus/usb/devices/" + device[0] + "/idVendor", device[1]);
      sysfs.attribute("bus/usb/devices/" + device[0] + "/idProduct", device[2]);
      sysfs.attribute("bus/usb/devices/" + device[0] + "/product", device[3]);
    }
    assertThat(KitDongles.inSysfs(root))
        .containsExactly(KitDongle.INTERSIL, KitDongle.DEVASYS, KitDongle.MINIQUSB);
  }

  @Test
  void windowsShowsThemById() {
    assertThat(
            KitDongles.amongWindowsIds(
                "USB\\ROOT_HUB30\\4&1\0USB\\VID_0ABF&PID_03ED\\5&2\0USB\\VID_09AA&PID_2019\\6\0"
                    + "USB\\VID_09AA&PID_2019&MI_00\\7\0USB\\VID_10C4&PID_EA90\\8\0\0"))
        .containsExactly(KitDongle.DEVASYS, KitDongle.INTERSIL);
  }
}
