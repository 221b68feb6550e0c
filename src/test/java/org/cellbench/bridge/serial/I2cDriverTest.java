package org.cellbench.bridge.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;

import org.cellbench.bridge.RegisterFile;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;

class I2cDriverTest {
  private final RegisterFile chip = new RegisterFile();
  private final Wire wire = new Wire(chip, new VirtualClock());
  private final EmulatedI2cDriver device = new EmulatedI2cDriver(wire);

  @Test
  void checksTheAckOfEveryByte() throws BusException {
    I2cBus bus = device.rig(100, false).adapter().i2c();
    bus.transfer(0x28, hex("80"), 44);
    assertThat(wire.lastRequests(5)).containsExactly("73 50", "c0 80", "73 51", "ab", "70");
    bus.transfer(0x28, hex("84 01"), 0);
    assertThat(wire.lastRequests(4)).containsExactly("73 50", "c0 84", "c0 01", "70");
    assertFails(Kind.ADDRESS_NACK, () -> bus.transfer(0x29, hex("84 01"), 0));
    assertThat(wire.lastRequests(2)).containsExactly("73 52", "70");
  }

  @Test
  void itsPullUpsAreOffUnlessAskedFor() {
    device.rig(100, false);
    assertThat(new int[] {device.khz, device.pullUps}).containsExactly(100, 0);
    device.rig(400, true);
    assertThat(new int[] {device.khz, device.pullUps}).containsExactly(400, 0x24);
  }

  @Test
  void doesNotFillUpAnotherProgramsUnfinishedWrite() throws BusException {
    Rig rig = device.rig(100, false);
    device.write(hex("cf 00 11"));
    assertFails(Kind.TIMEOUT, () -> I2cDriver.open(device, 100, false)).contains("Unplug");
    assertThat(rig.wire().lastRequests(2)).containsExactly("40", "65 55");
    assertThat(chip.seen).isEmpty();
  }
}
