package org.cellbench.service.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The profile is the factory's unless a test changes it; its delays are those of Table 2. */
class RehearsalTest {
  private static final double SCAN = 0.032;
  private static final String CELLS = "time_s,cell1_V,cell2_V,cell3_V";

  @TempDir Path folder;
  private Profile profile = Profile.factory(Chips.byDefault());

  @Test
  void voltagesTripAndRecoverAfterTheirDelays() throws Exception {
    Timeline timeline =
        replay(
            CELLS,
            "100,4,4,4",
            "110,4,4.3,4",
            "120,4,4.2,4",
            "130,4,4.1,4",
            "140,2.9,2.6,2.9",
            "150,3.1,3.1,3.1",
            "160,3.1,3.1,3.1");
    assertThat(changes(timeline))
        .containsExactly("OVF set", "OVF cleared", "UVF set", "UVF cleared");
    assertTimes(timeline, 2 * SCAN, 111, 131, 141, 154);
    assertThat(timeline.events().get(0).evidence())
        .contains("Cell 2 is at 4.299 V", "OV (4.250 V)");
    assertThat(timeline.summary())
        .isEqualTo(
            "2 trips, 2 recoveries. Not tried by this log: COC, DOC, DSC (no current); COT, CUT,"
                + " DOT, DUT (no pack temperature); IOT (no chip temperature); OWT (no open-wire"
                + " test).");
  }

  @Test
  void whatIsShorterThanItsDelayDoesNotTrip() throws Exception {
    assertThat(
            replay(
                    CELLS + ",current_A",
                    "0,4,4,4,0",
                    "1,4,4.3,4,0",
                    "1.9,4,4,4,-40",
                    "2.05,4,4,4,0",
                    "3,4,4,4,-200",
                    "3.00019,4,4,4,0",
                    "9,4,4,4,0")
                .events())
        .isEmpty();
  }

  @Test
  void aShortCircuitIsTimedToTheMicrosecond() throws Exception {
    Timeline timeline =
        replay(CELLS + ",current_A", "0,4,4,4,0", "3,4,4,4,-200", "3.00021,4,4,4,0", "60,4,4,4,0");
    assertThat(changes(timeline)).containsExactly("DSCF set", "DSCF cleared");
    // Section 6.10.1: 3 s, then two tests for the load, 256 ms apart.
    assertTimes(timeline, 1e-6, 3.0002, 6.2562);
  }

  @Test
  void aFaultThatLastsOneScanIsSeen() throws Exception {
    Timeline timeline = replay(CELLS, "0,4,4,4", "5,4,3.4,4", "5.032,4,4,4", "600,4,4,4");
    assertThat(changes(timeline)).containsExactly("CELLF set", "CELLF cleared");
    assertTimes(timeline, SCAN, 5, 5.032);
  }

  @Test
  void theProfilesShuntGivesTheCurrents() throws Exception {
    String[] log = {CELLS + ",current_A", "0,4,4,4,0", "1,4,4,4,-20", "2,4,4,4,0", "3,4,4,4,0"};
    assertThat(replay(log).events()).isEmpty();
    profile = profile.withBoard(profile.board().withShunt(0.002));
    Timeline timeline = replay(log);
    assertTimes(timeline, 1e-6, 1.16);
    assertThat(timeline.events().get(0).evidence()).startsWith("The current was 20 A.");
    assertThat(timeline.stillSet()).containsExactly("DOCF");
  }

  @Test
  void theProfilesThermistorGivesTheTemperatures() throws Exception {
    Board board = BoardPart.BETA.set(BoardPart.R25.set(profile.board(), "47k"), "4050");
    profile = profile.withBoard(board);
    for (String pair : List.of("COT=45C", "COTR=40C", "DOT=70C", "CUT=-5C", "DUT=-5C")) {
      profile = with(pair);
    }
    Timeline timeline =
        replay(
            CELLS + ",xt1_C,xt2_C",
            "0,4,4,4,38,44.7",
            "10,4,4,4,38,45.3",
            "20,4,4,4,38,40.3",
            "30,4,4,4,38,39.7",
            "40,4,4,4,38,38");
    assertThat(changes(timeline)).containsExactly("COTF set", "COTF cleared");
    assertTimes(timeline, 4 * SCAN, 10, 30);
  }

  @Test
  void aLogWithoutCurrentNeverLetsTheChipDozeOff() throws Exception {
    Timeline timeline = replay(CELLS, "0,4,4,4", "20000,4.3,4,4", "20010,4.3,4,4");
    assertTimes(timeline, 2 * SCAN, 20_001);
  }

  @Test
  void aPackAtRestSleepsAndACurrentWakesIt() throws Exception {
    Timeline timeline =
        replay(CELLS + ",current_A", "0,4,4,4,0.01", "20000,4,4,4,2", "20010,4,4,4,2");
    assertThat(changes(timeline)).containsExactly("IN_SLEEP set", "IN_SLEEP cleared");
    assertTimes(timeline, 1, (15 + 15 + 240) * 60, 20_000);
  }

  @Test
  void aDeadCellInTheFirstRowIsFlagged() throws Exception {
    assertThat(replay(CELLS, "0,4,0,4", "5,4,0,4").stillSet()).contains("UVF", "UVLOF");
  }

