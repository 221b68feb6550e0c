package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.service.programming.Interruptions.NEW;
import static org.cellbench.service.programming.Interruptions.failFrom;
import static org.cellbench.service.programming.Interruptions.kill;
import static org.cellbench.service.programming.Programming.OLD;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.nio.file.FileSystem;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.bridge.linux.EmulatedKernel;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.programming.Interruptions.Trial;
import org.cellbench.service.registers.WriteReport;
import org.junit.jupiter.api.Test;

/**
 * Breaks off a programming run behind Linux's hid_mcp2221: at every write of data, and at a spread
 * of the other transfers, among them the reads that follow a write of the pointer. With
 * -Dcellbench.stride=1 it takes them all.
 */
class KernelInterruptionTest {
  private static final int STRIDE = Integer.getInteger("cellbench.stride", 97);

  private static void throughout(Trial trial) throws Exception {
    List<byte[]> writes = new ArrayList<>();
    onAFreshBench(
        (bench, unused) -> {
          bench.fixture.hook = writes::add;
          assertThat(bench.program(NEW).outcome()).isEqualTo(WriteReport.Outcome.DONE);
        },
        0);
    assertThat(writes).hasSizeGreaterThan(300);
    for (int transfer = 1; transfer <= writes.size(); transfer++) {
      if (transfer % STRIDE == 0 || writes.get(transfer - 1).length > 1) {
        onAFreshBench(trial, transfer);
      }
    }
  }

  private static void onAFreshBench(Trial trial, int transfer) throws Exception {
    try (FileSystem disk = Jimfs.newFileSystem(Configuration.unix())) {
      Programming bench = new Programming(disk.getPath("/home"));
      bench.fixture.reachThrough(EmulatedKernel::mcp2221Rig);
      trial.run(bench, transfer);
    }
  }

  private static void restoreIfNoticed(Programming bench, int transfer) throws Exception {
    if (bench.noticesAnInterruptedRun()) {
      assertThat(bench.restore().outcome()).isEqualTo(WriteReport.Outcome.DONE);
    } else {
      try (Connection connection = bench.fixture.connect()) {
        connection.readRegisters();
      }
    }
    bench.assertHolds(OLD, "after transfer " + transfer);
  }

  @Test
  void afterAKillRestoreBringsBackEveryByte() throws Exception {
    throughout(
        (bench, transfer) -> {
          kill(bench, transfer);
          restoreIfNoticed(bench, transfer);
        });
  }

  @Test
  void afterAKillAndASecondBoardProgrammingAgainFinishesTheJob() throws Exception {
    throughout(
        (bench, transfer) -> {
          kill(bench, transfer);
          if (transfer % 2 == 0) {
            Programming second = new Programming(bench.fixture.connector.home().folder());
            second.fixture.reachThrough(EmulatedKernel::mcp2221Rig);
            assertThat(second.program(NEW).outcome()).isEqualTo(WriteReport.Outcome.DONE);
            second.assertHolds(NEW, "on the second board, after transfer " + transfer);
          }
          // A run that was killed after handing the chip back may have left nothing to do.
          assertThat(bench.program(NEW).outcome().good()).isTrue();
          bench.assertHolds(NEW, "after transfer " + transfer);
        });
  }

  @Test
  void afterAnUnplugRestoreBringsBackEveryByte() throws Exception {
    throughout(
        (bench, transfer) -> {
          failFrom(
              transfer,
              1,
              bench,
              write -> {
                throw new BusException(BusException.Kind.UNPLUGGED, "Gone.", "Plug it in.");
              });
          try {
            assertThat(bench.program(NEW).outcome()).isEqualTo(WriteReport.Outcome.FAILED);
          } catch (BusException beforeTheBackup) {
            assertThat(bench.eeprom()).isEqualTo(OLD);
          }
          restoreIfNoticed(bench, transfer);
        });
  }

  /** A chip that turns busy refuses the next write. It does not stop between that and a read. */
  @Test
  void refusalsEitherPassOrEndWithTheChipHandedBack() throws Exception {
    throughout(
        (bench, transfer) -> {
          boolean busy = transfer % 2 == 0;
          failFrom(
              transfer,
              3,
              bench,
              write -> {
                if (write.length > 0) {
                  throw busy ? BusException.addressNack(0x28) : BusException.dataNack(0x28);
                }
              });
          boolean done;
          try {
            done = bench.program(NEW).outcome().good();
          } catch (BusException beforeTheBackup) {
            done = false;
          }
          assertThat(done || !busy).as("a busy chip is waited for").isTrue();
          bench.assertHolds(done ? NEW : OLD, "after transfer " + transfer);
        });
  }

  @Test
  void aCancelLeavesTheOldSettingsOrTheNew() throws Exception {
    throughout(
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
