package org.cellbench.bridge.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellbench.bridge.RegisterFile;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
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
    return I2cDev.open(kernel, "/dev/i2c-1", "bus", () -> unlocks++);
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
