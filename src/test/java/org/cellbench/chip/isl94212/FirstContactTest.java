package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.chip.TestResult;
import org.cellbench.chip.Wiring;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a chain that is not the driver's twin would bring out. */
class FirstContactTest extends ChainFixture {
  private static final String[] PROFILE = {
    "OVL=3.65V", "UVL=2.6V", "TOT=1", "SCAN=on", "SCN=256ms", "BDDS=on"
  };

  private void balance(int device) throws BusException {
    driver
        .balancer()
        .orElseThrow()
        .start(
            new Balancer.Request(
                Balancer.Mode.MANUAL, List.of(new Balancer.Pick(device, 3, 0)), Map.of()),
            driver.read(BOARD));
  }

  private List<TestResult> diagnose(Progress progress) throws BusException {
    return driver.selfTests().orElseThrow().run(BOARD, progress);
  }

  /** From now on, frames that match arrive with a wrong CRC. */
  private void spoil(String frames) {
    tap.commands =
        command -> {
          byte[] sent = command.clone();
          if (Numbers.hex(command).matches(frames)) {
            sent[sent.length - 1] ^= 1;
          }
          return sent;
        };
  }

  @Test
  void aNewChainHearsIdentifyBeforeAnythingElse() throws Exception {
    connect("devices=3");
    chip.powerCycle();
    tap.sent.clear();
    reconnect();
    assertThat(tap.sent.subList(0, tap.sent.indexOf("03 24 37")))
        .allMatch(frame -> frame.startsWith("03 2"));
    assertTrueReadings(poll(), 3);
  }

  @Test
  void aStandAloneDeviceHearsOnlyOneFrameMeantForAChain() throws Exception {
    connect("devices=1");
    tap.sent.clear();
    driver =
        CHIP.connect(new Wiring(tap, clock, OptionalInt.empty(), Endpoint.parse("ftdi?devices=3")));
    assertThat(tap.sent).filteredOn(frame -> frame.startsWith("03 2")).containsExactly("03 27 FE");
    assertTrueReadings(poll(), 1);
  }

  @Test
  void aChainLeftInTheMiddleOfIdentifyIsFound() throws Exception {
    connect("devices=3");
    for (String frame : List.of("03 24 04", "03 24 26")) {
      tap.pacedSpi(1_000_000).exchange(List.of(Numbers.parseBytes(frame)));
      pass(0.01);
      tap.pacedSpi(1_000_000).drain(Duration.ofMillis(1));
    }
    reconnect();
    assertTrueReadings(poll(), 3);
  }

  @Test
  void aChainOfFaultedDevicesConnectsBalancesAndStops() throws Exception {
    connect("devices=3");
    write(PROFILE);
    spreadCells(3.7);
    pass(0.3);
    reconnect();
    assertThat(driver.chain().orElseThrow().identify().devices()).hasSize(3);
    assertThat(chip.register(0, 2, 0x18) >> 4 & 0xF).as("the stack size").isEqualTo(3);
    assertThat(faults()).containsOnly(List.of("OV"));
    List<Integer> before = setup(1);
    balance(1);
    assertThat(chip.register(1, 2, 0x3B)).isEqualTo(0x004);
    driver.balancer().orElseThrow().stop();
    assertThat(chip.register(1, 2, 0x3B)).isZero();
    assertThat(setup(1)).isEqualTo(before);
    assertThat(linkErrors()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"F3 44 04", ".3 4C ..", ".A 4C .*", ".A 00 .*", "1A 4[0-7] .*"})
  void noFailedStepKeepsTheLimitsOff(String frames) throws Exception {
    connect("devices=3");
    write(PROFILE);
    assertThatThrownBy(
            () -> diagnose((step, share) -> spoil(step.equals("Balance circuits") ? frames : "")))
        .hasMessageContaining(
            frames.startsWith("1A") ? "settings of device 1 could not be put back" : "damaged");
    for (int device = frames.startsWith("1A") ? 1 : 0; device < 3; device++) {
      assertThat(chip.register(device, 2, 0x10)).as("3.65 V").isEqualTo(5980);
      assertThat(chip.register(device, 2, 0x3B)).isZero();
    }
  }