  @Test
  void aMissingReadingHoldsAndIsNoted() throws Exception {
    Rehearsal rehearsal =
        Rehearsal.ofLog(
            List.of(profile), log(CELLS, "0,,4,4", "1,4.3,4,4", "1.5,,4,4", "3,4,4,4"), false);
    assertTimes(rehearsal.timelines().get(0), 2 * SCAN, 2);
    assertThat(String.join(" ", rehearsal.notes()))
        .contains("no current", "25 °C", "missing from 1 row", "after 1 row");
  }

  @Test
  void aCurrentWithTheWrongSignIsNoticedAndCanBeInverted() throws Exception {
    Path log = log(CELLS + ",I (A)", "0,4,4,4,0", "1,3.9,3.9,3.9,20", "2,4,4,4,0", "3,4,4,4,0");
    assertThat(Rehearsal.ofLog(List.of(profile), log, false).notes())
        .anyMatch(note -> note.contains("sign"));
    Rehearsal inverted = Rehearsal.ofLog(List.of(profile), log, true);
    assertThat(inverted.notes()).noneMatch(note -> note.contains("sign"));
    assertThat(inverted.timelines().get(0).events()).isEmpty();
  }

  @Test
  void aLogThatCannotBeReplayedSaysWhy() {
    assertThatThrownBy(() -> replay("time_s,cell1_V", "0,4"))
        .hasMessageContainingAll("line 1", "has 1 cell, but the profile is for 3");
    assertThatThrownBy(() -> replay(CELLS, "0,4,4,4", "1e12,4,4,4"))
        .hasMessageContainingAll("line 3", "31 days");
    assertThatThrownBy(() -> replay(CELLS, "0,4,,4")).hasMessageContaining("no reading in any row");
  }

  @ParameterizedTest
  @CsvSource({
    "full-charge, OVF",
    "run-down, UVF",
    "short-circuit, DSCF",
    "hot-pack, DOTF",
    "open-wire, OWF"
  })
  void aScenarioTripsAndRecoversEveryShippedProfile(String scenario, String flag) throws Exception {
    for (String name : profile.chip().startingPoints()) {
      Profile shipped = ProfileFiles.shipped(profile.chip(), name);
      Timeline timeline = Rehearsal.ofScenario(List.of(shipped), scenario).timelines().get(0);
      assertThat(changes(timeline)).as(name).containsSubsequence(flag + " set", flag + " cleared");
      assertThat(timeline.stillSet()).as(name).isEmpty();
      assertThat(timeline.history().start()).isZero();
    }
  }

  @Test
  void twoProfilesGetTheSameRun() throws Exception {
    Rehearsal alone = Rehearsal.ofScenario(List.of(profile), "short-circuit");
    Rehearsal both = Rehearsal.ofScenario(List.of(profile, with("DSC=256mV")), "short-circuit");
    assertThat(both.timelines().get(0).events()).isEqualTo(alone.timelines().get(0).events());
    // 192 A is under the second profile's short-circuit limit, so its DOC acts, 160 ms later.
    assertThat(changes(both.timelines().get(1))).containsExactly("DOCF set", "DOCF cleared");
    assertThat(both.timelines().get(1).events().get(0).time()).isCloseTo(2.16, within(1e-6));
    assertThat(both.timelines().get(1).events().get(0).evidence())
        .startsWith("The current was 192 A.");
    assertThatThrownBy(() -> Rehearsal.ofScenario(List.of(profile, with("CELLS=4")), "rest"))
        .hasMessageContaining("cannot share a pack");
  }

  @Test
  void anySettingsGiveARunOrAClearRefusal() throws Exception {
    Random random = new Random(5);
    Field cells = profile.chip().map().setting("CELLS");
    for (String scenario : List.of("short-circuit", "hot-pack", "open-wire", "rest", "weak-cell")) {
      byte[] bytes = new byte[profile.image().size()];
      random.nextBytes(bytes);
      Profile odd = profile.withImage(Image.of(bytes).with(cells, 0xC3));
      assertThat(Rehearsal.ofScenario(List.of(odd), scenario).end()).isPositive();
    }
    assertThatThrownBy(() -> Rehearsal.ofScenario(List.of(with("CELLS=0x7F")), "rest"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("CELLS");
  }

  private Profile with(String assignment) throws InputException {
    String[] pair = assignment.split("=", 2);
    return ProfileEdits.set(profile, profile.chip().map().setting(pair[0]), pair[1]).profile();
  }

  private Path log(String... lines) throws IOException {
    return Files.write(folder.resolve("log.csv"), List.of(lines));
  }

  private Timeline replay(String... lines) throws IOException, InputException {
    return Rehearsal.ofLog(List.of(profile), log(lines), false).timelines().get(0);
  }

  private static List<String> changes(Timeline timeline) {
    return timeline.events().stream().map(FlagEvent::change).toList();
  }

  /** An event is never early, and at most {@code late} seconds late. */
  private static void assertTimes(Timeline timeline, double late, double... times) {
    assertThat(timeline.events()).hasSize(times.length);
    for (int i = 0; i < times.length; i++) {
      assertThat(timeline.events().get(i).time()).isBetween(times[i] - 1e-9, times[i] + late);
    }
  }
}
