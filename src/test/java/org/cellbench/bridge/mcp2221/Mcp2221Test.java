package org.cellbench.bridge.mcp2221;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;

import java.time.Duration;
import org.cellbench.bridge.RegisterFile;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.Adc;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.Pins;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Mcp2221Test {
  private final RegisterFile chip = new RegisterFile();
  private final Wire wire = new Wire(chip, new VirtualClock());
  private final EmulatedMcp2221 device = new EmulatedMcp2221(wire);
  private final Rig rig = device.rig(100, 2048);

  @ParameterizedTest
  @CsvSource({"100, 10 00 00 20 76", "400, 10 00 00 20 1c"})
  void aStatusReadTakesThreeRoundTripsAndAWriteTwo(int khz, String setSpeed) throws BusException {
    I2cBus bus = device.rig(khz, 2048).adapter().i2c();
    assertThat(wire.lastRequests(1)).containsExactly(setSpeed);

    int before = rig.roundTrips();
    bus.transfer(0x28, hex("80"), 44);
    assertThat(rig.roundTrips() - before).isEqualTo(3);
    assertThat(wire.lastRequests(3)).containsExactly("94 01 00 50 80", "93 2c 00 51", "40");

    bus.transfer(0x28, hex("84 01"), 0);
    assertThat(rig.roundTrips() - before).isEqualTo(3 + 2);
    assertThat(wire.lastRequests(2)).containsExactly("90 02 00 50 84 01", "10");
  }

  @Test
  void waitsForATargetThatStretchesTheClock() throws BusException {
    I2cBus bus = rig.adapter().i2c();
    device.stretch = Duration.ofMillis(7);
    bus.transfer(0x28, hex("84 01"), 0);
    assertThat(bus.transfer(0x28, hex("84"), 1)).containsExactly(1);
    assertThat(chip.seen).containsExactly("8401+0", "84+1");
  }

  @Test
  void givesUpOnAnEngineThatStaysBusy() throws BusException {
    I2cBus bus = rig.adapter().i2c();
    device.stretch = Duration.ofDays(1);
    assertFails(Kind.LINE_STUCK, () -> bus.transfer(0x28, hex(""), 1));
    assertFails(Kind.TIMEOUT, () -> bus.transfer(0x28, hex(""), 1)).contains("Unplug");
  }

  @Test
  void aLowLineOnAFreshAdapterDoesNotJamIt() throws BusException {
    rig.holdSdaLow();
    rig.holdSclLow();
    assertFails(Kind.LINE_STUCK, rig.adapter()::i2c).contains("both low", "pull-ups");
    rig.heal();
    assertThat(rig.adapter().i2c().transfer(0x28, hex("00"), 1)).containsExactly(0x80);
  }

  @ParameterizedTest
  @CsvSource({"0", "43", "45", "61"})
  void refusesAChunkOfTheWrongLength(byte count) throws BusException {
    I2cBus bus = rig.adapter().i2c();
    rig.damageReply(
        2,
        reply -> {
          reply[3] = count;
          return reply;
        });
    assertFails(Kind.BAD_REPLY, () -> bus.transfer(0x28, hex("80"), 44));
  }

  @Test
  void drivesAndReadsPinsAndLeavesTheOthersAlone() throws BusException {
    Pins pins = rig.adapter().pins();
    pins.write(2, false);
    pins.write(2, true);
    assertThat(wire.lastRequests(1)).containsExactly("50 00 00 00 00 00 00 00 00 00 01 01 01");

    device.applied[0] = 3.3;
    assertThat(pins.read(0)).isTrue();
    device.applied[0] = 0;
    assertThat(pins.read(0)).isFalse();

    assertThat(device.driven[2]).isTrue();
    assertThat(device.input[2]).isFalse();
    assertThat(device.settings).containsExactly(0x08, 0x13, 0x10, 0x11);
    assertThatIllegalArgumentException().isThrownBy(() -> pins.write(4, true));
  }

  @ParameterizedTest
  @CsvSource({"1024, 83, 1.023", "2048, 85, 2.046", "4096, 87, 4.092"})
  void keepsTheAdcReferenceWhenAnotherPinChanges(int reference, String code, double fullScale)
      throws BusException {
    Rig rig = device.rig(100, reference);
    Adc adc = rig.adapter().adc();
    device.applied[1] = 0.8;
    device.applied[3] = 5;
    assertThat(adc.volts(1)).isCloseTo(0.8, within(0.004));
    assertThat(wire.lastRequests(2)).containsExactly("60 00 00 00 00 " + code, "10");

    rig.adapter().pins().write(0, true);
    assertThat(adc.volts(1)).isCloseTo(0.8, within(0.004));
    assertThat(adc.volts(3)).isEqualTo(adc.fullScaleVolts()).isCloseTo(fullScale, within(1e-9));
    assertThatIllegalArgumentException().isThrownBy(() -> adc.volts(0));
  }

  @Test
  void hasNoSpi() {
    assertFails(Kind.UNSUPPORTED, () -> rig.adapter().spi(1_000_000)).contains("MCP2221", "FTDI");
  }
}
