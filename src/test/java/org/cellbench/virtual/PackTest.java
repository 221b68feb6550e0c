package org.cellbench.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackTest {
  private final VirtualClock clock = new VirtualClock();

  private VirtualDevice open(String options) throws BusException {
    return VirtualDevices.open(Endpoint.parse("virtual:isl94202?" + options), clock);
  }

  @ParameterizedTest
  @EnumSource
  void aCellCanRestAtAnyVoltageTheChipCanRead(Chemistry chemistry) throws BusException {
    Pack pack = open("").pack();
    pack.setChemistry(chemistry);
    double lastCharge = -1;
    for (int centivolts = 1; centivolts <= 490; centivolts++) {
      pack.setRestingVolts(4, centivolts / 100.0);
      assertThat(pack.volts(4)).isCloseTo(centivolts / 100.0, within(1e-9));
      assertThat(pack.charge(4)).isGreaterThan(lastCharge);
      lastCharge = pack.charge(4);
    }
  }

  @Test
  void aLoadCountsFromWhenItIsAttachedAndSagsTheCells() throws BusException {
    VirtualDevice device = open("speed=60");
    Pack pack = device.pack();
    clock.sleep(Duration.ofSeconds(10));
    pack.setLoadAmps(2);
    assertThat(pack.volts(0)).isCloseTo(3.3 - 2 * 0.010, within(1e-9));
    clock.sleep(Duration.ofSeconds(30));
    assertThat(pack.amps()).isEqualTo(-2);
    assertThat(pack.charge(0)).isCloseTo(0.5 - 2 * 0.5 / 10, within(1e-9));
    assertThat(device.seconds()).isEqualTo(40 * 60);
  }

  @Test
  void aChargerFeedsTheLoadThenHoldsItsVoltage() throws BusException {
    Pack pack = open("chemistry=nmc&charger=5&load=1").pack();
    pack.setCapacityAh(1);
    assertThat(pack.amps()).isEqualTo(4);
    clock.sleep(Duration.ofMinutes(8));
    assertThat(pack.amps()).isBetween(0.1, 3.9);
    assertThat(pack.volts(0)).isCloseTo(4.2, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8})
  void imbalanceSpreadsTheCellsAboutTheirMean(int cells) throws BusException {
    Pack pack = open("cells=" + cells).pack();
    pack.setImbalance(0.3);
    var charges = IntStream.range(0, cells).mapToDouble(pack::charge).summaryStatistics();
    assertThat(charges.getMin()).isCloseTo(0.35, within(1e-9));
    assertThat(charges.getMax()).isCloseTo(0.65, within(1e-9));
    assertThat(charges.getAverage()).isCloseTo(0.5, within(1e-9));
    assertThat(pack.imbalance()).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void aValueOutOfRangeChangesNothing() throws BusException {
    Pack pack = open("load=1").pack();
    assertThatIllegalArgumentException().isThrownBy(() -> pack.setLoadAmps(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> pack.setCharge(8, 0.5));
    assertThatIllegalArgumentException().isThrownBy(() -> pack.setCapacityAh(0));
    assertThat(pack.amps()).isEqualTo(-1);
  }

  @Test
  void aBacklogOfYearsIsCutShortAndTimeGoesOn() throws BusException {
    VirtualDevice device = open("speed=10000&load=0.2");
    device.pack().setCapacityAh(1_000_000);
    clock.sleep(Duration.ofDays(1));
    double reached = device.seconds();
    assertThat(reached).isBetween(3600.0 * 12, 3600.0 * 24);
    clock.sleep(Duration.ofMillis(1));
    assertThat(device.seconds()).isCloseTo(reached + 10, within(1e-6));
  }
}
