package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.service.programming.Interruptions.NEW;
import static org.cellbench.service.programming.Interruptions.failFrom;
import static org.cellbench.service.programming.Interruptions.kill;
import static org.cellbench.service.programming.Programming.OLD;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.nio.file.FileSystem;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.programming.Interruptions.Trial;
import org.cellbench.service.registers.WriteReport;
import org.junit.jupiter.api.Test;

/** Breaks off a programming run at each of its transfers in turn. */
class InterruptionTest {

  /** The journals are kept in memory, since thousands of runs would wait on the disk. */
  private static void atEveryTransfer(Trial trial) throws Exception {
    int[] transfers = {0};
    onAFreshBench(
        (bench, unused) -> {
          bench.fixture.hook = write -> transfers[0]++;
          bench.program(NEW);
        },
        0);
    assertThat(transfers[0]).isGreaterThan(300);
    for (int transfer = 1; transfer <= transfers[0]; transfer++) {
      onAFreshBench(trial, transfer);
    }
  }

  private static void onAFreshBench(Trial trial, int transfer) throws Exception {
    try (FileSystem disk = Jimfs.newFileSystem(Configuration.unix())) {
      trial.run(new Programming(disk.getPath("/home")), transfer);
    }
  }

  private static void restoreIfNoticed(Programming bench, int transfer) throws Exception {
    if (bench.noticesAnInterruptedRun()) {
      assertThat(bench.restore().outcome()).isEqualTo(WriteReport.Outcome.DONE);
      assertThat(bench.noticesAnInterruptedRun()).isFalse();
    } else {
      // With no journal the run had only been reading, and the next read deselects the EEPROM.
      try (Connection connection = bench.fixture.connect()) {
        connection.readRegisters();
      }
    }
    bench.assertHolds(OLD, "after transfer " + transfer);
  }

  @Test
  void afterAKillRestoreBringsBackEveryByte() throws Exception {
    atEveryTransfer(
        (bench, transfer) -> {
          kill(bench, transfer);
          restoreIfNoticed(bench, transfer);
        });
  }

  @Test
  void afterAKillProgrammingAgainFinishesTheJobAndKeepsTheFirstBackup() throws Exception {
    atEveryTransfer(
        (bench, transfer) -> {
          kill(bench, transfer);
          if (transfer % 3 == 1) {
            bench.fixture.clock.sleep(Duration.ofMinutes(1));
          } else if (transfer % 3 == 2) {
            bench.chip.powerCycle();
            bench.fixture.clock.sleep(Duration.ofSeconds(5));
          }
          assertThat(bench.program(NEW).outcome()).isEqualTo(WriteReport.Outcome.DONE);
          bench.assertHolds(NEW, "after transfer " + transfer);
          bench.restore();
          bench.assertHolds(OLD, "restored after transfer " + transfer);
        });
  }

  @Test
  void afterAnUnplugRestoreBringsBackEveryByte() throws Exception {
    atEveryTransfer(
        (bench, transfer) -> {
          failFrom(
              transfer,
              Integer.MAX_VALUE,
              bench,
              write -> {
                throw new BusException(BusException.Kind.UNPLUGGED, "Gone.", "Plug it in.");
              });
          try {
            WriteReport report = bench.program(NEW);
            assertThat(report.outcome()).isEqualTo(WriteReport.Outcome.FAILED);
            assertThat(report.summary()).contains("cellbench restore");
          } catch (BusException beforeTheBackup) {
            assertThat(bench.eeprom()).isEqualTo(OLD);
          }
          bench.fixture.hook = write -> {};
          restoreIfNoticed(bench, transfer);
        });
  }

  @Test
  void nacksEitherPassOrEndWithTheChipHandedBack() throws Exception {
    Set<Boolean> endings = new HashSet<>();
    atEveryTransfer(
        (bench, transfer) -> {
          failFrom(
              transfer,
              3,
              bench,
              write -> {
                throw BusException.dataNack(0x28);
              });
          boolean done;
          try {
            done = bench.program(NEW).outcome().good();
          } catch (BusException beforeTheBackup) {
            done = false;
          }
          endings.add(done);
          bench.assertHolds(done ? NEW : OLD, "after transfer " + transfer);
        });
    assertThat(endings).containsExactlyInAnyOrder(true, false);
  }

  @Test
  void aCancelLeavesTheOldSettingsOrTheNewButNeverAMix() throws Exception {
    atEveryTransfer(
        (bench, transfer) -> {
          boolean[] asked = {false};
          failFrom(transfer, 1, bench, write -> asked[0] = true);
          WriteReport report =
              bench.program(
                  NEW,
                  new Progress() {
                    @Override
                    public void report(String step, double fraction) {}

                    @Override
                    public boolean cancelled() {
                      return asked[0];
                    }
                  });
          assertThat(report.outcome())
              .isIn(WriteReport.Outcome.DONE, WriteReport.Outcome.CANCELLED);
          bench.assertHolds(report.outcome().good() ? NEW : OLD, "after transfer " + transfer);
        });
  }
}
