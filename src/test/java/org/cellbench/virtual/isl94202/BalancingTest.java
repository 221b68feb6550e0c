package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cellbench.bus.BusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BalancingTest {
  /** The third cell, on input 7, is 100 mV high. */
  private static final String UNEVEN = "cells=4&chemistry=nmc&volts=3.6,3.6,3.7,3.6";

  // Table 77.
  @ParameterizedTest
  @CsvSource({
    "0x40, charger=1, false, true",
    "0x40, load=1, false, false",
    "0x40, load=0, true, false",
    "0x80, charger=1, false, false",
    "0x80, load=1, false, true",
    "0xC0, load=0, false, false",
    "0x00, charger=1, true, false",
    "0x01, charger=1, false, false",
    "0x01, load=0, true, true",
    "0x01, load=1, true, true"
  })
  void setupAndCurrentEnableIt(int setup, String current, boolean endOfCharge, boolean balances)
      throws BusException {
    Rig rig = new Rig(UNEVEN + "&" + current);
    rig.write(0x4B, setup);
    rig.writeWord(0x0C, Rig.cellCode(endOfCharge ? 3.65 : 4.2));
    rig.waitMillis(64);
    assertThat(rig.peek(0x84)).isEqualTo(balances ? 0x40 : 0);
    assertThat(drainedAmps(rig, 40) > 0.01).isEqualTo(balances);
  }

  @Test
  void itDrainsTheHighCellForCbonOfEachCycle() throws BusException {
    Rig rig = new Rig(UNEVEN + "&charger=0.2");
    rig.writeWord(0x24, 0x803);
    rig.writeWord(0x26, 0x801);
    assertThat(drainedAmps(rig, 400)).isCloseTo(3.7 / 33 * 3 / 4, within(0.002));
  }

  @Test
  void itStopsWithinCbmindvOfTheLowestCell() throws BusException {
    Rig rig = new Rig(UNEVEN);
    rig.pack.setCapacityAh(0.05);
    rig.write(0x4B, 0x01);
    rig.writeWord(0x0C, Rig.cellCode(3.5));
    rig.waitSeconds(800);
    assertThat(rig.pack.volts(2) - rig.pack.volts(0)).isBetween(0.015, 0.020);
    assertThat(rig.peek(0x84)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "0x1C, 0xD00, CBUV",
    "0x1E, 0xB00, CBOV",
    "0x22, 0x020, CELLF",
    "0x28, 0x700, CBUTF",
    "0x2C, 0x900, CBOTF"
  })
  void eachLimitStopsIt(int register, int code, String flag) throws BusException {
    Rig rig = new Rig(UNEVEN + "&charger=1");
    rig.writeWord(register, code);
    rig.waitMillis(128);
    assertThat(rig.flags()).contains(flag);
    assertThat(drainedAmps(rig, 20)).isCloseTo(0, within(1e-6));
  }

  @Test
  void theHostBalancesWithBothBitsUntilTheWatchdogRunsOut() throws BusException {
    Rig rig = new Rig(UNEVEN);
    rig.write(0x87, 0x20);
    rig.write(0x84, 0x40);
    assertThat(drainedAmps(rig, 10)).isCloseTo(0, within(1e-6));
    rig.write(0x87, 0x21);
    assertThat(drainedAmps(rig, 62)).isCloseTo(3.7 / 33 / 2, within(0.001));
  }

  /** The mean current that the high cell loses and its neighbour does not. */
  private static double drainedAmps(Rig rig, double seconds) {
    double lead = rig.pack.charge(2) - rig.pack.charge(3);
    rig.waitSeconds(seconds);
    double lost = lead - (rig.pack.charge(2) - rig.pack.charge(3));
    return lost * rig.pack.capacityAh() * 3600 / seconds;
  }
}
