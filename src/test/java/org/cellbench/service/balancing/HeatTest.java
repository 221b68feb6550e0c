package org.cellbench.service.balancing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.cellbench.ChainChip;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Control;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.virtual.VirtualDevice;
import org.cellbench.virtual.VirtualDevices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** No profile is written here, so no alert of the chip's own is at these temperatures. */
class HeatTest extends CommandLineFixture {
  private final Monitor monitor = new Monitor();
  private VirtualDevice bench;

  private Connection connect(String target) throws Exception {
    Endpoint uri = Endpoint.parse("virtual:" + target);
    bench = VirtualDevices.open(uri, clock);
    return new Connector(clock, new Home(folder), (unused, same) -> bench)
        .connect(Target.of("virtual:" + target, Chips.named(uri.target())), entry -> {});
  }

  private Snapshot later(Connection connection) throws Exception {
    clock.sleep(Duration.ofSeconds(1));
    return monitor.next(connection, connection.chip().assumedBoard());
  }

  @Test
  void aHotDieIsNotPutDownToTheThermistor() {
    assertThat(run("balance -c virtual:max17843?fault=hot-die 1:1 --for 1s").exits(1).toString())
        .contains("The die (ITEMP)", "fewer cells")
        .doesNotContain("If the reading is wrong");
  }

  @ParameterizedTest
  @CsvSource({
    "isl94212, 65, 60, Thermistor",
    "max17843, 65, 60, Thermistor AIN1",
    "max17843?link=uart, 95, 60, Thermistor AIN1",
    "isl94212, 104, 125, The die",
    "max17843?link=uart, 104, 125, The die",
    "max17843, -60, 60, AIN1 can no longer be read"
  })
  void aRunEndsOnTheMeasuredTemperature(String target, double celsius, String hottest, String why)
      throws Exception {
    try (Connection connection = connect(target)) {
      Balancing balancing = connection.balancing();
      balancing.start(
          balancing.plan(
              Balancer.Mode.MANUAL,
              List.of(new Balancer.Pick(1, 1, 0)),
              hottest.equals("60") ? Map.of() : Map.of("hottest", hottest + "C"),
              connection.read(connection.chip().assumedBoard())));
      bench.pack().setCelsius(55);
      assertThat(later(connection).balancing().active()).isTrue();

      bench.pack().setCelsius(celsius);

      Balancing.Status end = later(connection).balancing();
      assertThat(end.phase()).isEqualTo(Balancing.Phase.CUT_SHORT);
      assertThat(end.message()).contains(why, "stopped");
      assertThat(ChainChip.drainedIn(bench, clock, 2)).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void aHotPackIsRefusedUnlessTheLimitIsRaised(ChainChip chip) {
    String balance = "balance -c virtual:" + chip.id() + "?temperature=65 1:3 --for 1s";

    assertThat(run(balance).exits(1).err()).contains("too hot", "60 °C", "Nothing was started");
    run(balance + " --set hottest=70C").exits(0);
  }

  @ParameterizedTest
  @CsvSource({"isl94202, 65", "isl94208, 48", "isl9216, 48"})
  void aSwitchClosedByHandOpensInHeatAndStaysOpen(String chip, double celsius) throws Exception {
    try (Connection connection = connect(chip)) {
      Control.Item item =
          connection.takeover().control().items(connection.readRegisters()).stream()
              .filter(one -> one.id().equals("CB2"))
              .findFirst()
              .orElseThrow();
      assertThat(connection.takeover().apply(item, "on").obeyed()).isTrue();
      assertThat(ChainChip.drainedDuring(bench, () -> later(connection))).containsExactly(1);

      bench.pack().setCelsius(celsius);

      assertThat(later(connection).balancing().message()).contains("XT1", "too hot", "stopped");
      assertThat(connection.takeover().apply(item, "on").message()).contains("not turned on");
      assertThat(ChainChip.drainedIn(bench, clock, 2)).isEmpty();
    }
  }

  @Test
  void controlMeasuresAThermistorThatTheChipNoLongerScans() throws Exception {
    connect("isl94208?temperature=48").close();
    bench.i2c().transfer(0x28, new byte[] {8, (byte) 0x80}, 0);
    bench.i2c().transfer(0x28, new byte[] {7, (byte) 0x80}, 0);
    plugIn((unused, same) -> bench);

    assertThat(run("control -c virtual:isl94208 CB1=on --for 1min").exits(1).err())
        .contains("45 °C", "Balancing was stopped");
    assertThat(clock.nanos()).isLessThan(5_000_000_000L);
  }
}
