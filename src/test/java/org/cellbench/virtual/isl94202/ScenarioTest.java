package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.virtual.isl94202.Rig.cellCode;

import java.util.HashSet;
import java.util.Set;
import org.cellbench.bus.BusException;
import org.cellbench.virtual.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScenarioTest {
  private static final Set<String> FAULTS =
      Set.of("OVF", "OVLOF", "UVF", "UVLOF", "DOTF", "COCF", "DOCF", "DSCF", "CELLF", "OWF");

  enum Setup {
    FACTORY("", "4.25 4.15 2.7 3.0 4.35 1.8", 1),
    LIFEPO4("cells=4", "3.65 3.45 2.5 2.9 3.75 2.0", 1),
    TIGHT_AND_SLOW("cells=3&shunt=0.2", "3.65 3.6 2.8 2.9 3.68 2.75", 30),
    LTO("cells=6&shunt=10", "2.75 2.6 1.8 2.0 2.85 1.5", 5);

    private final String options;
    private final String volts;
    private final int delaySeconds;

    /** The volts are OV, OVR, UV, UVR, OVLO and UVLO. */
    Setup(String options, String volts, int delaySeconds) {
      this.options = options;
      this.volts = volts;
      this.delaySeconds = delaySeconds;
    }

    Rig start(String scenario) throws BusException {
      Rig rig = new Rig(options);
      int register = 0;
      for (String threshold : volts.split(" ", -1)) {
        rig.writeWord(register, cellCode(Double.parseDouble(threshold)));
        register += 2;
      }
      rig.writeWord(0x10, 0x800 | delaySeconds);
      rig.writeWord(0x12, 0x800 | delaySeconds);
      rig.writeWord(0x44, cellCode(1.6));
      rig.chip.start(scenario);
      return rig;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFullChargeTripsAndStaysTrippedUntilOvrIsRaised(Setup setup) throws BusException {
    Rig rig = setup.start("full-charge");
    rig.waitSeconds(10);
    assertThat(rig.flags()).contains("CHING");
    assertThat(faultsSeen(rig, 20)).containsExactly("OVF");
    assertThat(rig.chip.speed()).isOne();
    rig.waitSeconds(600);
    assertThat(rig.fets()).isEqualTo("D");

    rig.writeWord(0x02, rig.peekWord(0x00) - 5);
    rig.waitSeconds(setup.delaySeconds + 0.1);
    assertThat(faultsSeen(rig, 60)).isEmpty();
    assertThat(rig.fets()).isEqualTo("CD");
    assertThat(rig.chip.psdEverRaised()).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aLoadAlsoEndsTheOverVoltage(Setup setup) throws BusException {
    Rig rig = setup.start("full-charge");
    rig.waitSeconds(30);
    rig.pack.setLoadAmps(setup == Setup.LTO ? 3 : 20);
    rig.waitSeconds(setup.delaySeconds + 1);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @ParameterizedTest
  @EnumSource
  void aRunDownTripsUnderVoltageAndAChargerRecoversIt(Setup setup) throws BusException {
    Rig rig = setup.start("run-down");
    assertThat(faultsSeen(rig, 30)).containsExactly("UVF");
    assertThat(rig.fets()).isEqualTo("C");
    rig.pack.setChargerAmps(rig.pack.loadAmps() / 5);
    rig.pack.setLoadAmps(0);
    rig.waitSeconds(3600);
    assertThat(rig.fets()).isEqualTo("CD");
  }

  @ParameterizedTest
  @EnumSource
  void theOtherScenariosDoWhatTheySay(Setup setup) throws BusException {
    assertThat(faultsSeen(setup.start("short-circuit"), 5)).containsExactly("DSCF");
    assertThat(faultsSeen(setup.start("hot-pack"), 30)).containsExactly("DOTF");
    assertThat(faultsSeen(setup.start("open-wire"), 5)).containsExactlyInAnyOrder("CELLF", "OWF");
    assertThat(faultsSeen(setup.start("rest"), 30)).isEmpty();

    Rig weak = setup.start("weak-cell");
    assertThat(faultsSeen(weak, 30)).isNotEmpty().isSubsetOf("CELLF", "UVF", "UVLOF");
    assertThat(weak.fets()).doesNotContain("D");
    assertThat(weak.pack.volts(2)).isLessThan(weak.pack.volts(1) - 0.2);
  }

  @Test
  void restUndoesEveryScenarioAtOnceAndKeepsTheSettings() throws BusException {
    Rig rig = new Rig();
    rig.write(0x02, 0x55);
    for (Scenario scenario : rig.chip.scenarios()) {
      rig.chip.start(scenario.id());
      rig.waitSeconds(30);
      rig.chip.start("rest");
      assertThat(rig.flags()).as(scenario.id()).isEmpty();
      assertThat(rig.fets()).isEqualTo("CD");
      assertThat(rig.pack.volts(2)).isBetween(3.29, 3.31);
    }
    assertThat(rig.read(0x02)).isEqualTo(0x55);
  }

  @Test
  void aScenarioWakesTheChip() throws BusException {
    for (int forced : new int[] {0x04, 0x08}) {
      Rig rig = new Rig();
      rig.write(0x88, forced);
      rig.chip.start("short-circuit");
      assertThat(faultsSeen(rig, 1)).containsExactly("DSCF");
    }
  }

  @Test
  void oneLongWaitEndsWhereManyShortOnesDo() {
    Rig polled = new Rig("scenario=full-charge");
    faultsSeen(polled, 30);
    Rig left = new Rig("scenario=full-charge");
    left.waitSeconds(30);
    assertThat(left.chip.seconds())
        .isBetween(polled.chip.seconds() - 0.001, polled.chip.seconds() + 0.001);
    assertThat(left.chip.registers()).isEqualTo(polled.chip.registers());
  }

  private static Set<String> faultsSeen(Rig rig, int seconds) {
    Set<String> seen = new HashSet<>();
    for (int poll = 0; poll < seconds * 10; poll++) {
      rig.waitMillis(100);
      seen.addAll(rig.flags());
    }
    seen.retainAll(FAULTS);
    return seen;
  }
}
