package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;

import org.cellbench.bus.BusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Delays and recoveries, at the factory thresholds. */
class ProtectionTest {
  private final Rig rig = new Rig();

  @Test
  void overVoltageNeedsItsDelayBothWaysAndHoldsUntilOvr() {
    rig.setCells(4.3);
    assertChangesBetween("OVF", true, 1000, 1070);
    rig.setCells(4.16);
    rig.waitSeconds(60);
    assertThat(rig.fets()).isEqualTo("D");
    rig.setCells(4.14);
    assertChangesBetween("OVF", false, 1000, 1070);
    assertThat(rig.fets()).isEqualTo("CD");
    assertThat(rig.chip.psdEverRaised()).isFalse();
  }

  @Test
  void aBreakRestartsTheDelay() {
    for (int pulse = 0; pulse < 3; pulse++) {
      rig.setCells(4.3);
      rig.waitMillis(900);
      rig.setCells(4.2);
      rig.waitMillis(64);
    }
    assertThat(rig.flags()).doesNotContain("OVF");
  }

  @Test
  void theOverVoltageLockoutNeedsFiveScansAndRaisesPsdUntilOvr() {
    rig.setCells(4.4);
    assertChangesBetween("OVLOF", true, 159, 160);
    rig.setCells(4.2);
    rig.waitSeconds(5);
    assertThat(rig.psd()).isTrue();
    rig.setCells(4.1);
    rig.waitMillis(32);
    assertThat(rig.psd()).isFalse();
    assertThat(rig.fets()).isEqualTo("CD");
    assertThat(rig.chip.psdEverRaised()).isTrue();
  }

