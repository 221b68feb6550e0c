package org.cellbench.bridge.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellbench.bridge.FakeSysfs;
import org.cellbench.bridge.RegisterFile;
import org.cellbench.bridge.Wire;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class I2cDevTest {
  private final RegisterFile chip = new RegisterFile();
  private final Wire wire = new Wire(chip, new VirtualClock());
  private final EmulatedKernel kernel = new EmulatedKernel(wire);
  private int unlocks;

  private Adapter open() throws BusException {
    return I2cDev.open(kernel, "/dev/i2c-1", "bus", bus -> bus, () -> unlocks++);
  }

  @Test
  void aRegisterReadIsOneCallWithTwoMessages() throws BusException {
    try (Adapter adapter = open()) {
      adapter.i2c().transfer(0x28, hex("80"), 44);
    }
    assertThat(wire.lastRequests(1).get(0))
        .startsWith("28 00 00 00 01 00 00 00")
        .contains("28 00 01 00 2c 00 00 00");
    assertThat(kernel.open).isFalse();
  }

  @Test
  void aRefusedCombinedTransferJamsAnMcp2221ForGood() throws BusException {
    kernel.mcp2221 = true;
    assertFails(Kind.ADDRESS_NACK, () -> open().i2c().transfer(0x29, hex("80"), 1));
    assertFails(Kind.ADDRESS_NACK, () -> open().i2c().transfer(0x28, hex("84 01"), 0));
  }

  @Test
  void sentApartTheWriteTakesTheRefusal() throws BusException {
    kernel.mcp2221 = true;
    I2cBus bus =
        I2cDev.open(kernel, "/dev/i2c-7", "MCP2221", KernelQuirks::mcp2221, () -> {}).i2c();
    assertFails(Kind.ADDRESS_NACK, () -> bus.transfer(0x29, hex("80"), 1));
    assertThat(bus.transfer(0x28, hex("10"), 76)).isEqualTo(RegisterFile.initial(0x10, 76));
    assertThat(chip.seen).containsExactly("10+0", "+60", "+16");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anMcp2221IsKnownByWhateverPathLeadsToIt(@TempDir Path root) throws IOException {
    FakeSysfs files = new FakeSysfs(root);
    String[][] buses = {
      {"i2c-1", "devices/soc/i2c-1", "bcm2835 (i2c@7e804000)"},
      {"i2c-7", "devices/usb1/i2c-7", "MCP2221 usb-i2c bridge"},
      {"i2c-8", "devices/usb1/i2c-7/i2c-8", "i2c-7-mux (chan_id 0)"}
    };
    for (String[] bus : buses) {
      files.attribute("dev/" + bus[0], "");
      files.attribute(bus[1] + "/name", bus[2]);
      files.link("class/i2c-dev/" + bus[0], bus[1] + "/i2c-dev/" + bus[0]);
      files.attribute("class/i2c-dev/" + bus[0] + "/name", bus[2]);
    }
    Path dev = root.resolve("dev");
    Files.createSymbolicLink(dev.resolve("bench"), dev.resolve("i2c-7"));
    Files.createSymbolicLink(dev.resolve("header"), dev.resolve("i2c-1"));
    files.attribute("dev/unlisted", "");

    assertThat(List.of("i2c-1", "header", "i2c-7", "i2c-8", "bench", "unlisted"))
        .filteredOn(name -> I2cNode.mayBeMcp2221(root, dev.resolve(name)))
        .containsExactly("i2c-7", "i2c-8", "bench", "unlisted");
  }

  private I2cBus behindCp2112(int version) throws BusException {
    kernel.cp2112Version = version;
    return I2cDev.open(
            kernel, "/dev/i2c-7", "CP2112", bus -> KernelQuirks.cp2112(bus, wire.clock), () -> {})
        .i2c();
  }

  @Test
  void aCp2112sTimeOutIsARefusedAddressUnlessAWriteMayHaveLanded() throws BusException {
    I2cBus bus = behindCp2112(2);
    bus.guardNextWrite();
    assertFails(Kind.DATA_NACK, () -> bus.transfer(0x29, hex("00 2a"), 0))
        .contains("sent it again");
    assertFails(Kind.ADDRESS_NACK, () -> bus.transfer(0x29, hex("00 2a"), 0));
  }

  @Test
  void theFirstCp2112GetsAWriteAndAReadApart() throws BusException {
    assertThat(behindCp2112(1).transfer(0x28, hex("10"), 4))
        .isEqualTo(RegisterFile.initial(0x10, 4));
    assertThat(chip.seen).containsExactly("10+0", "+4");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCp2112IsKnownByItsName(@TempDir Path root) throws IOException {
    FakeSysfs files = new FakeSysfs(root);
    files.attribute("class/i2c-dev/i2c-7/name", "CP2112 SMBus Bridge on hidraw2");
    files.attribute("dev/i2c-7", "");
    I2cBus bus =
        I2cDev.quirksOf(root, root.resolve("dev/i2c-7"), wire.clock)
            .apply(
                (address, write, length) -> {
                  throw Failures.timeout("bus");
                });
    assertFails(Kind.ADDRESS_NACK, () -> bus.transfer(0x29, hex("80"), 1));
  }

  @Test
  void refusesAnSmbusControllerAndLetsGoOfIt() {
    kernel.functions = 0x0EFF0008;
    assertFails(Kind.UNSUPPORTED, this::open).contains("SMBus");
    assertThat(kernel.open).isFalse();
    assertThat(unlocks).isEqualTo(1);
  }

  @Test
  void deniedAccessNamesTheGroup() {
    kernel.openError = 13;
    assertFails(Kind.NO_PERMISSION, this::open).contains("usermod -aG i2c");
    assertThat(unlocks).isEqualTo(1);
  }

  @Test
  void keepsOffAnAddressThatAKernelDriverOwns() {
    kernel.claimedAddress = 0x28;
    assertFails(Kind.HELD, () -> open().i2c().transfer(0x28, hex("84 01"), 0));
    assertThat(chip.seen).isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theRealKernelRefusesAFileAndAMissingNode(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "text");
    for (Path path : new Path[] {file, file, folder.resolve("i2c-1")}) {
      Endpoint endpoint = Endpoint.parse("i2c-dev:" + path);
      assertFails(Kind.NO_ADAPTER, () -> new I2cDevType().open(endpoint, Clock.SYSTEM));
    }
    assertThat(file).hasContent("text");
  }
}
