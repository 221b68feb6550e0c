package org.cellbench.service.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.register.Image;
import org.cellbench.service.monitoring.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VirtualBoardsTest extends SessionFixture {
  @ParameterizedTest
  @CsvSource({
    "isl94202-lto-6s, 6, 2.3",
    "isl94202-nmc-7s, 7, 3.72",
    "isl94212-nmc-12s, 36, 3.72",
    "max17843-nmc-12s, 36, 3.72",
    "isl94208-lifepo4-4s, 4, 3.3",
    "isl9216-lifepo4-8s, 8, 3.3"
  })
  void anOpenedProfileGetsItsPackAndAChipThatHoldsIt(String name, int cells, double volts)
      throws Exception {
    Profile profile = shipped(name);
    connect("virtual:" + profile.chip().id());
    session.follow(profile, Session.Edit.REPLACED);
    Snapshot now = look();
    assertThat(now.sample().cells()).hasSize(cells);
    assertThat(now.sample().cellStatistics().getAverage()).isCloseTo(volts, within(0.02));
    assertThat(now.sample().devices().get(0).faults()).isEmpty();
    assertThat(profile.chip().map().differing(now.readout().first(), profile.image())).isEmpty();
    assertThat(told).singleElement().asString().contains("follows the profile");
  }

  @Test
  void theShuntFollowsAndTheCellsStayWhileALimitIsTuned() throws Exception {
    Profile nmc = shipped("isl94202-nmc-7s");
    session.follow(nmc, Session.Edit.REPLACED);
    connect("virtual:isl94202");
    onBench(bench -> bench.turn("load", 4));
    Profile lower = set(set(nmc, "OVR", "3.75 V"), "OV", "3.8 V");
    session.follow(lower, Session.Edit.TUNED);
    session.follow(lower.withBoard(nmc.board().withShunt(0.004)), Session.Edit.EDITED);
    assertThat(look().sample().current().value()).isCloseTo(-4, within(0.05));
    assertThat(restarts).isOne();
  }

  @Test
  void aBoardKeepsItsEepromThroughReconnectionsAndOtherPacks() throws Exception {
    Profile first = shipped("isl94202-lifepo4-8s");
    session.follow(first, Session.Edit.REPLACED);
    connect("virtual:isl94202");
    assertThat(eeprom()).isEqualTo(first.image());

    session.follow(set(first, "OV", "3.6 V"), Session.Edit.EDITED);
    onBench(bench -> bench.inject("unplugged", true));
    session.disconnect().get();
    connect("virtual:isl94202");
    assertThat(restarts).isOne();
    connect("virtual:isl94208");
    connect("virtual:isl94202");
    session.follow(shipped("isl94202-lto-6s"), Session.Edit.REPLACED);
    session.follow(set(first, "OV", "3.6 V"), Session.Edit.REPLACED);
    assertThat(eeprom()).isEqualTo(first.image());
  }

  private Image eeprom() throws Exception {
    return onChip(connection -> connection.readEeprom(Progress.NONE)).settings();
  }
}