  @Test
  void underVoltageClearsThreeSecondsLaterThanItSets() {
    rig.setCells(2.6);
    assertChangesBetween("UVF", true, 1000, 1070);
    rig.setCells(2.95);
    rig.waitSeconds(60);
    rig.setCells(3.05);
    assertChangesBetween("UVF", false, 4000, 4070);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @Test
  void underVoltageHoldsWhileTheLoadIsAttached() {
    Rig low = new Rig("volts=2.6&load=1");
    low.setCells(3.3);
    low.waitSeconds(60);
    assertThat(low.flags()).containsExactly("UVF");
    low.pack.setLoadAmps(0);
    low.waitMillis(256);
    assertThat(low.flags()).isEmpty();
  }

  @Test
  void theUnderVoltageLockoutNeedsFiveScansAndHoldsUntilUvr() {
    rig.setCells(1.7);
    assertChangesBetween("UVLOF", true, 159, 160);
    rig.setCells(2.9);
    rig.waitSeconds(5);
    rig.setCells(3.1);
    assertChangesBetween("UVLOF", false, 0, 32);
  }

  @Test
  void aThresholdAtTheEndOfItsRangeIsOff() throws BusException {
    Rig high = new Rig("volts=4.9");
    high.writeWord(0x00, 0xFFF);
    high.writeWord(0x08, 0xFFF);
    high.waitSeconds(2);
    assertThat(high.fets()).isEqualTo("CD");

    Rig low = new Rig("volts=1");
    low.writeWord(0x04, 0);
    low.writeWord(0x0A, 0);
    low.waitSeconds(2);
    assertThat(low.fets()).isEqualTo("CD");
  }

  @ParameterizedTest
  @CsvSource({"0x04C8, 200", "0x0805, 5000", "0x0C02, 120000"})
  void aTimerHasAUnit(int word, int millis) throws BusException {
    rig.writeWord(0x10, word);
    rig.setCells(4.3);
    assertChangesBetween("OVF", true, millis, millis + 70);
  }

  @ParameterizedTest
  @CsvSource({"DOCF, 32.1, 160", "DSCF, 128.1, 0.2"})
  void aDischargeTripWaitsThreeSecondsAndTwoProbesWithoutLoad(
      String flag, double amps, double millis) {
    rig.pack.setLoadAmps(amps);
    assertChangesBetween(flag, true, millis - 0.001, millis);
    assertThat(rig.pack.amps()).isZero();
    rig.pack.setLoadAmps(0);
    assertChangesBetween(flag, false, 3255, 3256);
    rig.waitMillis(32);
    assertThat(rig.flags()).isEmpty();
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @Test
  void evenASmallLoadHoldsADischargeTrip() {
    Rig tripped = new Rig("load=40");
    tripped.pack.setLoadAmps(0.01);
    tripped.waitSeconds(60);
    assertThat(tripped.flags()).containsExactlyInAnyOrder("DOCF", "LD_PRSNT");
  }

  @Test
  void chargeOverCurrentHoldsUntilTheChargerIsGone() {
    rig.pack.setChargerAmps(8.1);
    assertChangesBetween("COCF", true, 159.9, 160);
    rig.waitMillis(256 * 40);
    assertThat(rig.flags()).containsExactlyInAnyOrder("COCF", "CH_PRSNT");
    rig.pack.setChargerAmps(0);
    assertChangesBetween("COCF", false, 511, 512);
  }

  @ParameterizedTest
  @CsvSource({
    "DOCF, 0x16, -1, 4 8 16 24 32 48 64 96",
    "COCF, 0x18, 1, 1 2 4 6 8 12 16 24",
    "DSCF, 0x1A, -1, 16 24 32 48 64 96 128 256"
  })
  void eachCurrentStepTripsAtItsMillivolts(String flag, int register, int sign, String steps)
      throws BusException {
    int step = 0;
    for (String millivolts : steps.split(" ", -1)) {
      for (double part : new double[] {0.99, 1.01}) {
        Rig board = new Rig("shunt=10");
        board.writeWord(register, step << 12 | 100);
        double amps = Integer.parseInt(millivolts) * part / 10;
        board.pack.setChargerAmps(sign > 0 ? amps : 0);
        board.pack.setLoadAmps(sign < 0 ? amps : 0);
        board.waitMillis(0.1);
        assertThat(board.flags().contains(flag)).as(millivolts).isEqualTo(part > 1);
      }
      step++;
    }
  }

  @ParameterizedTest
  @CsvSource({"56, 51, 47, COTF DOTF CBOTF", "-16, 0, 6, CUTF DUTF CBUTF"})
  void temperatureFaultsHoldUntilTheirRecoveryLevel(
      int trips, int between, int recovers, String flags) {
    for (int celsius : new int[] {between, trips, between, recovers}) {
      boolean expected = celsius == trips || (celsius == between && !rig.flags().isEmpty());
      rig.pack.setCelsius(celsius);
      rig.waitMillis(128);
      assertThat(rig.flags())
          .containsExactlyInAnyOrder(expected ? flags.split(" ") : new String[0]);
      assertThat(rig.fets()).isEqualTo(expected ? "" : "CD");
    }
  }

  @Test
  void theDieTripsAt115AndRecoversAt95() {
    assertThat(new Rig("temperature=114").flags()).doesNotContain("IOTF");
    Rig hot = new Rig("temperature=116");
    hot.pack.setCelsius(96);
    hot.waitSeconds(1);
    hot.pack.setCelsius(94);
    assertThat(hot.flags()).contains("IOTF");
    hot.waitMillis(128);
    assertThat(hot.flags()).doesNotContain("IOTF");
  }

  @Test
  void brokenThermistorsReadAsColdAndHotAndXt2mSparesBalancing() throws BusException {
    assertThat(new Rig("fault=open-thermistor").flags())
        .containsExactlyInAnyOrder("CUTF", "DUTF", "CBUTF");
    Rig shorted = new Rig("fault=shorted-thermistor");
    assertThat(shorted.flags()).containsExactlyInAnyOrder("COTF", "DOTF", "CBOTF");
    shorted.write(0x4A, 0x20);
    shorted.waitMillis(128);
    assertThat(shorted.flags()).containsExactlyInAnyOrder("COTF", "DOTF");
  }

  @Test
  void prechargeLimitsTheCurrentUntil117MillivoltsOverItsLevel() throws BusException {
    Rig empty = new Rig("volts=2.2&charger=3");
    empty.write(0x4A, 0x04);
    empty.setCells(2.4);
    empty.waitMillis(64);
    assertThat(empty.fets()).isEqualTo("P");
    assertThat(empty.pack.amps()).isEqualTo(0.25);
    empty.setCells(2.43);
    empty.waitMillis(64);
    assertThat(empty.fets()).isEqualTo("C");
    assertThat(empty.pack.amps()).isEqualTo(3);
  }

  @Test
  void endOfChargeHas117MillivoltsOfHysteresis() {
    Rig full = new Rig("volts=4.21");
    full.setCells(4.09);
    full.waitSeconds(1);
    assertThat(full.flags()).contains("VEOC");
    full.setCells(4.07);
    full.waitMillis(32);
    assertThat(full.flags()).doesNotContain("VEOC");
  }

  @Test
  void anOpenWireIsFoundAScanAfterCellFailAndMendsAtTheNextTest() {
    rig.chip.inject("open-wire", true);
    rig.waitMillis(32);
    assertThat(rig.flags()).containsExactly("CELLF");
    assertChangesBetween("OWF", true, 31, 32);
    rig.chip.inject("open-wire", false);
    assertChangesBetween("OWF", false, 32 * 32 - 1, 32 * 32);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @ParameterizedTest
  @CsvSource({"0x00, true, false", "0x01, true, true", "0x03, false, false", "0x82, false, true"})
  void setupChoosesTheOpenWireTestAndPsd(int setup, boolean found, boolean psd)
      throws BusException {
    rig.write(0x4A, setup);
    rig.chip.inject("open-wire", true);
    rig.waitSeconds(2);
    assertThat(rig.flags().contains("OWF")).isEqualTo(found);
    assertThat(rig.psd()).isEqualTo(psd);
  }

  @Test
  void selectingAnEmptyInputOnARunningChipCanRaisePsd() throws BusException {
    Rig seven = new Rig("cells=7");
    seven.write(0x49, 0xFF, 0x80);
    seven.waitSeconds(2);
    assertThat(seven.flags()).contains("UVF", "UVLOF", "CELLF", "OWF");
    assertThat(seven.psd()).isTrue();
  }

  private void assertChangesBetween(String flag, boolean to, double fromMillis, double toMillis) {
    rig.waitMillis(fromMillis);
    assertThat(rig.flags().contains(flag)).as("%s at %s ms", flag, fromMillis).isNotEqualTo(to);
    rig.waitMillis(toMillis - fromMillis);
    assertThat(rig.flags().contains(flag)).as("%s at %s ms", flag, toMillis).isEqualTo(to);
  }
}
