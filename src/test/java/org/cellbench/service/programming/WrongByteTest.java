package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.service.programming.Programming.OLD;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import org.cellbench.BareAdapter;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Progress;
import org.cellbench.profile.format.Backup;
import org.cellbench.profile.format.Occasion;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.registers.WriteReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spoils one byte of a job, in each of its reads in turn. */
class WrongByteTest {
  /** One bit of OVR, in the byte that the worn-eeprom fault holds. */
  private static final String ONE_BIT_OFF = OLD.replace("2A 1E D4 0D", "2A 1E D5 0D");

  private enum Spoil {
    FLIPPED,
    REPEATED
  }

  private interface Job {
    void run(Programming bench, Connection connection) throws Exception;
  }

  private static final class Wire {
    int reads;
    int last;
  }

  private static void atEveryRead(String options, Spoil spoil, Job job) throws Exception {
    for (int spoiled = 0, reads = 1; spoiled < reads; spoiled++) {
      try (FileSystem disk = Jimfs.newFileSystem(Configuration.unix())) {
        Programming bench = new Programming(disk.getPath("/home"), "volts=3.8" + options);
        Wire wire = new Wire();
        int nth = spoiled;
        I2cBus bus =
            (address, write, length) -> {
              byte[] read = bench.chip.i2c().transfer(address, write, length);
              boolean strikes = length > 0 && wire.reads++ == nth;
              for (int i = 0; i < length; i++) {
                if (strikes && i == Math.min(2, length - 1)) {
                  read[i] = (byte) (spoil == Spoil.FLIPPED ? read[i] ^ 1 : wire.last);
                }
                wire.last = read[i];
              }
              return read;
            };
        Connector connector =
            new Connector(
                bench.fixture.clock,
                bench.fixture.connector.home(),
                (target, time) -> new BareAdapter(bus));
        try (Connection connection = connector.connect(bench.fixture.target, TraceEntry.UNTRACED)) {
          job.run(bench, connection);
        }
        reads = wire.reads;
      }
    }
  }

  private static WriteReport program(Connection connection) throws Exception {
    Programmer programmer = new Programmer(connection);
    return programmer.run(
        programmer.plan(Programming.profile(ONE_BIT_OFF), Progress.NONE), false, Progress.NONE);
  }

  private static Job verifies(String inRegisters, String profile) {
    return (bench, connection) -> {
      bench.poke(0x02, Programming.profile(inRegisters).image().get(0x02));
      Verification result =
          new Programmer(connection).verify(Programming.profile(profile), Progress.NONE);
      assertThat(result.eeprom().settings()).hasToString(OLD);
      assertThat(result.matches()).isEqualTo(profile.equals(OLD));
      assertThat(result.findings()).isEmpty();
    };
  }

  @Test
  void itNeverReachesAVerdict() throws Exception {
    atEveryRead("", Spoil.REPEATED, verifies(OLD, OLD));
    atEveryRead("", Spoil.FLIPPED, verifies(OLD, ONE_BIT_OFF));
    atEveryRead("", Spoil.FLIPPED, verifies(ONE_BIT_OFF, OLD));
  }

  @Test
  void itNeverReachesABackup() throws Exception {
    atEveryRead(
        "",
        Spoil.FLIPPED,
        (bench, connection) -> {
          // Tuned registers must not vouch for a wrong byte that happens to equal theirs.
          bench.poke(0x02, 0xD5);
          Backup backup = Backup.open(program(connection).backup().orElseThrow());
          assertThat(backup.eeprom()).hasToString(OLD);
          assertThat(backup.registerSettings()).hasToString(ONE_BIT_OFF);
          assertThat(backup.userEeprom().bytes()).containsOnly(0);
          bench.assertHolds(ONE_BIT_OFF, "");
        });
  }

  /** In the review, the wrong byte may be just the one that the profile and the registers have. */
  @Test
  void norDoesItAfterAReviewThatOnlyCompared() throws Exception {
    String twoPages = ONE_BIT_OFF.replace("FF 18", "FE 18");
    int[] refusals = {0};
    atEveryRead(
        "",
        Spoil.FLIPPED,
        (bench, connection) -> {
          bench.poke(0x02, 0xD5);
          Programmer programmer = new Programmer(connection);
          WriteReport report = programmer.run(review(programmer, twoPages), false, Progress.NONE);
          if (report.outcome() == WriteReport.Outcome.REFUSED) {
            refusals[0]++;
            assertThat(bench.eeprom()).isEqualTo(OLD);
          } else {
            Backup backup = Backup.open(report.backup().orElseThrow());
            assertThat(backup.eeprom()).hasToString(OLD);
            assertThat(backup.userEeprom().bytes()).containsOnly(0);
            bench.assertHolds(twoPages, "");
          }
        });
    assertThat(refusals[0]).as("only for the read of a byte that is to change").isBetween(1, 2);
  }

  @Test
  void itNeverMakesAReviewSayThatNothingIsToDo() throws Exception {
    atEveryRead(
        "",
        Spoil.FLIPPED,
        (bench, connection) -> {
          bench.poke(0x02, 0xD5);
          assertThat(review(new Programmer(connection), ONE_BIT_OFF).pages()).containsExactly(0);
        });
  }

  @Test
  void aBoardThatIsSwappedDuringTheReviewIsNotWritten(@TempDir Path home) throws Exception {
    Programming bench = new Programming(home);
    Programming other = new Programming(home.resolve("other"));
    other.program(ONE_BIT_OFF);
    other.poke(0x02, 0xD4);
    try (Connection connection = bench.fixture.connect()) {
      Programmer programmer = new Programmer(connection);
      Plan plan = review(programmer, OLD.replace("2A 1E", "20 1E"));
      bench.fixture.board = other.chip;
      assertThat(programmer.run(plan, false, Progress.NONE).summary()).contains("changed since");
    }
    assertThat(other.eeprom()).isEqualTo(ONE_BIT_OFF);
  }

  private static Plan review(Programmer programmer, String hex) throws Exception {
    return programmer.planForReview(Programming.profile(hex), Occasion.UNKNOWN, Progress.NONE);
  }

  @Test
  void itNeverHidesAByteThatDidNotTakeItsWrite() throws Exception {
    atEveryRead(
        "&fault=worn-eeprom",
        Spoil.FLIPPED,
        (bench, connection) ->
            assertThat(program(connection).summary()).startsWith("Verify failed"));
  }
}
