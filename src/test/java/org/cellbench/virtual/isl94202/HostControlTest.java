package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;

import org.cellbench.bus.BusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostControlTest {
  private final Rig rig = new Rig();

  @Test
  void fetBitsNeedAnOverrideAndTheChipTakesOverAtItsNextScan() throws BusException {
    rig.write(0x86, 0x00);
    assertThat(rig.fets()).isEqualTo("CD");
    rig.write(0x87, 0x40);
    assertThat(rig.fets()).isEqualTo("CD");
    rig.write(0x86, 0x01);
    rig.waitMillis(64);
    rig.write(0x87, 0x00);
    assertThat(rig.fets()).isEqualTo("D");
    rig.waitMillis(32);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @Test
  void theHostMustTurnOnAgainWhatAFaultTurnedOff() throws BusException {
    rig.write(0x87, 0x40);
    rig.chip.inject("fetsoff", true);
    rig.chip.inject("fetsoff", false);
    rig.waitSeconds(1);
    assertThat(rig.fets()).isEmpty();
  }

  @Test
  void psdFollowsItsBit() throws BusException {
    rig.write(0x86, 0x08);
    assertThat(rig.psd()).isTrue();
    rig.write(0x86, 0x00);
    assertThat(rig.psd()).isFalse();
    assertThat(rig.chip.psdEverRaised()).isTrue();
  }

  @Test
  void whileTheHostScansOnlyAShortCircuitTrips() throws BusException {
    int reading = rig.peekWord(0x90);
    rig.write(0x87, 0x04);
    rig.setCells(4.5);
    rig.pack.setLoadAmps(50);
    rig.waitSeconds(5);
    assertThat(rig.flags()).containsExactly("DCHING");
    assertThat(rig.peekWord(0x90)).isEqualTo(reading);
    rig.pack.setLoadAmps(200);
    rig.waitMillis(1);
    assertThat(rig.fets()).isEmpty();
    rig.write(0x87, 0x00);
    assertThat(rig.peekWord(0x90)).isGreaterThan(reading);
  }

  @ParameterizedTest
  @CsvSource({
    "load=40, 0x10, 0x40, 0x80, DOCF, LD_PRSNT",
    "charger=9, 0x08, 0x10, 0x20, COCF, CH_PRSNT"
  })
  void theHostProbesAndClearsAnOverCurrent(
      String options, int override, int probe, int clear, String fault, String presence)
      throws BusException {
    Rig tripped = new Rig(options);
    tripped.write(0x86, clear);
    tripped.write(0x87, override);
    tripped.write(0x86, probe);
    tripped.pack.setLoadAmps(0);
    tripped.pack.setChargerAmps(0);
    tripped.waitSeconds(10);
    assertThat(tripped.flags()).containsExactlyInAnyOrder(fault, presence);
    tripped.write(0x86, probe);
    assertThat(tripped.flags()).containsExactly(fault);
    tripped.write(0x86, clear);
    tripped.waitMillis(32);
    assertThat(tripped.flags()).isEmpty();
    assertThat(tripped.read(0x86)).isEqualTo(0x03);
  }

  @Test
  void anOpenWireScanNeedsDowdOrTheHostsScanAndClearsItsBit() throws BusException {
    rig.write(0x87, 0x02);
    assertThat(rig.read(0x87)).isZero();
    rig.write(0x87, 0x04);
    for (boolean broken : new boolean[] {true, false}) {
      rig.chip.inject("open-wire", broken);
      rig.write(0x87, 0x06);
      rig.waitMillis(9 * 20 - 1);
      assertThat(rig.read(0x87)).isEqualTo(0x06);
      rig.waitMillis(1);
      assertThat(rig.read(0x87)).isEqualTo(0x04);
      assertThat(rig.flags().contains("OWF")).isEqualTo(broken);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0x40, 0x20, 0x10, 0x08, 0x04, 0x7C})
  void aSilentHostLosesTheFetsAndThenItsOverridesBarBalancing(int overrides) throws BusException {
    rig.write(0x87, overrides);
    rig.write(0x89, 0x01);
    rig.waitSeconds(31);
    assertThat(rig.fets()).isEqualTo("CD");
    rig.waitMillis(1);
    assertThat(rig.fets()).isEmpty();
    rig.waitSeconds(5);
    assertThat(rig.fets()).isEmpty();
    assertThat(rig.read(0x87, 3)).containsExactly(overrides & 0x20, 0, 0);
    rig.waitMillis(32);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @Test
  void anyTransferFeedsTheWatchdogAndSpeedDoesNotHurryIt() throws BusException {
    rig.chip.setSpeed(100);
    rig.write(0x47, 2 << 3 | 0x04);
    rig.write(0x87, 0x40);
    for (int poll = 0; poll < 5; poll++) {
      rig.waitSeconds(1.9);
      assertThat(rig.read(0x87)).isEqualTo(0x40);
    }
    rig.waitSeconds(2.1);
    assertThat(rig.read(0x87)).isZero();
  }
}
