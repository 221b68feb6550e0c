package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DriverTest extends ChainFixture {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14})
  void findsAndReadsAChainOfAnyLength(int devices) throws Exception {
    connect("devices=" + devices + "&temperature=40");
    spreadCells(3.0);
    Sample sample = poll();
    assertTrueReadings(sample, devices);
    assertThat(sample.pack().value())
        .isCloseTo(12 * devices * (3.0 + 0.001 * (12 * devices - 1)), within(0.003 * devices));
    assertThat(sample.devices().get(devices - 1).temperatures().get("XT4").value())
        .isCloseTo(40, within(0.05));
    assertThat(survey().broken()).isFalse();
    assertThat(linkErrors()).isZero();
  }

  @Test
  void identifiesWithTheFramesOfFigure42() throws Exception {
    connect("devices=3");
    assertThat(tap.sent).containsSequence("03 24 04", "03 24 26", "03 24 37", "03 27 FE");
    assertThat(survey().devices().get(0).identity()).isEqualTo("serial %07X", 22_663_732);
  }

  @ParameterizedTest
  @ValueSource(strings = {"62.5", "125", "250"})
  void followsASlowerDaisyClock(String rate) throws Exception {
    connect("devices=14&rate=" + rate);
    assertTrueReadings(poll(), 14);
    chip.inject("break-1", true);
    assertTrueReadingsBelow(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void lookingChangesNothing(int devices) throws Exception {
    connect("devices=" + devices);
    write("OVL=3.65V", "SCAN=on", "BDDS=on", "WDG=10s");
    List<Integer> before = setup(devices - 1);
    tap.sent.clear();
    reconnect();
    driver.read(BOARD);
    driver.close();
    assertThat(setup(devices - 1)).isEqualTo(before);
    assertThat(tap.sent)
        .doesNotContain("03 24 04", "F3 28 0E")
        .noneMatch(frame -> frame.matches(devices == 1 ? "[89A-F].*" : ".[89A-F].*"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 14})
  void writesEveryRegisterAndSealsIt(int devices) throws Exception {
    connect("devices=" + devices);
    write(
        "OVL=4.2V",
        "UVL=2.5V",
        "ETL=0x0FFF",
        "TOT=2",
        "TST2=on",
        "SCN=64ms",
        "WSCN=on",
        "CELLS=0x020",
        "WDG=off",
        "ISCN=1mA",
        "BDDS=on",
        "SCAN=on",
        "USER1=0x3FFF");
    assertThat(setup(devices - 1))
        .containsExactly(0x0532, 0x0020, 0x1AE1, 0x1000, 0x0FFF, 0, 0, 0, 0, 0x3FFF, 0x00B0);
    assertThat(control("check-registers").obeyed()).isTrue();
  }

  @Test
  void leavesAloneADeviceThatHoldsItsSettings() throws Exception {
    connect("devices=3");
    write();
    tap.sent.clear();
    assertThat(
            driver.write(
                List.of(settings(), settings("OVL=4.2V"), settings()), BOARD, now -> false))
        .isFalse();
    driver.write(List.of(settings(), settings("OVL=4.2V"), settings()), BOARD, now -> true);
    assertThat(tap.sent.stream().filter(frame -> frame.charAt(1) == 'A'))
        .containsExactly("2A 41 AE 1D");
  }

  @Test
  void putsTheOldSettingsBackIfOneIsNotTaken() throws Exception {
    connect("devices=1");
    List<Integer> before = setup(0);
    tap.commands =
        command -> Numbers.hex(command).equals("A4 50 00") ? new byte[] {-1, 0, 0} : command;
    assertThatThrownBy(() -> write("OVL=4.2V", "UVL=2.5V"))
        .hasMessageContaining("did not take the new UVL. The old settings are back.");
    assertThat(setup(0)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"devices=1", "devices=3", "devices=3&fault-frames=once"})
  void aFaultIsFilteredLatchedExplainedAndCleared(String options) throws Exception {
    connect(options);
    int last = survey().devices().size() - 1;
    write("OVL=3.65V", "TOT=4");
    chip.pack().setRestingVolts(12 * last + 4, 3.7);
    for (int scan = 1; scan <= 4; scan++) {
      assertThat(faults().get(last))
          .as("scan " + scan)
          .isEqualTo(scan < 4 ? List.of() : List.of("OV"));
    }
    assertTrueReadings(poll(), last + 1);
    assertThat(
            CHIP.explain(driver.read(BOARD), Optional.empty(), List.of()).topics().get(0).causes())
        .singleElement()
        .matches(cause -> cause.reason().contains("OVL (3.650 V); now cell 5 is at 3.700 V"));
    write("OVL=3.66V", "TOT=4");
    chip.pack().setRestingVolts(12 * last + 4, 3.3);
    assertThat(faults().get(last)).containsExactly("OV");
    assertThat(control("clear-faults").obeyed()).isTrue();
    assertThat(faults()).allMatch(List::isEmpty);
    assertThat(linkErrors()).as("a fault frame is no error").isZero();
  }

  @Test
  void seesEveryFaultWhenTheirFramesCollide() throws Exception {
    connect("devices=14");
    write("UVL=2.6V", "TOT=1", "SCAN=on");
    spreadCells(2.0);
    pass(0.1);
    assertThat(faults()).hasSize(14).containsOnly(List.of("UV"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void sleepsUntilWokenAndKeepsItsSettings(int devices) throws Exception {
    connect("devices=" + devices);
    write("OVL=4.2V");
    control("sleep");
    pass(2);
    assertThat(poll().cells()).containsOnly(Reading.none(Reading.Quality.ASLEEP));
    assertThat(chip.asleep(devices - 1)).isTrue();
    control("wake");
    assertTrueReadings(poll(), devices);
    control("sleep");
    reconnect();
    assertThat(driver.read(BOARD).first().get(Settings.OVL)).isEqualTo(0x1AE1);
  }

  @Test
  void aFaultWakesASleepingChain() throws Exception {
    connect("devices=3");
    write("OVL=3.65V", "SCAN=on");
    control("sleep");
    chip.pack().setRestingVolts(30, 3.8);
    pass(0.3);
    poll();
    pass(0.3);
    assertThat(faults().get(2)).containsExactly("OV");
  }

  @Test
  void wakesDevicesWhoseWatchdogsRanOut() throws Exception {
    connect("devices=5");
    Image hasty = settings("WDG=5s");
    driver.write(List.of(settings(), hasty, settings(), hasty, settings()), BOARD, now -> true);
    pass(6);
    assertThat(faults())
        .containsExactly(List.of(), List.of("WDGF"), List.of(), List.of("WDGF"), List.of());
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "4, 1", "4, 3", "4, 4"})
  void saysThatADeviceHasLostItsSettings(int devices, int faulty) throws Exception {
    connect("devices=" + devices + "&faulty=" + faulty);
    write("OVL=3.65V");
    poll();
    chip.inject("reset", true);
    assertThat(Devices.having(faults())).containsExactly(Map.entry("LOST", List.of(faulty)));
    assertTrueReadings(poll(), devices);
    write("OVL=3.65V");
    assertThat(faults()).allMatch(List::isEmpty);
  }

  @Test
  void resetsFromTheTopDown() throws Exception {
    connect("devices=3");
    write("OVL=3.65V");
    assertThat(control("reset").obeyed()).isTrue();
    assertThat(tap.sent).containsSequence("33 48 08", "23 48 0A", "13 48 0C");
    assertThat(chip.register(2, 2, 0x10)).isEqualTo(0x1FFF);
    assertThat(faults()).hasSize(3).allMatch(List::isEmpty);
  }

  @ParameterizedTest
  @CsvSource({
    "scan-voltages, F3 04 03, No fault",
    "scan-temperatures, F3 08 04, No fault",
    "scan-mixed, F3 0C 08, No fault",
    "scan-wires, F3 10 0A, OW on device 2",
    "scan-all, F3 14 06, OW on device 2",
    "measure-cells, 43 20 55, VCELL2 3.000 V to 3.300 V",
    "measure-vbat, 13 20 0A, VBAT 39.599 V",
    "measure-sensors, 13 21 18, VREF 2.501 V"
  })
  void sendsEveryScanAndMeasureCommand(String id, String frame, String words) throws Exception {
    connect("devices=4&volts=3.3&fault=open-wire&faulty=2");
    assertThat(control(id).message()).contains(words);
    assertThat(tap.sent).contains(frame);
  }

  @Test
  void countsOnlyTheFittedCells() throws Exception {
    connect("devices=2&cells=7");
    spreadCells(3.2);
    assertThat(poll().cells()).hasSize(14);
    assertTrueReadings(poll(), 2);
  }

  @Test
  void guardsFramesTypedByHand() throws Exception {
    connect("devices=3");
    byte[] factoryPage = new Frame(1, true, 4, 0x3F, 0).daisyBytes();
    assertThatThrownBy(() -> driver.reviewRaw(factoryPage, BOARD))
        .hasMessageContaining("never written");
    assertThatThrownBy(() -> driver.raw(factoryPage, 0)).hasMessageContaining("Nothing was sent");
    assertThatThrownBy(() -> driver.reviewRaw(Numbers.parseBytes("1A 4C 20"), BOARD))
        .hasMessageContaining("not one frame");
    assertThat(driver.reviewRaw(Numbers.parseBytes("13 30 00"), BOARD).get(0).text())
        .contains("13 30 0F");
    assertThat(driver.reviewRaw(Numbers.parseBytes("1A 4C 20 18"), BOARD))
        .anyMatch(Finding::isError);
    assertThat(Numbers.hex(driver.raw(Numbers.parseBytes("12 54 01"), 0))).isEqualTo("12 54 07 F3");
  }

  @Test
  void givesBackWhatWasSetByHand() throws Exception {
    connect("devices=2");
    Image before = driver.read(BOARD).first();
    driver.raw(driver.frameFor(1, CHIP.map().register(StatusRegisters.FFSN.address()), 0x2000), 0);
    assertThat(poll().devices().get(1).cells()).noneMatch(Reading::good);
    driver.control().orElseThrow().release(before);
    assertTrueReadings(poll(), 2);
  }

  @ParameterizedTest
  @CsvSource({"full-charge, OV", "run-down, UV", "hot-pack, OT", "weak-cell, UV", "open-wire, OW"})
  void eachScenarioEndsInItsFault(String scenario, String fault) throws Exception {
    connect("devices=2&cells=4");
    write("CELLS=4", "OVL=3.65V", "UVL=2.6V", "ETL=60C", "TST1=on", "SCAN=on", "SCN=256ms");
    chip.start(scenario);
    for (int second = 0; second < 90 && Devices.having(faults()).isEmpty(); second++) {
      pass(1);
    }
    assertThat(Devices.having(faults())).containsOnlyKeys(fault);
  }
}
