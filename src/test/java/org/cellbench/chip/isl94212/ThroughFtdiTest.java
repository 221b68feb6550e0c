package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.cellbench.bridge.EmulatedAdapters;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.ftdi.EmulatedUsbPort;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.PacedSpi;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Wiring;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.virtual.isl94212.VirtualIsl94212;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line, through the real FTDI driver and an emulated MPSSE engine. */
class ThroughFtdiTest extends CommandLineFixture {
  private static final String FTDI = " -c ftdi --chip isl94212";

  private VirtualIsl94212 chip;
  private Rig rig;

  private void wire(String options) {
    chip = VirtualIsl94212.open(Endpoint.parse("virtual:isl94212?" + options), clock);
    rig = EmulatedUsbPort.pacedRig(chip, clock);
    plugIn((target, time) -> rig.reopen());
  }

  private Driver connect(String uri) throws Exception {
    return new Isl94212()
        .connect(new Wiring(rig.adapter(), clock, OptionalInt.empty(), Endpoint.parse(uri)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 14})
  void identifiesConfiguresMonitorsBalancesAndDiagnoses(int devices) {
    wire("devices=" + devices);
    int top = devices - 1;
    chip.pack().setRestingVolts(12 * top + 6, 3.4);
    run("write profiles/isl94212-lifepo4-12s.json" + FTDI).exits(0);
    assertThat(chip.register(top, 2, 0x10)).isEqualTo(5980);
    JsonArray seen =
        run("monitor --count 1 --json" + FTDI).exits(0).json().getAsJsonArray("devices");
    assertThat(seen).hasSize(devices);
    assertThat(seen.get(top).getAsJsonObject().getAsJsonArray("cells").get(6).getAsDouble())
        .isCloseTo(3.4, within(0.001));
    assertThat(run("diagnose" + FTDI).exits(0).out()).contains(19 * devices + " passed, 0 failed.");
    run("balance " + devices + ":7 --mode timed --for 20s" + FTDI).exits(0);
    assertThat(chip.register(top, 2, 0x3B)).isEqualTo(0x040);
  }

  @Test
  void getsThroughNoiseAndFaultFrames() {
    wire("devices=3&faulty=2&fault=noisy-link,regulator");
    run("write profiles/isl94212-lifepo4-12s.json" + FTDI).exits(0);
    assertThat(run("diagnose" + FTDI).exits(1).out())
        .contains("56 passed, 1 failed", "Device 2: Regulators failed");
  }

  @Test
  void placesABreak() {
    wire("devices=4&break=3");
    assertThat(run("chain --json" + FTDI).exits(1).json().get("breakAbove").getAsInt())
        .isEqualTo(3);
  }

  @Test
  void aVoltageScanOfTheLongestChainIsOneRoundTripNearTheWireLimit() throws Exception {
    wire("devices=14");
    Driver driver = connect("ftdi?scan=voltages");
    driver.poll(Isl94212.BOARD);
    int before = rig.roundTrips();
    long start = clock.nanos();
    assertThat(driver.poll(Isl94212.BOARD).sample().cells()).hasSize(168).allMatch(Reading::good);
    assertThat(rig.roundTrips() - before).isOne();
    assertThat(clock.nanos() - start)
        .as("on the virtual clock")
        .isBetween(12_800_000L, 14_720_000L);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void namesABreakQuicklyThoughItsDeviceGivesNoData(int link) {
    wire("devices=4&break=" + link + "&reading=no-data-at-break,unaddressed-failure");
    assertThat(run("chain" + FTDI).exits(1).out()).contains("broken above device " + link);
    assertThat(clock.nanos()).as("on the virtual clock").isLessThan(2_000_000_000L);
    run("balance --stop" + FTDI).exits(0);
  }

  @Test
  void diagnosesAndStopsThoughFaultedDevicesIgnoreCommands() {
    wire("devices=3&reading=silence-is-failure,unaddressed-ack,top-acks");
    assertThat(run("write profiles/isl94212-lifepo4-12s.json" + FTDI).exits(0).err())
        .contains("stops measuring after 128 min");
    run("diagnose" + FTDI).exits(0);
    assertThat(chip.register(2, 2, 0x10)).isEqualTo(5980);
    run("balance 1:7 --mode timed --for 60s" + FTDI).exits(0);
    chip.inject("regulator", true);
    run("balance --stop" + FTDI).exits(0);
    assertThat(chip.register(0, 2, 0x3B)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "all, false, top-acks",
    "all, true, queued-faults",
    "voltages, false, top-acks",
    "voltages, true, silent-actions"
  })
  void fourteenFaultsAtOnceDoNotHoldUpAPoll(String scan, boolean continuous, String reading)
      throws Exception {
    wire("devices=14&reading=" + reading);
    Driver driver = connect("ftdi?scan=" + scan);
    driver.write(
        Collections.nCopies(14, ChainFixture.settings("OVL=3.65V", "TOT=1", "SCAN=" + continuous)),
        Isl94212.BOARD,
        now -> true);
    driver.poll(Isl94212.BOARD);
    for (int cell = 0; cell < 168; cell++) {
      chip.pack().setRestingVolts(cell, 3.7);
    }
    long start = clock.nanos();
    driver.poll(Isl94212.BOARD);
    assertThat(driver.poll(Isl94212.BOARD).sample().devices())
        .hasSize(14)
        .allMatch(device -> device.faults().contains("OV"));
    assertThat(clock.nanos() - start)
        .as("two polls, on the virtual clock")
        .isLessThan(scan.equals("all") ? 120_000_000L : 300_000_000L);
  }

  private static PacedSpi.Request request(String command, int replyLength) throws InputException {
    return new PacedSpi.Request(
        Numbers.parseBytes(command), replyLength, Duration.ofMillis(9), Duration.ofNanos(18_000));
  }

  @Test
  void theEngineStopsAtAShortReplyAndBeforeAnUnreadByte() throws Exception {
    wire("devices=3");
    connect("ftdi");
    PacedSpi spi = rig.adapter().pacedSpi(1_000_000);
    PacedSpi.Request write = request("2A 41 AE 1D", 4);
    assertThat(spi.request(List.of(request("13 30 0F", 8), write)))
        .map(Numbers::hex)
        .containsExactly("13 30 00 06");
    assertThat(spi.request(List.of(request("13 30 0F", 3), write)))
        .map(Numbers::hex)
        .containsExactly("13 30 00");
    assertThat(spi.drain(Duration.ofMillis(1))).containsExactly(0x06);
    assertThat(chip.register(1, 2, 0x10)).as("the write was never sent").isEqualTo(0x1FFF);
    rig.delayReply(0, Duration.ofMinutes(1));
    assertThatThrownBy(() -> spi.request(List.of(write)))
        .isInstanceOfSatisfying(
            BusException.class, e -> assertThat(e.kind()).isEqualTo(BusException.Kind.TIMEOUT));
  }

  @Test
  void anAdapterWithoutSpiIsTurnedAway() {
    plugIn(
        (target, time) ->
            EmulatedAdapters.all()
                .get(0)
                .open((address, write, length) -> new byte[length], clock)
                .adapter());
    assertThat(run("chain -c mcp2221 --chip isl94212").exits(3).err()).contains("Use an FTDI");
  }
}
