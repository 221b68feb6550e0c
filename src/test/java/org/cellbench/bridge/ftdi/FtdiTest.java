package org.cellbench.bridge.ftdi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;

import java.util.HexFormat;
import java.util.List;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.RegisterFile;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.Pins;
import org.cellbench.bus.SpiBus;
import org.cellbench.bus.SpiFrame;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FtdiTest {

  private final RegisterFile chip = new RegisterFile();
  private final Wire wire = new Wire(chip, new VirtualClock());
  private EmulatedMpsse engine;
  private EmulatedUsbPort port;
  private Rig rig;

  private Adapter open(String part, int khz) {
    engine = new EmulatedMpsse(wire, part);
    port = new EmulatedUsbPort(engine, 512);
    rig = port.rig(part, khz);
    return rig.adapter();
  }

  @Test
  void opensWithTheUsualRequestsAndLeavesASerialPort() {
    Adapter adapter = open("FT232H", 100);
    assertThat(port.controls)
        .containsExactly(
            "00/0000", "00/0001", "00/0002", "06/0000", "07/0000", "09/0001", "0b/0000", "0b/0200");
    assertThat(engine.outputs).isZero();
    adapter.close();
    assertThat(engine.running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"FT232H, 100, 0xEF", "FT232H, 400, 0x31", "FT2232H, 100, 0xEF", "FT4232H, 400, 0x31"})
  void aRegisterReadOrWriteIsOneRoundTrip(String part, int khz, int divisor) throws BusException {
    I2cBus bus = open(part, khz).i2c();
    assertThat(engine.divisor).isEqualTo(divisor);
    int before = rig.roundTrips();

    bus.transfer(0x28, hex("80"), 44);
    assertThat(rig.roundTrips() - before).isEqualTo(1);
    assertThat(engine.i2c.traffic).startsWith("S 50+ 80+ S 51+ 00+ 01+").endsWith("2a+ 2b- P");

    bus.transfer(0x28, hex("84 01"), 0);
    assertThat(rig.roundTrips() - before).isEqualTo(2);
    assertThat(engine.i2c.traffic).isEqualTo("S 50+ 84+ 01+ P");

    assertFails(Kind.ADDRESS_NACK, () -> bus.transfer(0x29, hex("80"), 2));
    assertThat(rig.roundTrips() - before).isEqualTo(3);
    assertThat(engine.i2c.traffic).isEqualTo("S 52- 80- S 53- ff+ ff- P");
    assertThat(engine.outputs).as("an idle bus is not driven").isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"FT232H", "FT2232H"})
  void aWriteCutAtAnyByteNeverBecomesAnotherWrite(String part) throws BusException {
    open(part, 400).i2c().transfer(0x28, hex("84 01"), 0);
    int batchLength = hex(wire.lastRequests(1).get(0)).length;
    for (int cut = 0; cut < batchLength - 1; cut++) {
      I2cBus bus = rig.adapter().i2c();
      engine.cutAt = cut;
      assertFails(Kind.TIMEOUT, () -> bus.transfer(0x28, hex("84 01"), 0));
      assertThat(rig.reopen().i2c().transfer(0x28, hex("20"), 1)).containsExactly(0xA0);
    }
    assertThat(chip.seen).containsOnly("8401+0", "20+1");
  }

  @Test
  void clocksAStuckTargetFree() throws BusException {
    Adapter adapter = open("FT232H", 100);
    engine.i2c.stuckClocks = 8;
    assertThat(adapter.i2c().transfer(0x28, hex("00"), 1)).containsExactly(0x80);
  }

  @Test
  void noticesThatTheTwoSdaPinsAreNotJoined() {
    Adapter adapter = open("FT232H", 100);
    engine.sdaPinsJoined = false;
    assertFails(Kind.LINE_STUCK, adapter::i2c).contains("Join AD1 and AD2");
  }

  @Test
  void pinsKeepTheirLevelThroughTransfersAndARestart() throws BusException {
    Adapter adapter = open("FT232H", 100);
    Pins pins = adapter.pins();
    pins.write(4, true);
    pins.write(6, false);
    pins.write(15, true);
    I2cBus bus = adapter.i2c();
    rig.damageReply(0, reply -> new byte[0]);
    assertFails(Kind.TIMEOUT, () -> bus.transfer(0x28, hex("00"), 1));
    bus.transfer(0x28, hex("00"), 1);
    assertThat(engine.outputs).isEqualTo(0x8050);
    assertThat(engine.levels & engine.outputs).isEqualTo(0x8010);

    engine.applied = 0x0240;
    assertThat(List.of(pins.read(4), pins.read(6), pins.read(9), pins.read(15)))
        .containsExactly(false, true, true, false);
    assertThatIllegalArgumentException().isThrownBy(() -> pins.write(0, true));
    assertThatIllegalArgumentException().isThrownBy(() -> open("FT4232H", 100).pins().read(8));
  }

  @ParameterizedTest
  @CsvSource({"2000000, 0x0E", "1000000, 0x1D", "500000, 0x3B", "1400000, 21", "99000000, 0"})
  void theSpiClockIsNeverFasterThanAsked(int hertz, int divisor) throws BusException {
    open("FT232H", 100).spi(hertz);
    assertThat(engine.divisor).isEqualTo(divisor);
  }

  @Test
  void spiExchangesBytesUnderOneChipSelect() throws BusException {
    Adapter adapter = open("FT2232H", 100);
    SpiBus spi = adapter.spi(1_000_000);
    engine.spiReady.addAll(List.of(0x12, 0x34));
    assertThat(spi.transfer(hex("a5 5a"))).isEqualTo(hex("12 34"));
    assertThat(frames()).containsExactly("a55a");
    assertFails(Kind.UNSUPPORTED, adapter::i2c);
    assertFails(Kind.UNSUPPORTED, () -> spi.transfer(new byte[513]));
    assertThatIllegalArgumentException().isThrownBy(() -> adapter.pins().write(5, true));
  }

  @Test
  void anSpiBatchKeepsItsDelaysInsideOneRoundTrip() throws BusException {
    SpiBus spi = open("FT232H", 100).spi(1_000_000);
    engine.spiReady.addAll(List.of(0xA1, 0xA2, 0xA3));
    int before = rig.roundTrips();
    long start = wire.clock.nanos();

    byte[] read =
        spi.batch(
            List.of(
                new SpiFrame(0, hex("c0 01"), 0),
                new SpiFrame(17, hex("93"), 2),
                new SpiFrame(600_000, hex("09"), 1)));

    assertThat(read).isEqualTo(hex("a1 a2 a3"));
    assertThat(frames()).containsExactly("c001", "930000", "0900");
    assertThat(rig.roundTrips() - before).isEqualTo(1);
    assertThat(wire.clock.nanos() - start).as("in whole bytes of 8 us").isEqualTo(600_024_000);
    assertFails(Kind.UNSUPPORTED, () -> spi.batch(List.of(new SpiFrame(0, hex("93"), 1024))))
        .contains("at most 1023 SPI bytes");
  }

  private List<String> frames() {
    return engine.spiFrames.stream().map(f -> HexFormat.of().formatHex(f.toByteArray())).toList();
  }

  @Test
  void d2xxListsAChipOnceAndOpensTheChannelAskedFor() throws BusException {
    EmulatedD2xx driver = new EmulatedD2xx(wire);
    assertThat(driver.type().find())
        .containsExactly(new FoundAdapter("ftdi:FT7QX2", "FT4232H", false));
    assertThat(driver.openedIndex).isEqualTo(-1);

    Adapter adapter = driver.type().open(Endpoint.parse("ftdi:FT7QX2?channel=B"), wire.clock);
    assertThat(driver.openedIndex).isEqualTo(2);
    adapter.close();
    assertThat(driver.openedIndex).isEqualTo(-1);

    driver.refuses = true;
    assertFails(Kind.HELD, () -> driver.type().open(Endpoint.parse("ftdi"), wire.clock));
  }

  @Test
  void theOlderFt2232dIsNotTakenForAnFt2232h() {
    assertThat(Model.ofUsb(0x0403, 0x6010, 0x0700)).contains(Model.FT2232H);
    assertThat(Model.ofUsb(0x0403, 0x6010, 0x0500)).isEmpty();
    assertThat(Model.ofUsb(0x0403, 0x6001, 0x0600)).isEmpty();
  }
}
