package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Progress;
import org.cellbench.chip.TestResult;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scan command has no reply, and a restart no flag: neither loss may go unnoticed. */
class UnnoticedLossTest extends ChainFixture {
  @ParameterizedTest
  @CsvSource({
    "F3 10 0A, open-wire, Sense wires",
    "F3 08 04, multiplexer, Multiplexer",
    "F3 04 03, open-vss, VSS wire"
  })
  void aSelfTestWhoseScanWasDamagedStillCatchesItsFaultAndNoOther(
      String scan, String fault, String test) throws Exception {
    connect("devices=3&faulty=2&fault=" + fault);
    tap.commands =
        command -> {
          if (!Numbers.hex(command).equals(scan)) {
            return command;
          }
          tap.commands = UnaryOperator.identity();
          return new byte[] {command[0], command[1], (byte) (command[2] ^ 1)};
        };
    assertThat(driver.selfTests().orElseThrow().run(BOARD, Progress.NONE))
        .filteredOn(result -> result.verdict() == TestResult.Verdict.FAIL)
        .extracting(TestResult::device, TestResult::name)
        .containsExactly(tuple(1, test));
  }

  @Test
  void aRestartWhileBalancingPutsItsSettingsBackIsFlagged() throws Exception {
    connect("devices=3&faulty=2");
    write("OVL=3.65V");
    Balancer balancer = driver.balancer().orElseThrow();
    balancer.start(
        new Balancer.Request(Balancer.Mode.MANUAL, List.of(new Balancer.Pick(1, 3, 0)), Map.of()),
        driver.read(BOARD));
    tap.replies =
        (command, reply) -> {
          // Scan Inhibit to device 2, with which the writing begins.
          if (command.startsWith("23 1C")) {
            tap.replies = (unused, next) -> next;
            chip.inject("reset", true);
          }
          return reply;
        };
    balancer.stop();
    assertThat(faults()).containsExactly(List.of(), List.of("LOST"), List.of());
  }
}
