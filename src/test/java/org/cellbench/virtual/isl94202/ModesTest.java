package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bus.BusException.Kind.ADDRESS_NACK;
import static org.cellbench.virtual.isl94202.BusTest.assertFails;

import org.cellbench.bus.BusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModesTest {
  private final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource({
    "0xFF, 14.8, 0x00",
    "0xFF, 15, 0x10",
    "0xFF, 29.8, 0x10",
    "0xFF, 30, 0x20",
    "0xFF, 269.8, 0x20",
    "0xFF, 270, 0x40",
    "0x10, 0.1, 0x20",
    "0x02, 4, 0x40",
    "0x00, 0.1, 0x40"
  })
  void aQuietChipStepsDownByItsTimers(int timers, double minutes, int status) throws BusException {
    rig.write(0x48, timers);
    rig.chip.setSpeed(60);
    rig.waitSeconds(minutes);
    assertThat(rig.read(0x83)).isEqualTo(status);
    assertThat(rig.fets()).isEqualTo(status == 0x40 ? "" : "CD");
  }

  @ParameterizedTest
  @CsvSource({"0x00, 32", "0x01, 256", "0x02, 512"})
  void eachModeHasItsScanRate(int forced, int millis) throws BusException {
    rig.write(0x88, forced);
    rig.waitMillis(32);
    rig.setCells(3.65);
    rig.waitMillis(millis - 1);
    assertThat(rig.peekWord(0x90)).isNotEqualTo(0xC2A);
    rig.waitMillis(1);
    assertThat(rig.peekWord(0x90)).isEqualTo(0xC2A);
  }

  @Test
  void aCurrentEndsDozeAtOnce() {
    rig.waitSeconds(3600);
    rig.pack.setLoadAmps(1);
    rig.waitMillis(2);
    assertThat(rig.flags()).containsExactly("DCHING");
  }

  @Test
  void forcedIdleWorksFromDozeAndHoldsUnderLoad() throws BusException {
    rig.waitSeconds(3600);
    rig.write(0x88, 0x01);
    rig.pack.setLoadAmps(1);
    rig.waitSeconds(10);
    assertThat(rig.flags()).containsExactlyInAnyOrder("IDLE", "DCHING");
    rig.write(0x88, 0x00);
    assertThat(rig.flags()).containsExactly("DCHING");
  }

  @Test
  void nothingCanBeForcedFromSleep() throws BusException {
    rig.write(0x88, 0x04);
    for (int forced : new int[] {0x00, 0x01, 0x02, 0x08}) {
      rig.write(0x88, forced);
      rig.waitSeconds(1);
      assertThat(rig.read(0x83)).isEqualTo(0x40);
    }
    assertThat(rig.read(0x8A, 4)).isEqualTo(Rig.hex("FF0F 0000"));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0, 1"})
  void aLoadOrAChargerWakesItAfter50Milliseconds(int load, int charger) throws BusException {
    rig.write(0x88, 0x04);
    rig.pack.setLoadAmps(load);
    rig.pack.setChargerAmps(charger);
    rig.waitMillis(49);
    assertThat(rig.flags()).containsExactly("SLEEP");
    rig.waitMillis(3);
    assertThat(rig.flags()).doesNotContain("SLEEP");
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @ParameterizedTest
  @CsvSource({"0x00, true", "0x40, false"})
  void aLowCellSendsItToSleepUnlessTheHostHasTheFets(int override, boolean sleeps)
      throws BusException {
    rig.write(0x87, override);
    rig.setCells(1.9);
    rig.waitSeconds(15);
    assertThat(rig.flags()).doesNotContain("SLEEP");
    rig.waitMillis(70);
    assertThat(rig.flags().contains("SLEEP")).isEqualTo(sleeps);
  }

  @Test
  void onlyAChargerEndsPowerdownAndTheRegistersAreReloaded() throws BusException {
    rig.write(0x02, 0x55);
    rig.write(0x88, 0x08);
    rig.pack.setLoadAmps(1);
    rig.waitSeconds(10);
    assertFails(ADDRESS_NACK, () -> rig.read(0x80));
    rig.pack.setChargerAmps(2);
    assertThat(rig.read(0x02)).isEqualTo(0xD4);
    assertThat(rig.read(0x88)).isZero();
  }

  @Test
  void aLockoutPowerdownReturnsUntilEveryCellIsOverUvr() throws BusException {
    rig.program(0x48, 0xFF, 0xFF, 0x00, 0x48);
    rig.chip.powerCycle();
    rig.setCells(1.7);
    rig.waitSeconds(1);
    rig.setCells(2.9);
    rig.pack.setChargerAmps(1);
    rig.waitSeconds(10);
    rig.pack.setChargerAmps(0);
    rig.waitSeconds(1);
    assertFails(ADDRESS_NACK, () -> rig.read(0x80));
    rig.setCells(3.1);
    rig.pack.setChargerAmps(1);
    rig.waitSeconds(4);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @Test
  void afterPowerOnTheFetsWaitThreeSecondsAndForTheLoadToGo() {
    rig.chip.powerCycle();
    rig.waitMillis(3200);
    assertThat(rig.fets()).isEmpty();
    rig.waitMillis(100);
    assertThat(rig.fets()).isEqualTo("CD");

    rig.pack.setLoadAmps(1);
    rig.chip.powerCycle();
    rig.waitSeconds(60);
    assertThat(rig.fets()).isEmpty();
    rig.pack.setLoadAmps(0);
    rig.waitMillis(550);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @Test
  void aSelectedInputWithNoCellKeepsItInTheResetLoopButOnTheBus() throws BusException {
    Rig four = new Rig("cells=4");
    four.program(0x48, 0xFF, 0xFF, 0x00, 0x40);
    four.chip.powerCycle();
    four.waitSeconds(600);
    assertThat(four.read(0x80, 7)).isEqualTo(Rig.hex("00004000 00 00 00"));
    four.write(0x49, 0xC3);
    four.waitSeconds(4);
    assertThat(four.fets()).isEqualTo("CD");
  }
}
