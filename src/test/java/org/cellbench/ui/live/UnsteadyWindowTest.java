package org.cellbench.ui.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import org.cellbench.bridge.SlowBench;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

class UnsteadyWindowTest extends WindowFixture {
  @Test
  void aSwingingCellStaysOnTheScreenAndIsNamed() throws Exception {
    SlowBench bench = new SlowBench(clock, "");
    bench.change = SlowBench.swingOfCell3(read -> read % 2 * -SlowBench.HALF_A_VOLT);
    open(
        new Connector(clock, home(), (target, unused) -> bench.open()),
        Optional.of(Target.of("sc18im:COM3", Chips.byDefault())));
    awaitText("#link-state", "Connected");
    show(ScreenId.LIVE);
    pass(Duration.ofSeconds(1));
    awaitText("#states", "Unsteady: cell 3");
    assertThat(text("#cell-bars")).containsOnlyOnce("~");
  }
}
