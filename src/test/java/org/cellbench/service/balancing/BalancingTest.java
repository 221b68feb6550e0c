package org.cellbench.service.balancing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.cellbench.ChainChip;
import org.cellbench.bus.BusException;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.virtual.VirtualDevice;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Balancing that could not be stopped must not be kept alive by the polls that follow. */
class BalancingTest {
  @TempDir Path home;

  private final VirtualClock clock = new VirtualClock();
  private final Monitor monitor = new Monitor();

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void aDeviceThatComesBackFromAboveABreakIsStopped(ChainChip chip) throws Exception {
    VirtualDevice chain = chip.open(3, clock);
    Connector connector = new Connector(clock, new Home(home), (target, unused) -> chain);
    try (Connection connection =
        connector.connect(Target.of("ftdi", Chips.named(chip.id())), entry -> {})) {
      Balancing balancing = connection.balancing();
      balancing.start(
          balancing.plan(
              Balancer.Mode.MANUAL,
              List.of(new Balancer.Pick(0, 1, 0), new Balancer.Pick(2, 1, 0)),
              Map.of(),
              connection.read(connection.chip().assumedBoard())));
      assertThat(ChainChip.drainedDuring(chain, () -> watch(connection, 1))).containsExactly(0, 24);

      chain.inject("break-2", true);
      assertThat(watch(connection, 2).balancing().phase()).isEqualTo(Balancing.Phase.CUT_SHORT);
      assertThat(ChainChip.drainedDuring(chain, () -> watch(connection, 1))).doesNotContain(0);

      chain.inject("break-2", false);
      assertThat(watch(connection, 4).sample().devices()).hasSize(3);
      assertThat(ChainChip.drainedDuring(chain, () -> watch(connection, 2))).isEmpty();
    }
  }

  private Snapshot watch(Connection connection, int seconds) throws BusException {
    Snapshot last = null;
    for (int i = 0; i < seconds; i++) {
      clock.sleep(Duration.ofSeconds(1));
      last = monitor.next(connection, connection.chip().assumedBoard());
    }
    return last;
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void aManualRunThatEndsByItselfWasCutShort(ChainChip chip) throws Exception {
    VirtualDevice chain = chip.open(2, clock);
    Connector connector = new Connector(clock, new Home(home), (target, unused) -> chain);
    try (Connection connection =
        connector.connect(Target.of("ftdi", Chips.named(chip.id())), entry -> {})) {
      Balancing balancing = connection.balancing();
      balancing.start(
          balancing.plan(
              Balancer.Mode.MANUAL,
              List.of(new Balancer.Pick(1, 1, 0)),
              Map.of(),
              connection.read(connection.chip().assumedBoard())));
      clock.sleep(Duration.ofSeconds(40));
      assertThat(watch(connection, 1).balancing().phase()).isEqualTo(Balancing.Phase.CUT_SHORT);
    }
  }
}