  @Test
  void aRunThatLosesTheWholeChainSaysThatTheLimitsMayBeOff() throws Exception {
    connect("devices=2");
    assertThatThrownBy(() -> diagnose((step, share) -> chip.inject("break-0", share > 0.6)))
        .hasMessageContaining("devices 1-2 could not be put back, so the limits may be off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"F3 44 04", ".3 1C ..", ".3 4C .."})
  void noFailedCommandKeepsBalancingOrItsSettings(String frames) throws Exception {
    connect("devices=2");
    write("OVL=3.65V");
    List<Integer> before = setup(1);
    balance(1);
    spoil(frames);
    try {
      driver.balancer().orElseThrow().stop();
    } catch (BusException e) {
      assertThat(frames).isNotEqualTo("F3 44 04");
    }
    assertThat(chip.register(1, 2, 0x3B)).isZero();
    assertThat(setup(1).subList(0, 10)).isEqualTo(before.subList(0, 10));
  }

  @Test
  void aDeviceThatCannotBeStoppedKeepsItsShortWatchdog() throws Exception {
    connect("devices=2");
    balance(1);
    spoil("F3 44 04|2A 4C .*");
    assertThatThrownBy(driver::close).isInstanceOf(BusException.class);
    pass(31);
    assertThat(chip.register(1, 2, 0x3B)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"devices=1", "devices=2", "devices=2&scan=voltages"})
  void aDeviceThatSeldomScansByItselfStillGivesNewReadings(String options) throws Exception {
    connect(options);
    write("SCAN=on", "SCN=65536ms");
    for (int round = 0; round < 3; round++) {
      spreadCells(3.0 + 0.1 * round);
      chip.pack().setCelsius(30 + round);
      Sample sample = poll();
      assertTrueReadings(sample, survey().devices().size());
      assertThat(sample.devices().get(0).temperatures().get("XT1").value())
          .isCloseTo(30 + round, within(0.05));
      assertThat(chip.register(0, 2, 0x19) & 0x10).as("SCAN").isNotZero();
    }
    chip.inject("open-wire", true);
    assertThat(control("scan-wires").message()).contains("OW on device 1");
    assertThat(chip.register(0, 2, 0x19) & 0x10).as("SCAN").isNotZero();
  }

  @Test
  void itsWiresAreStillTested() throws Exception {
    connect("devices=2");
    write("SCAN=on", "SCN=1024ms");
    chip.inject("open-wire", true);
    for (int i = 0; i < 5; i++) {
      pass(0.3);
      poll();
    }
    assertThat(faults().get(0)).containsExactly("OW");
  }

  @Test
  void aCutWhileItIsHeldDoesNotEndItsScanning() throws Exception {
    connect("devices=3");
    write("SCAN=on", "SCN=65536ms");
    tap.commands =
        command -> {
          if (Numbers.hex(command).startsWith("33 1C")) {
            tap.commands =
                next -> {
                  chip.inject("break-2", true);
                  return next;
                };
          }
          return command;
        };
    poll();
    tap.commands = command -> command;
    chip.inject("break-2", false);
    pass(1.1);
    assertThat(faults()).hasSize(3).allMatch(List::isEmpty);
    for (int device = 0; device < 3; device++) {
      assertThat(chip.register(device, 2, 0x19) & 0x10).as("SCAN").isNotZero();
    }
  }

  @Test
  void neitherASelfTestNorALongSleepLeavesOldReadings() throws Exception {
    connect("devices=2");
    write("OVL=3.65V", "SCAN=on", "SCN=256ms", "WDG=5s");
    assertThat(diagnose(Progress.NONE))
        .noneMatch(result -> result.verdict() == TestResult.Verdict.FAIL);
    assertTrueReadings(poll(), 2);
    assertThat(poll().devices().get(1).temperatures().values()).allMatch(Reading::good);
    pass(6);
    poll();
    pass(6);
    spreadCells(3.1);
    reconnect();
    assertTrueReadings(poll(), 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void temperaturesStayNewWhileBalancing(int devices) throws Exception {
    connect("devices=" + devices);
    write("SCAN=on", "SCN=1024ms");
    balance(0);
    for (int celsius = 40; celsius < 44; celsius++) {
      chip.pack().setCelsius(celsius);
      pass(1.03);
      assertThat(poll().devices().get(0).temperatures().get("XT2").value())
          .isCloseTo(celsius, within(0.05));
    }
  }

  @Test
  void aRestartIsNoticedWhenOnlyFaultSetupWasChanged() throws Exception {
    connect("devices=2");
    write("TOT=2");
    chip.inject("reset", true);
    assertThat(faults()).containsExactly(List.of("LOST"), List.of());
  }

  @Test
  void checkingTheRegistersOfAFaultedDeviceDoesNotStopItsScanning() throws Exception {
    connect("devices=2");
    write(PROFILE);
    chip.pack().setRestingVolts(0, 3.7);
    pass(0.3);
    assertThat(control("check-registers").message()).contains("Clear the faults of device 1");
    assertThat(faults().get(0)).containsExactly("OV");
  }

  @Test
  void aChainThatCannotBeNumberedBelowABreakIsSaidToBeBroken() {
    readings = "identify-needs-top";
    assertThatThrownBy(() -> connect("devices=4&break=2"))
        .hasMessageContaining("broken somewhere above");
  }

  @Test
  void aDeviceThatGivesNoDataIsListedButNotRead() throws Exception {
    readings = "no-data-at-break";
    connect("devices=4&break=2");
    assertThat(survey().breakAbove()).hasValue(2);
    assertThat(driver.read(BOARD).devices()).hasSize(1);
    assertThat(CHIP.explain(driver.poll(BOARD), Optional.empty(), List.of()).observations())
        .anyMatch(finding -> finding.problem().matches("Device 2: .*returns no data.*"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void allOnesPointToVc0(int devices) {
    assertThatThrownBy(() -> connect("devices=" + devices + "&fault=floating-vc0"))
        .hasMessageContainingAll("all ones", "VC0 is not tied to VSS");
  }

  @Test
  void readingsThatJumpPointToBalancing() throws Exception {
    connect("devices=2&faulty=2");
    List<Sample> recent = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      chip.inject("balance-short", i == 1);
      recent.add(poll());
      assertThat(CHIP.explain(driver.poll(BOARD), Optional.empty(), recent).observations())
          .filteredOn(finding -> finding.problem().matches("Device 2: .*cell 1 jump. Balancing.*"))
          .hasSize(i / 2);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theWatchdogsEndToMeasuringIsToldOfAChainAlone(int devices) throws Exception {
    connect("devices=" + devices);
    List<Finding> said =
        CHIP.checkAgainstPack(new Context(BOARD, settings(PROFILE)), driver.poll(BOARD), 0);
    assertThat(said)
        .hasSize(devices - 1)
        .allMatch(finding -> finding.problem().contains("stops measuring after 128 min"));
    assertThat(
            CHIP.checkAgainstPack(
                new Context(BOARD, settings("SCAN=on", "WDG=off")), driver.poll(BOARD), 0))
        .isEmpty();
  }
}
