package org.cellbench.bridge.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellbench.bridge.FakeSysfs;
import org.cellbench.bus.BusException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class SystemPortTest {
  @TempDir Path folder;

  @Test
  void listsRealPortsOnly() throws IOException {
    FakeSysfs sysfs = new FakeSysfs(folder);
    sysfs.attribute("devices/usb1/1-2/idVendor", "0403");
    sysfs.attribute("devices/usb1/1-2/idProduct", "6015");
    sysfs.attribute("devices/usb1/1-2/product", "FT230X Basic UART");
    sysfs.link("class/tty/ttyUSB0", "devices/usb1/1-2/1-2.0/ttyUSB0");
    sysfs.link("class/tty/ttyUSB0/device", "devices/usb1/1-2/1-2.0");
    sysfs.attribute("class/tty/ttyS0/type", "4");
    sysfs.link("class/tty/ttyS0/device", "devices/serial");
    sysfs.attribute("class/tty/ttyS1/type", "0");
    sysfs.link("class/tty/ttyS1/device", "devices/serial");
    sysfs.attribute("class/tty/tty1/dev", "4:1");

    assertThat(ListedPort.inSysfs(folder))
        .containsExactly(
            new ListedPort("/dev/ttyS0", "Serial port", ":"),
            new ListedPort("/dev/ttyUSB0", "FT230X Basic UART", "0403:6015"));
  }

  @Test
  void aMissingPathOrAFileIsNoPort() throws IOException {
    Path file = Files.writeString(folder.resolve("profile.json"), "{}");
    for (Path path : new Path[] {folder.resolve("missing"), folder, file}) {
      assertFails(Kind.NO_ADAPTER, () -> SystemPort.open(path.toString(), 9600))
          .contains(path.toString());
    }
    assertThat(file).hasContent("{}");
  }

  @Test
  void deniedAccessNamesTheGroup() {
    assertThat(SystemPort.whyNotOpened("/dev/ttyUSB0", 13, Platform.LINUX))
        .hasFieldOrPropertyWithValue("kind", Kind.NO_PERMISSION)
        .hasMessageContaining("dialout");
  }

  // On Windows 5 is ERROR_ACCESS_DENIED and 13 is ERROR_INVALID_DATA. On Linux 5 is EIO.
  @Test
  void anErrorIsReadAsItsOwnSystemMeansIt() {
    assertThat(SystemPort.whyNotOpened("COM3", 5, Platform.WINDOWS).kind()).isEqualTo(Kind.HELD);
    assertThat(SystemPort.whyNotOpened("ttyS0", 5, Platform.LINUX)).hasMessageContaining("error 5");
    assertThat(SystemPort.whyNotOpened("COM3", 13, Platform.WINDOWS))
        .hasMessageContaining("error 13");
    assertThat(SystemPort.whyNotOpened("cu.usb", 13, Platform.MAC))
        .hasMessageNotContaining("dialout");
  }
}
