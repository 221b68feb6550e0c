package org.cellbench.chip.max17843;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;
import org.cellbench.virtual.max17843.Probes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BalancingTest {
  private static final List<Balancer.Pick> PICKS =
      List.of(new Balancer.Pick(1, 1, 0), new Balancer.Pick(1, 3, 0), new Balancer.Pick(2, 12, 0));

  private Stack stack;
  private Balancer balancer;

  @BeforeEach
  void connect() throws Exception {
    stack = Stack.connected("volts=3.3");
    balancer = stack.driver.balancer().orElseThrow();
  }

  private String start(Balancer.Mode mode, Map<String, Double> inputs) throws BusException {
    return balancer.start(new Balancer.Request(mode, PICKS, inputs), stack.read());
  }

  private List<Integer> conducting() {
    return List.of(stack.conducting(0), stack.conducting(1), stack.conducting(2));
  }

  @Test
  void pollsKeepAManualRunAliveAndReadTheCellsTruly() throws Exception {
    start(Balancer.Mode.MANUAL, Map.of());
    for (int poll = 0; poll < 8; poll++) {
      stack.pass(5);
      assertThat(conducting()).containsExactly(0, 0x005, 0x800);
      Sample sample = stack.poll();
      assertThat(sample.devices())
          .extracting(DeviceSample::balancing)
          .containsExactly(List.of(), List.of(1, 3), List.of(12));
      assertThat(sample.cells())
          .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(3.3, within(0.002)));
    }
    stack.driver.close();
    assertThat(conducting()).containsOnly(0);
  }

  @Test
  void theWatchdogEndsAManualRunForGoodWhenPollsStop() throws Exception {
    start(Balancer.Mode.MANUAL, Map.of());
    stack.pass(15.1);
    assertThat(conducting()).containsOnly(0);

    stack.poll();
    assertThat(balancer.running()).isFalse();
    assertThat(conducting()).containsOnly(0);
  }

  @Test
  void noSwitchEverClosesWithoutTheWatchdog() throws Exception {
    List<Integer> watchdogs = new ArrayList<>();
    Probes.meddle(
        stack.virtual,
        (link, characters) -> {
          if (stack.conducting(1) != 0) {
            watchdogs.add(stack.register(1, 0x18) >> 12);
          }
        });
    start(Balancer.Mode.MANUAL, Map.of());
    start(Balancer.Mode.TIMED, Map.of("time", 5.0));
    balancer.stop();

    assertThat(watchdogs).isNotEmpty().doesNotContain(0);
    assertThat(List.of(stack.register(1, 0x18), stack.register(1, 0x1A))).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({"1, 1100, 1", "5, 1500, 5", "60, 2F00, 60", "100, 3600, 96", "3840, 6F00, 3840"})
  void aTimedRunOutlivesTheToolAndNeverItsTime(double asked, String watchdog, int seconds)
      throws Exception {
    assertThat(start(Balancer.Mode.TIMED, Map.of("time", asked))).contains("for " + seconds + " s");
    assertThat(stack.register(1, 0x18)).isEqualTo(Integer.parseInt(watchdog, 16));
    stack.driver.close();
    stack.pass(seconds - 0.5);

    assertThat(stack.connect().driver.foundState())
        .singleElement()
        .extracting(Finding::problem)
        .asString()
        .startsWith("Devices 2-3");
    stack.poll();
    stack.driver.close();
    assertThat(conducting()).containsExactly(0, 0x005, 0x800);
    stack.pass(0.5);
    assertThat(conducting()).containsOnly(0);
  }

  @Test
  void emergencyDischargeTakesOddAndEvenCellsByTurnsUntilItsTimeIsUp() throws Exception {
    assertThat(balancer.offers())
        .filteredOn(offer -> offer.danger().isPresent())
        .extracting(Balancer.Offer::mode)
        .containsExactly(Balancer.Mode.DISCHARGE);
    assertThat(start(Balancer.Mode.DISCHARGE, Map.of("time", 7 * 3600.0, "duty", 0.25)))
        .contains("25 % duty", "6 h");
    assertThat(stack.register(1, 0x1D) & 0xE0FF).isEqualTo(0x2002);

    stack.pass(14);
    assertThat(conducting()).containsExactly(0, 0x555, 0x555);
    assertThat(stack.poll().devices())
        .extracting(DeviceSample::mode)
        .containsExactly("Awake", "Discharging", "Discharging");
    stack.pass(2);
    assertThat(conducting()).containsOnly(0);
    stack.pass(50);
    assertThat(conducting()).containsExactly(0, 0xAAA, 0xAAA);
    stack.pass(6 * 3600 - 70);
    assertThat(balancer.running()).isTrue();
    stack.pass(10);
    assertThat(balancer.running()).isFalse();
  }

  @Test
  void closingEndsEmergencyDischarge() throws Exception {
    stack.write("OVSAMPL=4");
    start(Balancer.Mode.DISCHARGE, Map.of("time", 4 * 3600.0, "duty", 1.0));
    stack.driver.close();

    assertThat(conducting()).containsOnly(0);
    assertThat(stack.register(1, 0x10)).isEqualTo(0x1040);
  }

  @Test
  void neighboursDrawAWarning() throws Exception {
    Balancer.Request neighbours =
        new Balancer.Request(
            Balancer.Mode.MANUAL,
            List.of(new Balancer.Pick(2, 4, 0), new Balancer.Pick(2, 5, 0)),
            Map.of());

    assertThat(balancer.review(neighbours, stack.read()))
        .singleElement()
        .extracting(Finding::problem)
        .asString()
        .startsWith("Device 3: Neighbouring");
    assertThat(
            balancer.review(
                new Balancer.Request(Balancer.Mode.MANUAL, PICKS, Map.of()), stack.read()))
        .isEmpty();
  }
}
