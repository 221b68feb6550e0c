package org.cellbench.chip.max17843;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.ftdi.EmulatedUsbPort;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Control;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.chip.TestResult;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.virtual.max17843.Probes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {
  private static final String[] ALERTS = {
    "OVTHSET=3.65 V",
    "OVTHCLR=3.4 V",
    "OVALRTEN=all",
    "UVTHSET=2.5 V",
    "UVTHCLR=2.9 V",
    "UVALRTEN=all",
    "AINOT=60 C",
    "AINUVALRTEN=all",
    "AINUT=-20 C",
    "AINOVALRTEN=all",
    "FC=1/8"
  };

  @ParameterizedTest
  @CsvSource({
    "spi, 1, 2000000",
    "spi, 28, 2000000",
    "spi, 29, 1000000",
    "spi, 32, 2000000",
    "spi, 32, 500000",
    "uart, 1, 2000000",
    "uart, 32, 2000000",
    "uart, 32, 500000"
  })
  void readsEveryCellInItsPlace(String link, int devices, int baud) throws Exception {
    Stack stack = Stack.connected("link=%s&devices=%s&baud=%s".formatted(link, devices, baud));
    stack.spreadCells();
    stack.virtual.pack().setCelsius(41);

    Stack.assertSpread(stack.poll(), 12 * devices);
    Sample sample = stack.poll();
    Stack.assertSpread(sample, 12 * devices);
    assertThat(sample.devices())
        .allSatisfy(
            device -> {
              assertThat(device.faults()).isEmpty();
              assertThat(device.temperatures().get("AIN2").value()).isCloseTo(41, within(0.05));
            });
    assertThat(sample.pack().value())
        .isCloseTo(sample.cellStatistics().getSum(), within(0.015 * devices));
    assertThat(stack.survey().broken()).isFalse();
    assertThat(stack.survey().devices()).doesNotHaveDuplicates();
    assertThat(stack.linkErrors()).isZero();
  }

  @Test
  void aBridgeThatCannotStreamStillServes32Devices() throws Exception {
    Stack stack = Stack.connected("devices=32&fault=no-streaming");
    stack.spreadCells();
    stack.write(ALERTS);

    Stack.assertSpread(stack.poll(), 384);
    assertThat(stack.trace.stream().map(TransferDecoder::describe))
        .anyMatch(meaning -> meaning.matches("READBLOCK .* of device 32: .*"));
    assertThat(stack.linkErrors()).isZero();
  }

  @Test
  void throughAnFtdiAdapterAScanOf32DevicesIsOneRoundTrip() throws Exception {
    Stack stack = new Stack("devices=32");
    Rig ftdi = EmulatedUsbPort.spiRig(stack.virtual.spi(3_750_000), stack.clock);
    stack.connect(ftdi.adapter(), Endpoint.parse("ftdi"));
    stack.write(ALERTS);
    stack.spreadCells();
    stack.poll();
    int trips = ftdi.roundTrips();
    long start = stack.clock.nanos();

    Stack.assertSpread(stack.poll(), 384);
    assertThat(ftdi.roundTrips() - trips).isEqualTo(1);
    assertThat((stack.clock.nanos() - start) / 1e6)
        .as("ms on the virtual clock")
        .isBetween(11.145, 1.15 * 11.145);
    assertThat(stack.register(31, 0x42)).isEqualTo(0xBAE0);
    assertThat(stack.linkErrors()).isZero();

    stack.virtual.inject("break-17", true);
    Stack.assertSpread(stack.poll(), 12 * 17);
    assertThat(stack.survey().breakAbove()).hasValue(17);
    assertThat(stack.driver.selfTests().orElseThrow().run(Stack.BOARD, Progress.NONE))
        .isNotEmpty()
        .allMatch(result -> result.verdict() == TestResult.Verdict.PASS);
  }

  /** Each cut is met while running, and the next one is below it. */
  @ParameterizedTest
  @ValueSource(strings = {"spi", "uart"})
  void aCutAtAnyLinkIsPlacedAndTheDevicesBelowGoOn(String link) throws Exception {
    Stack stack = Stack.connected("devices=32&link=" + link);
    stack.spreadCells();
    for (int cut = 31; cut > 0; cut--) {
      stack.virtual.inject("break-" + cut, true);
      Stack.assertSpread(stack.poll(), 12 * cut);
      assertThat(stack.survey().breakAbove()).hasValue(cut);
    }
    stack.virtual.inject("break-0", true);
    assertThatThrownBy(stack::poll).hasMessageStartingWith("No MAX17843 answers.");
  }

  @ParameterizedTest
  @CsvSource({"spi, 1", "spi, 29", "spi, 31", "uart, 1", "uart, 31"})
  void aCutIsFoundOnConnectingWithoutBeingToldTheLength(String link, int cut) throws Exception {
    Stack stack = new Stack("devices=32&link=%s&break=%s".formatted(link, cut));
    for (int run = 0; run < 2; run++) {
      stack.connect(stack.virtual, Endpoint.parse("ftdi"));
      assertThat(stack.survey().breakAbove()).hasValue(cut);
      assertThat(stack.poll().pack().good()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"spi", "uart"})
  void aMendedChainComesBackWithItsSettings(String link) throws Exception {
    Stack stack = Stack.connected("devices=5&link=" + link);
    stack.write(ALERTS);
    stack.virtual.inject("break-2", true);
    stack.virtual.inject("break-4", true);
    stack.poll();
    stack.pass(1.1);
    assertThat(stack.poll().devices()).hasSize(2);

    for (int cut : new int[] {2, 4}) {
      stack.virtual.inject("break-" + cut, false);
      stack.pass(1.1);
      assertThat(stack.poll().devices()).hasSize(cut == 2 ? 4 : 5);
    }
    assertThat(stack.survey().broken()).isFalse();
    assertThat(stack.register(4, 0x42)).isEqualTo(0xBAE0);
  }

  @ParameterizedTest
  @CsvSource({"spi, 1", "spi, 2", "spi, 3", "uart, 1", "uart, 3"})
  void aDeviceThatResetsIsReportedAndGetsItsSettingsBack(String link, int faulty) throws Exception {
    Stack stack = Stack.connected("link=%s&faulty=%s".formatted(link, faulty));
    stack.spreadCells();
    stack.write(ALERTS);
    stack.virtual.inject("device-reset", true);

    Sample sample = stack.poll();
    Stack.assertSpread(sample, 36);
    assertThat(sample.devices().get(faulty - 1).faults()).containsExactly("ALRTRST");
    assertThat(stack.poll().devices()).allMatch(device -> device.faults().isEmpty());
    for (int device = 0; device < 3; device++) {
      assertThat(List.of(stack.register(device, 0x42), stack.register(device, 0x10)))
          .containsExactly(0xBAE0, 0x0040);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"spi", "uart"})
  void alertsComeAndGoAndAreExplained(String link) throws Exception {
    Stack stack = Stack.connected("link=" + link);
    stack.write(ALERTS);
    stack.poll();
    stack.virtual.pack().setRestingVolts(14, 3.7);
    Readout now = stack.driver.poll(Stack.BOARD);

    assertThat(now.sample().devices())
        .extracting(DeviceSample::faults)
        .containsExactly(List.of(), List.of("ALRTOV"), List.of());
    assertThat(
            Stack.CHIP
                .explain(now, Optional.empty(), List.of())
                .topics()
                .get(0)
                .causes()
                .get(0)
                .text())
        .contains("Device 2: Cell 3 is at 3.700 V", "OVTHSET (3.650 V)", "OVTHCLR (3.400 V)");

    stack.virtual.pack().setRestingVolts(14, 3.3);
    stack.virtual.pack().setCelsius(-25);
    assertThat(stack.poll().devices())
        .allMatch(device -> device.faults().equals(List.of("ALRTTCOLD")));
    stack.virtual.pack().setCelsius(20);
    assertThat(stack.poll().devices()).allMatch(device -> device.faults().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "OVSAMPL=128, 0.0002",
    "ADCSELECT=ADC2;SCANMODE=top-down, 0.0007",
    "AMENDFILT=on;RDFILT=on;FC=1/8, 0.0007",
    "POLARITY=bipolar;AINTIME=384 us, 0.0007"
  })
  void everyWayOfMeasuringIsRightFromTheFirstReading(String changes, double error)
      throws Exception {
    Stack stack = Stack.connected("devices=2&volts=2.2345");
    stack.write(changes.split(";"));

    assertThat(stack.poll().cells())
        .hasSize(24)
        .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(2.2345, within(error)));
  }

  @Test
  void aLongChainShowsNoResultLeftOverFromAStall() throws Exception {
    Stack stack = Stack.connected("devices=12");
    stack.virtual.inject("stalled-scan", true);
    stack.poll();
    stack.virtual.inject("stalled-scan", false);
    stack.pass(0.002);

    assertThat(stack.poll().pack().value()).isCloseTo(144 * 3.3, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "full-charge, ALRTOV",
    "run-down, ALRTUV",
    "hot-pack, ALRTTHOT",
    "weak-cell, ALRTMSMTCH",
    "open-wire, ALRTMSMTCH"
  })
  void aScenarioEndsInItsAlert(String scenario, String alert) throws Exception {
    Stack stack = Stack.connected("devices=2");
    stack.driver.write(
        Collections.nCopies(
            2, ProfileFiles.shipped(Stack.CHIP, "max17843-lifepo4-12s.json").context().image()),
        Stack.BOARD,
        now -> true);
    stack.virtual.start(scenario);
    stack.pass(40);

    assertThat(stack.poll().devices().get(0).faults()).contains(alert);
  }

  @Test
  void aStalledScanGivesNoReadingAndTheOthersGoOn() throws Exception {
    Stack stack = Stack.connected("faulty=2");
    stack.poll();
    stack.virtual.inject("stalled-scan", true);

    assertThat(stack.poll().devices())
        .extracting(device -> device.cells().get(0).quality())
        .containsExactly(Reading.Quality.GOOD, Reading.Quality.STALE, Reading.Quality.GOOD);
  }

  @Test
  void settingsThatLeaveCellsOutAreSeenBeforeTheyAreWritten() throws Exception {
    Stack stack = new Stack("devices=1&cells=10");
    stack.connect(stack.virtual, Endpoint.parse("ftdi?cells=6"));
    Context wanted = Stack.settings("TOPCELL=8", "OVSAMPL=4");
    List<Finding> findings = new ArrayList<>();

    assertThat(
            stack.driver.write(
                List.of(wanted.image()),
                Stack.BOARD,
                now -> !findings.addAll(Stack.CHIP.checkAgainstPack(wanted, now, 0))))
        .isFalse();
    assertThat(findings)
        .singleElement()
        .matches(Finding::isError)
        .extracting(Finding::problem)
        .asString()
        .contains("cells 9-10");
    assertThat(List.of(stack.register(0, 0x1E), stack.register(0, 0x12)))
        .containsExactly(6, 0xF03F);
  }

  @Test
  void aWriteLeavesAloneADeviceThatHasItsSettings() throws Exception {
    Stack stack = Stack.connected("");
    Image factory = Stack.settings().image();
    stack.trace.clear();
    stack.driver.write(
        List.of(factory, Stack.settings(ALERTS).image(), factory), Stack.BOARD, now -> true);

    assertThat(
            stack.trace.stream()
                .map(transfer -> Command.parse(transfer.tx()).orElseThrow())
                .filter(command -> command.writes())
                // Every scan writes SCANCTRL, and that of the dies DIAGCFG.
                .filter(command -> command.register() != 0x13 && command.register() != 0x51))
        .isNotEmpty()
        .allMatch(command -> command.kind() == Command.Kind.WRITEDEVICE && command.device() == 1);
  }

  @Test
  void aWriteThatMeetsABreakPutsTheOldSettingsBack() throws Exception {
    Stack stack = Stack.connected("");
    List<Image> wanted = Collections.nCopies(3, Stack.settings(ALERTS).image());
    Probes.meddle(
        stack.virtual,
        (link, characters) -> {
          if (stack.register(0, 0x42) == 0xBAE0) {
            stack.virtual.inject("break-2", true);
          }
        });

    assertThatThrownBy(() -> stack.driver.write(wanted, Stack.BOARD, now -> true))
        .hasMessageContaining("have their old settings");
    assertThat(stack.register(0, 0x42)).isEqualTo(0xFFFC);
  }

  @Test
  void aChainThatWasOnlyLookedAtSleepsAgainAndOneThatWasWrittenDoesNot() throws Exception {
    Stack stack = Stack.connected("");
    stack.poll();
    stack.driver.close();
    stack.pass(0.1);
    assertThat(Probes.awake(stack.virtual, 0)).isFalse();

    stack.connect().write(ALERTS);
    for (int run = 0; run < 2; run++) {
      stack.driver.close();
      stack.pass(0.1);
      assertThat(
              Stack.CHIP
                  .map()
                  .differing(stack.connect().read().first(), Stack.settings(ALERTS).image()))
          .isEmpty();
    }

    Control control = stack.driver.control().orElseThrow();
    control.apply(control.items(stack.read().first()).get(1), "");
    stack.driver.close();
    stack.pass(0.1);
    assertThat(Probes.awake(stack.virtual, 2)).isFalse();
  }

  @Test
  void aLatchedAlertStaysUntilItIsCleared() throws Exception {
    Stack stack = Stack.connected("devices=1&fault=supply-pin");
    stack.virtual.inject("supply-pin", false);
    assertThat(stack.poll().devices().get(0).faults()).containsExactly("ALRTVDDL2");

    Control control = stack.driver.control().orElseThrow();
    control.apply(control.items(stack.read().first()).get(0), "");
    assertThat(stack.poll().devices().get(0).faults()).isEmpty();
  }

  @Test
  void aChainThatIsLockedToAnotherRateIsRestarted() throws Exception {
    Stack stack = Stack.connected("baud=500000");
    stack.connect(stack.virtual, Endpoint.parse("ftdi"));

    assertThat(stack.poll().cells()).hasSize(36);
  }

  @Test
  void anotherChipIsRefusedBeforeItsSettingsAreTouched() throws Exception {
    Stack stack = new Stack("devices=1&link=uart");
    Probes.overwrite(stack.virtual, 0, 0x00, 0x8236);

    assertThatThrownBy(stack::connect).hasMessageContaining("not a MAX17843", "8236");
    assertThat(stack.register(0, 0x10)).isEqualTo(0x1000);
  }

  @Test
  void aTypedPacketIsCompletedAndReviewed() throws Exception {
    Stack stack = Stack.connected("devices=2");
    stack.driver.raw(Numbers.parseBytes("02 12 B1 B2 C4"), 0);

    assertThat(Numbers.hex(stack.driver.raw(Numbers.parseBytes("03 12 00 CB"), 0)))
        .isEqualTo("03 12 B1 B2 B1 B2 00 67 02");
    assertThat(stack.poll().cells().get(1).good())
        .as("a cell that is no longer measured")
        .isFalse();
    assertThat(stack.driver.reviewRaw(Numbers.parseBytes("02 12 B1 B2 C5"), Stack.BOARD))
        .singleElement()
        .extracting(Finding::remedy)
        .isEqualTo("It should be 0xC4.");
    assertThat(stack.driver.reviewRaw(Numbers.parseBytes("0C 1A 05 00 10"), Stack.BOARD))
        .singleElement()
        .matches(Finding::isError);
    assertThatThrownBy(() -> stack.driver.reviewRaw(new byte[] {1}, Stack.BOARD))
        .isInstanceOf(InputException.class);

    stack.driver.raw(Numbers.parseBytes("0C 1A 05 00 10"), 0);
    assertThat(stack.conducting(1)).isEqualTo(5);
    stack.driver.close();
    assertThat(stack.conducting(1)).isZero();
  }
}
