package org.cellbench.bridge.mcp2221;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.hex;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.cellbench.bridge.RegisterFile;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Eeprom;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.programming.Programming;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After SDA has moved on an idle bus, an MCP2221 loses the next transfer without a word. */
class SdaGlitchTest {
  private EmulatedMcp2221 device;

  private Rig rig(Wire wire) {
    device = new EmulatedMcp2221(wire);
    return device.rig(100, 2048);
  }

  @Test
  void noEepromWriteIsLostThoughEachFollowsAGlitch(@TempDir Path home) throws Exception {
    Programming bench = new Programming(home);
    bench.fixture.reachThrough(this::rig);
    List<String> writes = new ArrayList<>();
    try (Connection connection =
        bench.fixture.connector.connect(bench.fixture.target, traced -> {})) {
      Eeprom eeprom = connection.eeprom();
      eeprom.open();
      bench.fixture.hook =
          write -> {
            if (write.length > 1) {
              writes.add(HexFormat.of().formatHex(write));
            }
          };
      device.glitchesBeforeWrites = true;
      eeprom.writePage(0, Image.of(hex("ff 1d 7f 0d")), () -> {});
    }
    assertThat(writes).containsExactly("00ff", "00ff", "011d", "027f", "030d");
    assertThat(bench.chip.eeprom()).startsWith(hex("ff 1d 7f 0d"));
  }

  @Test
  void norIsAnyWriteAfterAPause() throws BusException {
    RegisterFile chip = new RegisterFile();
    VirtualClock clock = new VirtualClock();
    I2cBus bus = rig(new Wire(chip, clock)).adapter().i2c();
    bus.transfer(0x28, hex("84"), 1);
    clock.sleep(Duration.ofMillis(30));
    device.sdaGlitch = true;
    bus.transfer(0x28, hex("84 01"), 0);
    assertThat(chip.seen).containsExactly("84+1", "8401+0");
  }
}
