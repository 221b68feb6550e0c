package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellbench.service.programming.Programming.OLD;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.service.Fixture;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.home.Home;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.service.registers.WriteReport.Outcome;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A journal stays with its board, whatever other boards share the home folder. */
class SecondBoardTest {
  /** Three pages: OV and OVR; OVLO and UVLO; the options, with CELLF_PSD. */
  static final String NEW =
      OLD.replace("2A 1E D4 0D", "FF 1D 7F 0D")
          .replace("7F 0E 00 06", "2A 0E 55 07")
          .replace("EF 00 40", "EF 80 40");

  /** UVR a little higher. */
  private static final String OTHER = OLD.replace("FF 18 FF 09", "FF 18 10 0A");

  @TempDir Path home;

  /** Kills a run as it is about to make this write. */
  static void killAt(Programming bench, String write, String settings) {
    bench.fixture.hook =
        bytes -> {
          if (Numbers.hex(bytes).equals(write)) {
            throw new Fixture.Kill();
          }
        };
    assertThatThrownBy(() -> bench.program(settings)).isInstanceOf(Fixture.Kill.class);
    bench.fixture.hook = bytes -> {};
  }

  /** Reads change nothing, so breaking off at each write leaves every state that there is. */
  @ParameterizedTest
  @ValueSource(strings = {"kill, restore", "kill, program", "kill, power-cycle", "unplug, restore"})
  void aBoardIsMendedAfterAFreshOneWasProgrammed(String how) throws Exception {
    int nth = 1;
    while (mendedAfterBreakingAt(nth, how)) {
      nth++;
    }
    assertThat(nth).isGreaterThan(30);
  }

  private static boolean mendedAfterBreakingAt(int nth, String how) throws Exception {
    try (FileSystem disk = Jimfs.newFileSystem(Configuration.unix())) {
      Programming a = new Programming(disk.getPath("/home"));
      Programming b = new Programming(disk.getPath("/home"));
      if (!brokenOff(a, nth, how.startsWith("kill"))) {
        return false;
      }
      String when = "after write " + nth;
      assertThat(b.noticesAnInterruptedRun()).as(when).isFalse();
      assertThat(b.program(NEW).outcome()).isEqualTo(Outcome.DONE);
      b.assertHolds(NEW, when);
      if (how.endsWith("power-cycle")) {
        a.chip.powerCycle();
        a.fixture.clock.sleep(Duration.ofSeconds(5));
      }
      if (!how.endsWith("restore")) {
        assertThat(a.program(NEW).outcome().good()).as(when).isTrue();
        a.assertHolds(NEW, when);
      }
      // Before its journal, a run has only been reading.
      if (nth > 2 || !how.endsWith("restore")) {
        assertThat(a.restore().outcome().good()).as(when).isTrue();
        a.assertHolds(OLD, when);
      }
      assertThat(a.noticesAnInterruptedRun()).as(when).isFalse();
      return true;
    }
  }

  private static boolean brokenOff(Programming bench, int nth, boolean killed) throws Exception {
    int[] writes = {0};
    bench.fixture.hook =
        write -> {
          if ((writes[0] += write.length > 1 ? 1 : 0) >= nth) {
            if (killed) {
              throw new Fixture.Kill();
            }
            throw new BusException(BusException.Kind.UNPLUGGED, "Gone.", "Plug it in.");
          }
        };
    try {
      return !bench.program(NEW).outcome().good();
    } catch (Fixture.Kill | BusException broken) {
      return true;
    } finally {
      bench.fixture.hook = write -> {};
    }
  }

  @Test
  void twoInterruptedBoardsEachFindTheirOwnJournal() throws Exception {
    Programming a = new Programming(home);
    Programming b = new Programming(home);
    a.write(OTHER);
    killAt(a, "00 FF", NEW);
    killAt(b, "48 FF", NEW);

    a.restore();
    assertThat(a.eeprom()).isEqualTo(OLD);
    assertThat(Fixture.runningState(a.chip)).isEqualTo(OTHER + " / 00 00 00");
    b.restore();
    b.assertHolds(OLD, "");
  }

  @Test
  void aFreshBoardWithTheProfileInItsRegistersLeavesTheJournalAlone() throws Exception {
    Programming a = new Programming(home);
    Programming b = new Programming(home);
    killAt(a, "00 FF", NEW);
    b.write(NEW);
    b.program(NEW);
    assertThat(a.noticesAnInterruptedRun()).isTrue();
    a.restore();
    a.assertHolds(OLD, "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"FF 1D 7F 0D", "10 1E 00 0D"})
  void aBoardThatHappensToFitThePagesLeavesTheJournalAlone(String firstPage) throws Exception {
    Programming a = new Programming(home);
    Programming b = new Programming(home);
    killAt(a, "00 FF", NEW);
    b.program(OLD.replace("2A 1E D4 0D", firstPage));
    assertThat(b.noticesAnInterruptedRun()).isFalse();
    b.program(OTHER);

    a.restore();
    a.assertHolds(OLD, "");
  }

  @Test
  void aRestoreThatCouldBeEitherBoardsSaysSo() throws Exception {
    Programming a = new Programming(home);
    Programming b = new Programming(home);
    killAt(a, "88 00", NEW);
    b.program(OTHER);
    b.program(NEW);
    assertThat(b.restore().findings()).anyMatch(one -> one.text().contains("name its backup"));
    b.assertHolds(OTHER, "");
  }

  @Test
  void aRunOnAnotherFixtureTakesNeitherTheJournalNorTheBackup() throws Exception {
    Programming a = new Programming(home);
    Programming b = new Programming(home);
    onSecondFixture(b, Optional.of(OTHER));
    a.program(
        NEW,
        (step, fraction) -> {
          if (step.equals("Writing the EEPROM") && fraction == 0) {
            onSecondFixture(b, Optional.of(NEW));
          }
        });
    assertThat(Home.jsonFiles(new Home(home).journals())).hasSize(2);

    a.restore();
    a.assertHolds(OLD, "on the first fixture");
    onSecondFixture(b, Optional.empty());
    b.assertHolds(OTHER, "on the second");
  }

  private static void onSecondFixture(Programming bench, Optional<String> settings) {
    Target second = Target.of("mcp2221:0002", Chips.byDefault());
    try (Connection connection = bench.fixture.connector.connect(second, TraceEntry.UNTRACED)) {
      Programmer programmer = new Programmer(connection);
      Plan plan =
          settings.isPresent()
              ? programmer.plan(Programming.profile(settings.get()), Progress.NONE)
              : programmer.planRestore(Optional.empty(), Progress.NONE);
      WriteReport report = programmer.run(plan, false, Progress.NONE);
      assertThat(report.outcome()).isEqualTo(Outcome.DONE);
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
