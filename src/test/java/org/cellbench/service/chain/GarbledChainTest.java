package org.cellbench.service.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.cellbench.ChainChip;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.PacedSpi;
import org.cellbench.bus.SpiBus;
import org.cellbench.bus.UartBus;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.service.balancing.Balancing;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.virtual.VirtualDevice;
import org.cellbench.virtual.VirtualDevices;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever bytes a chain's bus gives, work ends in a result or in an error that says what to do.
 */
class GarbledChainTest {
  private static final int MOST_TRANSFERS = 2_000_000;

  @TempDir Path home;
  private final VirtualClock clock = new VirtualClock();
  private Random random;
  private int oneIn;
  private int transfers;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "isl94212?devices=1",
        "isl94212?devices=3",
        "max17843?devices=2",
        "max17843?devices=2&link=uart"
      })
  void randomAndTruncatedRepliesNeverCrashOrHang(String uri) throws Exception {
    int failures = 0;
    for (int seed = 0; seed < 12; seed++) {
      random = new Random(seed);
      transfers = 0;
      int often = List.of(1, 2, 5, 30).get(seed % 4);
      // Most runs get to connect, so that the damage also reaches what follows.
      oneIn = seed % 3 == 0 ? often : Integer.MAX_VALUE;
      VirtualDevice chain = VirtualDevices.open(Endpoint.parse("virtual:" + uri), clock);
      Connector connector =
          new Connector(clock, new Home(home), (target, unused) -> garbling(Adapter.class, chain));
      Chip chip = Chips.named(uri.substring(0, uri.indexOf('?')));
      try (Connection connection = connector.connect(Target.of("ftdi", chip), entry -> {})) {
        oneIn = often;
        work(connection, seed / 4 % 3);
      } catch (BusException e) {
        assertThat(e.problem()).isNotBlank();
        assertThat(e.nextStep()).isNotBlank();
        failures++;
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(".");
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
      clock.sleep(Duration.ofSeconds(61));
      assertThat(ChainChip.drainedIn(chain, clock, 1)).as("seed %s", seed).isEmpty();
    }
    assertThat(failures).isPositive();
  }

  private static void work(Connection connection, int job) throws BusException, InputException {
    Board board = connection.chip().assumedBoard();
    Readout now = connection.read(board);
    Balancing balancing = connection.balancing();
    switch (job) {
      case 0 ->
          balancing.start(
              balancing.plan(
                  Balancer.Mode.MANUAL, List.of(new Balancer.Pick(0, 1, 0)), Map.of(), now));
      case 1 -> ChainState.identify(connection);
      default -> SelfTestReport.run(connection, board, Progress.NONE);
    }
    new Monitor().next(connection, board).explain(Optional.empty());
  }

  private <T> T garbling(Class<T> type, T target) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> {
              assertThat(++transfers < MOST_TRANSFERS).as("the work ends").isTrue();
              try {
                // On plain SPI the host sets the length of what comes back.
                boolean mayShrink = !List.of("batch", "exchange").contains(method.getName());
                return garbled(method.invoke(target, arguments), mayShrink);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  private Object garbled(Object result, boolean mayShrink) {
    if (result instanceof SpiBus bus) {
      return garbling(SpiBus.class, bus);
    } else if (result instanceof PacedSpi bus) {
      return garbling(PacedSpi.class, bus);
    } else if (result instanceof UartBus bus) {
      return garbling(UartBus.class, bus);
    } else if (result instanceof Optional<?> maybe) {
      return maybe.map(one -> garbled(one, mayShrink));
    } else if (result instanceof List<?> replies) {
      return replies.stream().map(one -> garbled(one, mayShrink)).toList();
    } else if (result instanceof byte[] bytes && bytes.length > 0 && random.nextInt(oneIn) == 0) {
      int sound = random.nextInt(bytes.length);
      byte[] noise = new byte[mayShrink && random.nextBoolean() ? sound : bytes.length];
      random.nextBytes(noise);
      System.arraycopy(bytes, 0, noise, 0, sound);
      return noise;
    }
    return result;
  }
}
