package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellbench.service.programming.Programming.OLD;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.Samples;
import org.cellbench.chip.Progress;
import org.cellbench.service.Fixture;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgrammerTest {
  /** OV 4.2 V and OVR 4.05 V: one page. */
  private static final String ONE_PAGE = OLD.replace("2A 1E D4 0D", "FF 1D 7F 0D");

  @TempDir Path home;

  @Test
  void aPageIsWrittenByTheDatasheetsProcedure() throws Exception {
    Programming bench = new Programming(home, "volts=3.3");
    List<String> writes = new ArrayList<>();
    List<Long> times = new ArrayList<>();
    bench.fixture.hook =
        write -> {
          if (write.length > 1) {
            writes.add(Numbers.hex(write));
            times.add(bench.fixture.clock.nanos());
          }
        };
    String target = OLD.replace("2A 1E D4 0D", "2A 1C 7F 0B");

    assertThat(bench.program(target).pagesWritten()).isOne();

    assertThat(writes)
        .containsSequence(
            "88 01",
            "87 04",
            "44 00",
            "45 00",
            "89 01",
            "00 2A",
            "00 2A",
            "01 1C",
            "02 7F",
            "03 0B",
            "89 00",
            "87 00",
            "44 AA 06",
            "88 00");
    int first = writes.indexOf("00 2A");
    for (int i = first; i < first + 5; i++) {
      assertThat(times.get(i + 1) - times.get(i)).isGreaterThanOrEqualTo(30_000_000);
    }
    assertThat(bench.chip.pageCommits()).isOne();
    bench.assertHolds(target, "");
  }

  @Test
  void theWritePhaseKeepsToTheFloorAndLeavesTheUserBytes() throws Exception {
    Programming bench = new Programming(home);
    String user = Fixture.userText(bench.chip);
    WriteReport report = bench.program(Samples.SEVEN_CELLS);
    // Only the page at 0x40, the internal temperature limits, is as from the factory.
    assertThat(report.pagesWritten()).isEqualTo(18);
    assertThat(report.writeSeconds()).isLessThanOrEqualTo(1.1 * 18 * 0.150);
    assertThat(Fixture.userText(bench.chip)).isEqualTo(user);
    bench.assertHolds(Samples.SEVEN_CELLS, "");

    assertThat(bench.program(Samples.SEVEN_CELLS).outcome())
        .isEqualTo(WriteReport.Outcome.NOTHING_TO_DO);
    assertThat(bench.chip.pageCommits()).isEqualTo(18);
  }

  @Test
  void aFactoryChipSetFor3CellsTakesA7CellProfile() throws Exception {
    Programming bench = new Programming(home, "volts=3.8&eeprom=factory");
    assertThat(bench.program(Samples.SEVEN_CELLS).outcome()).isEqualTo(WriteReport.Outcome.DONE);
    bench.assertHolds(Samples.SEVEN_CELLS, "after programming");
    bench.restore();
    bench.assertHolds(Samples.FACTORY, "after restoring");
  }

  @ParameterizedTest
  @CsvSource({
    "volts=3.8&load=2, Disconnect the load",
    "volts=3.8&charger=2, Disconnect the charger",
    "volts=4.27, OVLO (4.250 V) is already passed",
    "volts=2.15, UVLO (2.200 V) is already passed",
    "'volts=3.8,3.8,3.8,3.1,3.8,3.8,3.8', CELLF_PSD would raise PSD",
    "volts=3.8&temperature=75, must be free of faults"
  })
  void anUnfitPackIsRefusedAndLeftAsItWas(String pack, String reason) throws Exception {
    Programming bench = new Programming(home, pack);
    WriteReport report = bench.program(Samples.SEVEN_CELLS);
    assertThat(report.outcome()).isEqualTo(WriteReport.Outcome.REFUSED);
    assertThat(report.findings()).anyMatch(one -> one.isError() && one.text().contains(reason));
    assertThat(bench.chip.pageCommits()).isZero();
    bench.assertHolds(OLD, "");
  }

  @ParameterizedTest
  @CsvSource({"FF FF, loop in its power-on reset", "FF E7, no protection"})
  void aWrongCellCountReachesNeitherEepromNorRegisters(String cells, String reason)
      throws Exception {
    Programming bench = new Programming(home);
    String wrong = OLD.replace("FF EF", cells);
    for (WriteReport report : List.of(bench.program(wrong), bench.write(wrong))) {
      assertThat(report.findings()).anyMatch(one -> one.isError() && one.text().contains(reason));
    }
    bench.assertHolds(OLD, "");
  }

  @Test
  void aCellThatOnlyTheNewMaskMeasuresIsCheckedBeforeItCanRaisePsd() throws Exception {
    Programming bench = new Programming(home, "eeprom=factory&volts=3.9,3.9,3.9,4.3,3.9,3.9,3.9");
    assertThat(bench.write(Samples.SEVEN_CELLS).outcome()).isEqualTo(WriteReport.Outcome.REFUSED);
    bench.assertHolds(Samples.FACTORY, "");
  }

  @Test
  void aFaultThatComesFromTheOldSettingsDoesNotBarTheNew() throws Exception {
    Programming bench = new Programming(home, "volts=2.6");
    // UV 2.4 V and UVR 2.5 V.
    String lower = OLD.replace("FF 18 FF 09", "00 18 55 08");
    assertThat(bench.chip.registers()[0x80] & 0x04).as("UVF").isNotZero();
    assertThat(bench.program(lower).outcome()).isEqualTo(WriteReport.Outcome.DONE);
    bench.assertHolds(lower, "");
  }

  @Test
  void aNoisyBusNeverBecomesAByteOfABackup() throws Exception {
    Programming bench = new Programming(home, "volts=3.8&fault=noisy-bus");
    for (int round = 0; round < 10; round++) {
      assertThat(bench.program(Samples.SEVEN_CELLS).outcome()).isEqualTo(WriteReport.Outcome.DONE);
      bench.assertHolds(Samples.SEVEN_CELLS, "in round " + round);
      bench.restore();
      bench.assertHolds(OLD, "in round " + round);
    }
  }

  @Test
  void aWatchdogThatExpiresCannotFakeAVerify() throws Exception {
    Programming bench = new Programming(home);
    boolean[] slept = {false};
    bench.fixture.hook =
        write -> {
          if (Numbers.hex(write).equals("00 FF") && !slept[0]) {
            slept[0] = true;
            bench.fixture.clock.sleep(Duration.ofSeconds(40));
          }
        };
    WriteReport report = bench.program(ONE_PAGE);
    assertThat(report.outcome()).isEqualTo(WriteReport.Outcome.FAILED);
    assertThat(report.summary()).contains("watchdog");
    bench.assertHolds(OLD, "");
  }

  @Test
  void eeenLeftSetIsClearedAndAnotherHostsOverrideIsKept() throws Exception {
    Programming bench = new Programming(home);
    bench.poke(0x87, 0x40);
    bench.poke(0x89, 0x01);
    try (Connection connection = bench.fixture.connect()) {
      assertThat(connection.foundState()).hasSize(2);
      assertThatThrownBy(() -> bench.program(ONE_PAGE)).hasMessageContaining("Another host");
      assertThat(Fixture.runningState(bench.chip)).isEqualTo(OLD + " / 40 00 00");

      connection.ignoreOtherHosts(true);
      Programmer programmer = new Programmer(connection);
      Plan plan = programmer.plan(Programming.profile(ONE_PAGE), Progress.NONE);
      assertThat(programmer.run(plan, true, Progress.NONE).outcome())
          .isEqualTo(WriteReport.Outcome.DONE);
    }
    assertThat(Fixture.runningState(bench.chip)).isEqualTo(ONE_PAGE + " / 40 00 00");
  }

  @Test
  void aWatchdogOf0SecondsIsBorrowedAndReturned() throws Exception {
    Programming bench = new Programming(home);
    String noWatchdog = OLD.replace("0F FC", "0F 04");
    bench.program(noWatchdog);
    bench.assertHolds(noWatchdog, "");
    bench.restore();
    bench.assertHolds(OLD, "");
  }

  @Test
  void aBackupNeverLandsOnAnotherBoard() throws Exception {
    Programming first = new Programming(home.resolve("a"));
    first.program(ONE_PAGE);
    Programming other = new Programming(home.resolve("b"));
    other.program(Samples.SEVEN_CELLS);
    first.fixture.board = first.fixture.newBoard("cells=6");

    assertThatThrownBy(first::restore).hasMessageContaining("another board's");
    assertThat(first.fixture.board.pageCommits()).isZero();
  }

  @Test
  void aBoardSwappedDuringTheReviewIsNotWritten() throws Exception {
    Programming bench = new Programming(home);
    try (Connection connection = bench.fixture.connect()) {
      Programmer programmer = new Programmer(connection);
      Plan plan = programmer.plan(Programming.profile(ONE_PAGE), Progress.NONE);
      bench.fixture.board = bench.fixture.newBoard("cells=6");
      bench.fixture.clock.sleep(Duration.ofSeconds(20));
      assertThat(programmer.run(plan, false, Progress.NONE).summary()).contains("has changed");
    }
    assertThat(bench.fixture.board.pageCommits()).isZero();
  }

  @Test
  void withNowhereToKeepABackupNothingIsWritten() throws Exception {
    Programming bench = new Programming(Files.createFile(home.resolve("a-file")));
    assertThatThrownBy(() -> bench.program(ONE_PAGE)).hasMessageContaining("CELLBENCH_HOME");
    bench.assertHolds(OLD, "");
  }

  @Test
  void anUnreadablePageIsWrittenAgain() throws Exception {
    Programming bench = new Programming(home, "volts=3.8&fault=eeprom-two-bit");
    assertThat(bench.program(OLD).pagesWritten()).isOne();
    assertThat(bench.chip.injected()).isEmpty();
    bench.assertHolds(OLD, "");
  }
}
