package org.cellbench.chip.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Supervisor;
import org.cellbench.service.connection.RawTransfers;
import org.cellbench.service.host.LatchedFlags;
import org.cellbench.service.host.Supervising;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupervisorTest extends BenchFixture {
  private static final int DFET = 1;
  private static final int CFET = 2;
  private static final int LOAD_MONITOR = 0x40;

  /** The profile's levels are 2.9, 3.2, 4.1 and 4.225 V, each with a delay of 1 s. */
  private void supervise(String target, boolean balance) throws BusException, InputException {
    open(target);
    write();
    Supervising.start(connection, profile, balance);
  }

  private Supervisor.Status status() throws InputException {
    return Supervising.of(connection).status();
  }

  private void assertEverythingOff() {
    assertThat(List.of(fets(), chip.register(0, 2))).containsOnly(0);
    if (chip.pack().cells() > 6) {
      assertThat(chip.register(1, 2)).isZero();
    }
  }

  @Test
  void itIsOffUntilStarted() throws Exception {
    open("isl94208?volts=4.4&fets=on");
    watch(2);
    assertThat(fets()).isEqualTo(CFET | DFET);
    assertThat(explanation()).contains("neither the chip nor cellbench");
  }

  @ParameterizedTest
  @CsvSource({
    "isl94208, 4.0, 4.25, 4.15, OVF, 1",
    "isl9216, 4.0, 4.25, 4.15, OVF, 1",
    "isl94208, 3.3, 2.85, 3.1, UVF, 2",
    "isl9216, 3.3, 2.85, 3.1, UVF, 2",
    "isl94208, 3.9, 3.3, 3.45, CELLF, 2"
  })
  void aLimitActsAfterItsDelayAndEndsAtItsRecovery(
      String id, double good, double bad, double between, String flag, int left) throws Exception {
    supervise(id + "?volts=" + good, false);
    int top = chip.pack().cells() - 1;
    chip.pack().setRestingVolts(top, bad);
    assertThat(watch(0.7).faults()).isEmpty();
    assertThat(fets()).isEqualTo(CFET | DFET);
    assertThat(watch(0.7).faults()).containsExactly(flag);
    assertThat(fets()).isEqualTo(left);
    chip.pack().setRestingVolts(top, between);
    watch(2);
    assertThat(fets()).isEqualTo(left);
    chip.pack().setRestingVolts(top, good);
    assertThat(watch(1.6).faults()).isEmpty();
    assertThat(fets()).isEqualTo(CFET | DFET);
  }

  @Test
  void aFetIsNeverTurnedOnIntoAFault() throws Exception {
    supervise("isl94208?volts=4.3", false);
    assertThat(writes).filteredOn(write -> write.contains(": 04")).containsExactly("28: 04 01");
  }

  @ParameterizedTest
  @CsvSource({"isl94208, 30, DOC", "isl9216, 90, DSC"})
  void aDischargeTripEndsWhenTheLoadGoes(String id, double amps, String flag) throws Exception {
    supervise(id, false);
    chip.pack().setLoadAmps(amps);
    assertThat(watch(4).flags()).contains("LDWAIT", "LDFAIL");
    assertThat(fets()).isEqualTo(LOAD_MONITOR);
    chip.pack().setLoadAmps(0);
    assertThat(watch(2).faults()).containsExactly(flag);
    assertThat(fets()).isEqualTo(CFET | DFET);
  }

  @Test
  void aTripFromBeforeTheStartWaitsForTheLoadToo() throws Exception {
    supervise("isl94208?fets=on&load=30", false);
    watch(2);
    assertThat(writes).filteredOn(write -> write.contains(": 04")).containsExactly("28: 04 40");
  }

  @Test
  void aTripThatWasDealtWithDoesNotOpenTheFets() throws Exception {
    open("isl94208?fets=on&load=30");
    look();
    chip.pack().setLoadAmps(1);
    control("DFET", "on");
    Supervising.start(connection, profile, false);
    assertThat(fets()).isEqualTo(CFET | DFET);
  }

  @Test
  void theThirdChargeTripInARowLocksOut() throws Exception {
    open("isl94208?charger=25");
    set("supervisor.retry", "2 s");
    Supervising.start(connection, profile, false);
    assertThat(watch(12).faults()).containsExactly("COC", "LOCKOUT");
    assertThat(writes).filteredOn("28: 04 03"::equals).hasSize(3);
    chip.pack().setChargerAmps(1);
    LatchedFlags.clear(connection);
    look();
    assertThat(fets()).isEqualTo(CFET | DFET);
  }

  @Test
  void itActsForAChipThatOnlyFlags() throws Exception {
    open("isl94208");
    set("DENOCD", "true");
    write();
    Supervising.start(connection, profile, false);
    chip.pack().setLoadAmps(30);
    watch(1);
    assertThat(fets()).isEqualTo(LOAD_MONITOR);
  }

  @Test
  void heatHoldsEverythingOffUntilItHasGone() throws Exception {
    supervise("isl94208?volts=3.9,3.8,3.8,3.8,3.8,3.8", true);
    chip.pack().setCelsius(60);
    assertThat(watch(2).flags()).contains("HOTWAIT");
    assertEverythingOff();
    chip.pack().setCelsius(25);
    assertThat(watch(4).balancing()).containsExactly(1);
    assertThat(fets()).isEqualTo(CFET | DFET);
  }

  /** Section 8.5 of the note: the highest cells that are more than a delta above the lowest. */
  @ParameterizedTest
  @CsvSource({"30 mV, 2, 0x50", "30 mV, 6, 0x54", "100 mV, 6, 0"})
  void theHighestCellsAreBled(String delta, String atOnce, int register) throws Exception {
    open("isl94208?volts=4.1,4.15,4.105,4.18,4.09,4.16");
    set("balancing.delta", delta);
    set("balancing.at-once", atOnce);
    Supervising.start(connection, profile, true);
    watch(1);
    assertThat(chip.register(0, 2)).isEqualTo(register);
  }

  @ParameterizedTest
  @ValueSource(strings = {"isl94208?cells=4", "isl9216?cells=8"})
  void balancingBringsThePackTogether(String target) throws Exception {
    open(target);
    setCells(3.8, 3.8, 3.9, 3.88);
    chip.pack().setCapacityAh(0.002);
    set("balancing.on", "1 s");
    set("balancing.off", "0 s");
    Supervising.start(connection, profile, true);
    assertThat(watch(30).balancing()).isEmpty();
    assertThat(last.sample().cellStatistics().getMax()).isLessThan(3.831);
    assertThat(last.sample().cellStatistics().getMin()).isCloseTo(3.8, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(strings = {"temperature=48", "temperature=-5", "fault=open-thermistor"})
  void balancingNeedsAFitTemperature(String option) throws Exception {
    supervise("isl94208?volts=3.9,3.8,3.8,3.8,3.8,3.8&" + option, true);
    assertThat(watch(1).balancing()).isEmpty();
    assertThat(explanation()).contains("balances only from 0 °C to 45 °C");
  }

  @Test
  void theMeasuredDieIsAnObstacleToBalancing() throws Exception {
    open("isl94208?fault=hot-die");
    look();
    assertThat(BalancePlanner.temperatureObstacle(last.readout()).orElseThrow())
        .contains("The die (IT) is at 130", "100 °C");
  }

  @ParameterizedTest
  @CsvSource({
    "stop, stopped",
    "close, stopped",
    "adc, No ADS1115",
    "reset, lost its registers",
    "upper, Cell 6 has no reading",
    "limits, supervisor.ov",
    "wiring, should be unused"
  })
  void everyWayOutLeavesEverythingOff(String way, String reason) throws Exception {
    open("isl9216");
    setCells(3.8, 3.9, 3.8, 3.8, 3.8, 3.8, 3.8, 3.8, 3.8, 3.8, 3.8, 3.9);
    Supervising.start(connection, profile, true);
    assertThat(look().balancing()).containsExactly(2, 12);
    switch (way) {
      case "stop" -> Supervising.stop(connection);
      case "close" -> connection.close();
      case "adc" -> chip.inject("no-adc", true);
      case "reset" -> chip.powerCycle();
      case "upper" -> board.transfer(0x29, new byte[] {4, (byte) 0x80}, 0);
      case "limits" -> set("supervisor.ov", "");
      default -> set("wiring.cells", "11");
    }
    assertThat(catchThrowable(this::look) != null)
        .as("the look fails")
        .isEqualTo(way.equals("adc"));
    assertEverythingOff();
    assertThat(status().running()).isFalse();
    assertThat(status().text()).contains(reason, "The FETs and balancing are off");
  }

  @Test
  void aClippedCellStopsIt() throws Exception {
    open("isl94208?volts=3.9", "adc=mcp2221");
    assertThatThrownBy(() -> Supervising.start(connection, profile, false))
        .hasMessageContaining("clips at 4.092 V");
    assertThat(writes).isEmpty();
    set("supervisor.ovr", "4 V");
    set("supervisor.ov", "4.05 V");
    Supervising.start(connection, profile, false);
    chip.pack().setRestingVolts(2, 4.2);
    assertThat(look().faults()).containsExactly("SUPF");
    assertEverythingOff();
    assertThat(status().text()).contains("Cell 3 has no reading (over range)");
  }

  @Test
  void aFailureOfAnyOneTransferEndsWithEverythingOff() throws Exception {
    int[] left = {0};
    for (int nth = 1; left[0] <= 0; nth++) {
      hook = SOUND;
      open("isl94208?volts=3.9,3.8,3.8,3.8,3.8,3.8");
      left[0] = nth;
      hook =
          (address, write) -> {
            if (--left[0] == 0) {
              throw new BusException(BusException.Kind.TIMEOUT, "No reply.", "");
            }
          };
      Throwable failure =
          catchThrowable(
              () -> {
                Supervising.start(connection, profile, true);
                look();
              });
      if (left[0] <= 0) {
        assertThat(failure).as("transfer %d", nth).isInstanceOf(BusException.class);
        assertThat(status().running()).isFalse();
        assertEverythingOff();
      }
    }
  }

  @Test
  void aLostLinkIsOwnedUpToAndMadeGoodWhenItIsBack() throws Exception {
    supervise("isl94208", false);
    chip.inject("unplugged", true);
    assertThatThrownBy(this::look).hasMessageContaining("may still be on");
    assertThat(fets()).isEqualTo(CFET | DFET);
    chip.inject("unplugged", false);
    connection.takeover().release();
    assertEverythingOff();
    Supervising.start(connection, profile, false);
    assertThat(look().faults()).isEmpty();
  }

  @Test
  void itKeepsOtherHandsOffTheFets() throws Exception {
    supervise("isl94208?volts=4.3", false);
    assertThat(control("CFET", "on").obeyed()).isFalse();
    assertThat(
            RawTransfers.send(connection, RawTransfers.parse("write 04 03"), profile.board(), false)
                .read())
        .isEmpty();
    assertThat(fets()).isEqualTo(DFET);
  }

  @ParameterizedTest
  @CsvSource({
    "'', supervisor.ov, 4.2 V, needs an ADC",
    "adc=ads1115, supervisor.uv, '', supervisor.uv",
    "adc=ads1115, supervisor.ovr, 4.3 V, is not below",
    "adc=ads1115, wiring.cells, 4, should be unused"
  })
  void aRefusedStartLeavesTheFetsAlone(String options, String name, String value, String reason)
      throws Exception {
    open("isl94208?fets=on", options);
    set(name, value);
    assertThatThrownBy(() -> Supervising.start(connection, profile, false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
    connection.close();
    assertThat(fets()).isEqualTo(CFET | DFET);
  }
}
