package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BalancingTest extends ChainFixture {
  private static final Map<String, Double> AUTO =
      Map.of("capacity", 10.0, "resistance", 33.0, "cycle", 20.0, "wait", 2.0);

  private Balancer balancer() {
    return driver.balancer().orElseThrow();
  }

  private String start(Balancer.Mode mode, Map<String, Double> inputs, Balancer.Pick... picks)
      throws BusException {
    Balancer.Request request = new Balancer.Request(mode, List.of(picks), inputs);
    Readout now = driver.read(BOARD);
    assertThat(balancer().review(request, now)).noneMatch(Finding::isError);
    return balancer().start(request, now);
  }

  private static Balancer.Pick cell(int device, int cell) {
    return new Balancer.Pick(device, cell, 0);
  }

  private int fets(int device) {
    return chip.register(device, 2, 0x3B);
  }

  private void watch(int seconds) throws BusException {
    for (int i = 0; i < seconds / 5; i++) {
      pass(5);
      Sample sample = poll();
      assertThat(sample.cells()).allMatch(cell -> Math.abs(cell.value() - 3.3) < 0.01);
      assertThat(sample.devices()).allMatch(device -> device.faults().isEmpty());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void manualGoesOnWithTrueReadingsAndEndsWithTheTool(int devices) throws Exception {
    connect("devices=" + devices + "&cells=8");
    int top = devices - 1;
    write("CELLS=8", "OVL=3.65V", "UVL=2.6V", "TOT=1");
    List<Integer> before = setup(top);
    start(Balancer.Mode.MANUAL, Map.of(), cell(top, 1), cell(top, 5));
    watch(130);
    assertThat(fets(top)).as("cell 5 of 8 is on input 9").isEqualTo(0x101);
    assertThat(poll().devices().get(top).balancing()).containsExactly(1, 5);
    driver.close();
    assertThat(fets(top)).isZero();
    assertThat(setup(top)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void manualEndsWithinAMinuteOfTheToolsDeath(int devices) throws Exception {
    connect("devices=" + devices);
    write("WDG=off");
    start(Balancer.Mode.MANUAL, Map.of(), cell(0, 3));
    watch(20);
    pass(60);
    assertThat(fets(0)).isZero();
  }

  @Test
  void anOverheatedStandAloneDeviceIsNotStartedAgain() throws Exception {
    connect("devices=1");
    start(Balancer.Mode.MANUAL, Map.of(), cell(0, 3));
    chip.inject("hot-die", true);
    pass(11);
    assertThat(faults().get(0)).containsExactly("OT");
    assertThat(balancer().running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aTimedRunOutlivesTheToolAndIsNotProlongedByWatching(int devices) throws Exception {
    connect("devices=" + devices);
    write("WDG=10s", "UVL=2.6V", "TOT=1");
    assertThat(start(Balancer.Mode.TIMED, Map.of("time", 65.0), cell(0, 2), cell(0, 8)))
        .contains("for 60 s");
    driver.close();
    pass(30);
    reconnect();
    assertThat(driver.foundState())
        .singleElement()
        .matches(finding -> finding.problem().contains("already running"));
    watch(25);
    assertThat(fets(0)).isEqualTo(0x0082);
    watch(10);
    assertThat(balancer().running()).isFalse();
  }

  /** 0.1 % of 10 Ah is 36 C, and a turn of 20 s at 3.3 V and 33 Ohm takes out 2 C. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void autoTakesOutWhatWasAsked(int devices) throws Exception {
    connect("devices=" + devices);
    int top = devices - 1;
    List<Integer> before = setup(top);
    assertThat(
            start(
                Balancer.Mode.AUTO,
                AUTO,
                new Balancer.Pick(top, 3, 0.001),
                new Balancer.Pick(top, 4, 0.0005)))
        .contains("cycles of 20 s", "14 min");
    assertThat(chip.register(top, 2, 0x24) | chip.register(top, 2, 0x25) << 14).isEqualTo(97_309);
    assertThat(fets(top)).isEqualTo(0x004);
    watch(500);
    assertThat(poll().devices().get(top).balancing()).containsExactly(3);
    watch(350);
    assertThat(balancer().running()).isFalse();
    assertThat(0.5 - chip.pack().charge(12 * top + 2)).isBetween(0.00099, 0.00106);
    assertThat(0.5 - chip.pack().charge(12 * top + 3)).isBetween(0.00049, 0.00056);
    assertThat(chip.pack().charge(12 * top + 4)).isEqualTo(0.5);
    balancer().stop();
    assertThat(setup(top)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"10000, 1, ERROR, does not fit", "10, 0.00001, WARNING, 5.6 times"})
  void amountsTheChipCannotMeetAreNamed(
      double capacity, double share, Finding.Level level, String words) throws Exception {
    connect("devices=2");
    Map<String, Double> inputs = new HashMap<>(AUTO);
    inputs.put("capacity", capacity);
    assertThat(
            balancer()
                .review(
                    new Balancer.Request(
                        Balancer.Mode.AUTO, List.of(new Balancer.Pick(1, 1, share)), inputs),
                    driver.poll(BOARD)))
        .singleElement()
        .matches(finding -> finding.level() == level && finding.problem().contains(words));
  }

  @Test
  void anOpenWireForbidsIt() throws Exception {
    connect("devices=2&fault=open-wire");
    control("scan-wires");
    assertThat(
            balancer()
                .review(
                    new Balancer.Request(Balancer.Mode.MANUAL, List.of(cell(0, 5)), Map.of()),
                    driver.poll(BOARD)))
        .anyMatch(Finding::isError);
  }

  @Test
  void nothingStartsOnAMaskThatDidNotArrive() throws Exception {
    connect("devices=1");
    tap.commands =
        command ->
            Numbers.hex(command).equals("A5 00 04") ? new byte[] {(byte) 0xA5, 0, 0x08} : command;
    assertThatThrownBy(() -> start(Balancer.Mode.MANUAL, Map.of(), cell(0, 3)))
        .hasMessageContaining("did not take the cells");
    assertThat(tap.sent).doesNotContain("34 00");
  }

  @Test
  void anotherHostsBalancingIsNeitherMisreadNorDisturbed() throws Exception {
    connect("devices=2");
    write("UVL=2.6V", "TOT=1");
    for (String frame : List.of("1A 4C 00 12", "1A 50 45 10", "13 40 07")) {
      driver.raw(Numbers.parseBytes(frame), 0);
    }
    pass(1);
    reconnect();
    Sample sample = poll();
    assertThat(sample.devices().get(0).cells()).containsOnly(Reading.none(Reading.Quality.STALE));
    assertThat(sample.devices().get(0).faults()).isEmpty();
    assertThat(sample.devices().get(1).cells()).allMatch(Reading::good);
    driver.close();
    assertThat(fets(0)).isEqualTo(0x0451);
    balancer().stop();
    assertTrueReadings(poll(), 2);
  }

  @Test
  void aCutLeavesNothingBalancingOnEitherSide() throws Exception {
    connect("devices=4");
    start(Balancer.Mode.MANUAL, Map.of(), cell(0, 1), cell(3, 1));
    chip.inject("break-2", true);
    driver.close();
    assertThat(fets(0)).isZero();
    pass(31);
    assertThat(fets(3)).isZero();
  }
}
