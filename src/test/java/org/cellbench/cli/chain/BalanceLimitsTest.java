package org.cellbench.cli.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cellbench.ChainChip;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Wiring;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.virtual.Pack;
import org.cellbench.virtual.VirtualDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What makes {@code balance} spare cells that it was told to drain. */
class BalanceLimitsTest extends CommandLineFixture {
  private VirtualDevice chain;

  private String wire(ChainChip chip) throws BusException {
    chain = chip.open(2, clock);
    plugIn((target, unused) -> chain);
    return "balance -c ftdi --chip " + chip.id();
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void aboveTakesEachCellDownToTheLowestAndNoFurther(ChainChip chip) throws Exception {
    String balance = wire(chip);
    Pack pack = chain.pack();
    pack.setCapacityAh(0.1);
    for (int cell = 0; cell < pack.cells(); cell++) {
      pack.setRestingVolts(cell, cell == 2 ? 3.015 : cell == 14 ? 3.03 : 3.0);
    }
    assertThat(run(balance + " --above 10mV --for 2min").exits(0).out()).contains("come down");
    assertThat(pack.volts(2)).isBetween(2.995, 3.005);
    assertThat(pack.volts(14)).isBetween(2.995, 3.005);
    assertThat(ChainChip.drainedIn(chain, clock, 5)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void aFlatCellIsNoLevelToDrainTheOthersTo(ChainChip chip) throws Exception {
    String balance = wire(chip);
    chain.pack().setRestingVolts(14, 2.0);
    assertThat(run(balance + " --above 20mV --for 1s").exits(1).err())
        .contains("Device 2, cell 3", "below the floor", "Nothing was started");
  }

  @Test
  void aFaultThatWouldRefuseARunAlsoEndsIt() throws Exception {
    String balance = wire(ChainChip.ISL94212);
    chain.inject("open-wire", true);
    assertThat(run(balance + " 1:3 --for 20s").exits(1).out()).contains("OW", "stopped");
    assertThat(ChainChip.drainedIn(chain, clock, 5)).isEmpty();
  }

  @Test
  void aRunThatAKilledToolLeftDrawsAWarning() throws Exception {
    wire(ChainChip.ISL94212);
    Chip chip = Chips.named("isl94212");
    Driver killed =
        chip.connect(new Wiring(chain, clock, OptionalInt.empty(), Endpoint.parse("ftdi")));
    killed
        .balancer()
        .orElseThrow()
        .start(
            new Balancer.Request(
                Balancer.Mode.MANUAL, List.of(new Balancer.Pick(0, 3, 0)), Map.of()),
            killed.read(chip.assumedBoard()));
    assertThat(run("monitor -c ftdi --chip isl94212 -n 1").exits(0).err())
        .contains("warning: Device 1: Balancing was already running", "--stop");
  }

  @ParameterizedTest
  @CsvSource({"spi, true", "uart, false"})
  void onlyAChainThatStaysAwakeIsSaidToKeepItsSettingsAndItsRun(String link, boolean keeps) {
    String uri = " -c virtual:max17843?link=" + link;

    String written = run("write" + uri + " profiles/max17843-lifepo4-12s.json").exits(0).out();
    String timed = run("balance" + uri + " 1:3 --mode timed --for 1min").exits(0).err();

    assertThat(written.replaceAll("\\s+", " "))
        .contains(keeps ? "until the next power-on" : "only while cellbench is connected");
    assertThat(timed.contains("It goes on")).isEqualTo(keeps);
    assertThat(timed.contains("sleep")).isEqualTo(!keeps);
  }

  @Test
  void aMax17843sHeatAlertStopsBalancing() throws Exception {
    String balance = wire(ChainChip.MAX17843);
    run("write -c ftdi profiles/max17843-lifepo4-12s.json").exits(0);
    chain.pack().setCelsius(90);
    Run refused = run(balance + " 1:3 --for 20s").exits(1);
    assertThat(refused.out() + refused.err()).contains("too hot");
    assertThat(ChainChip.drainedIn(chain, clock, 5)).isEmpty();
  }
}
