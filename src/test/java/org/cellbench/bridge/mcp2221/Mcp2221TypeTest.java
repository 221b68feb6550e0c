package org.cellbench.bridge.mcp2221;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.cellbench.bridge.BusAssertions.assertFails;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellbench.bridge.FakeSysfs;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.hid.HidUnit;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class Mcp2221TypeTest {
  @TempDir Path root;

  private Mcp2221Type with(HidUnit... units) {
    return new Mcp2221Type(kind -> List.of(units), root);
  }

  private static Adapter open(Mcp2221Type type, String uri) throws BusException {
    return type.open(Endpoint.parse(uri), Clock.SYSTEM);
  }

  @Test
  void noneIsNoAdapter() throws BusException {
    assertThat(with().find()).isEmpty();
    assertFails(Kind.NO_ADAPTER, () -> open(with(), "mcp2221")).contains("No MCP2221");
  }

  @Test
  void neverGuessesBetweenSeveral() throws BusException {
    Mcp2221Type type =
        with(
            new HidUnit("MCP2221", "", "left", false),
            new HidUnit("MCP2221", "0007", "middle", false),
            new HidUnit("MCP2221", "", "right", false));
    assertThat(type.find())
        .extracting(FoundAdapter::uri)
        .containsExactly("mcp2221:left", "mcp2221:0007", "mcp2221:right");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open(type, "mcp2221"))
        .withMessageContaining("mcp2221:0007");
    assertFails(Kind.NO_ADAPTER, () -> open(type, "mcp2221:0008")).contains("mcp2221:0007");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void usesTheKernelDriversNodeAndNotItsHidraw() throws IOException, BusException {
    FakeSysfs sysfs = new FakeSysfs(root);
    sysfs.attribute("class/i2c-dev/i2c-0/name", "SMBus I801 adapter");
    sysfs.attribute("class/i2c-dev/i2c-99999/name", "MCP2221 usb-i2c bridge");
    sysfs.attribute("class/hidraw/hidraw99999/device/uevent", "DRIVER=mcp2221");
    Mcp2221Type type = with(new HidUnit("MCP2221", "", "/dev/hidraw99999", false));

    assertThat(type.find())
        .containsExactly(
            new FoundAdapter(
                "mcp2221", "MCP2221 through the kernel's driver at /dev/i2c-99999", true));
    assertFails(Kind.NO_ADAPTER, () -> open(type, "mcp2221")).contains("/dev/i2c-99999");
    assertFails(Kind.HELD, () -> open(type, "mcp2221?khz=100")).contains("blacklist");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void saysWhenTheKernelDriverHoldsItWithoutANode() throws IOException {
    new FakeSysfs(root).link("bus/hid/drivers/mcp2221/0003:04D8:00DD.0004", "devices/hid");
    assertFails(Kind.HELD, () -> open(with(), "mcp2221")).contains("modprobe i2c-dev");
  }

  @Test
  void theRuleInTheMessageIsTheOneThatWeShip() throws IOException {
    assertThat(Files.readAllLines(Path.of("installer/udev/70-cellbench.rules")))
        .contains(Mcp2221Type.PRODUCT.udevRule());
  }
}
