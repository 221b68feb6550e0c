package org.cellbench.ui.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.cellbench.bus.BusException;
import org.cellbench.service.proving.Proving;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

/** The wizard's last step, and the batch's tick box. */
class ProofWindowTest extends WindowFixture {
  private void prove() {
    press("#proofConfirm");
    press("#startProof");
  }

  @Test
  void aBrokenBoardFailsAndABatchProvesEach() throws Exception {
    open("virtual:isl94202?volts=3.3");
    show(ScreenId.PROGRAM);
    onChip(
        connection -> {
          connection.bench().orElseThrow().inject("ov-never-trips", true);
          return true;
        });
    press("#proveOnly");
    prove();
    awaitText("#proofHeadline", "The board failed");
    assertThat(text("#proofDetails")).contains("OVF was not set", "The current limits");
    press("#proofDone");

    show(ScreenId.BATCH);
    press("#proveEach");
    press("#unloaded");
    press("#startBatch");
    awaitText("#verdictDetail", "Every provable protection acted");
  }

  @Test
  void aProofThatALostContactBrokeOffIsMendedWhenTheChipIsBack() throws Exception {
    Proving bench = new Proving(home().folder(), "volts=3.8");
    bench.checkedBelow = 0x80;
    AtomicInteger pullAtWrite = new AtomicInteger();
    AtomicBoolean unplugged = new AtomicBoolean();
    bench.hook =
        write -> {
          if (write.length > 1 && pullAtWrite.decrementAndGet() == 0) {
            unplugged.set(true);
          }
          if (unplugged.get()) {
            throw BusException.addressNack(0x28);
          }
        };
    open(bench.fixture.connector, Optional.of(bench.fixture.target));
    await(() -> workbench.chipLink().status().get().connected());
    show(ScreenId.PROGRAM);
    press("#proveOnly");
    pullAtWrite.set(5);
    prove();
    awaitText("#proofHeadline", "broken off");

    unplugged.set(false);
    await(() -> workbench.chipLink().notices().shown().toString().contains("now put back"));
    boolean mended = onChip(connection -> bench.holdsItsSettings());
    assertThat(mended).isTrue();
  }
}
