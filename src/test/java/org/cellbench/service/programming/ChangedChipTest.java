package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.cellbench.BareAdapter;
import org.cellbench.Samples;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.home.Home;
import org.cellbench.units.Numbers;
import org.cellbench.virtual.frontend.VirtualFrontEnd;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What was true of a chip when it was connected is not taken for true ever after. */
class ChangedChipTest {
  @TempDir Path home;

  @Test
  void aFrontEndPutInThePlaceOfAnIsl94202IsNotWrittenTo() throws Exception {
    VirtualClock clock = new VirtualClock();
    I2cBus protector = VirtualIsl94202.open(Endpoint.parse("virtual:isl94202"), clock).i2c();
    I2cBus frontEnd = VirtualFrontEnd.open(Endpoint.parse("virtual:isl94208"), clock).i2c();
    AtomicReference<I2cBus> board = new AtomicReference<>(protector);
    List<String> writes = new ArrayList<>();
    I2cBus cable =
        (address, write, length) -> {
          if (board.get() == null) {
            throw BusException.addressNack(address);
          }
          if (write.length > 1) {
            writes.add(Numbers.hex(write));
          }
          return board.get().transfer(address, write, length);
        };
    try (Connection connection =
        new Connector(clock, new Home(home), (target, time) -> new BareAdapter(cable))
            .connect(Target.of("mcp2221", Chips.byDefault()), TraceEntry.UNTRACED)) {
      board.set(null);
      assertThatThrownBy(connection::readRegisters).isInstanceOf(BusException.class);
      board.set(frontEnd);
      connection.readRegisters();

      assertThatThrownBy(() -> connection.readEeprom(Progress.NONE))
          .isInstanceOf(BusException.class);
      assertThat(writes).isEmpty();
      assertThat(connection.doubted()).isTrue();

      board.set(protector);
      connection.readRegisters();
      assertThat(connection.doubted()).isFalse();
    }
  }

  @Test
  void aStoppedScanIsReportedWheneverItIsThere() throws Exception {
    Programming bench = new Programming(home);
    try (Connection connection = bench.fixture.connect()) {
      bench.poke(0x87, 0x04);
      connection.ignoreOtherHosts(true);
      Programmer programmer = new Programmer(connection);
      Plan plan = programmer.plan(Programming.profile(Samples.SEVEN_CELLS), Progress.NONE);

      assertThat(plan.findings()).anyMatch(finding -> finding.problem().contains("UC_SCAN"));

      connection.takeover().makeAutomatic();
      connection.readRegisters();
      assertThat(connection.foundState()).isEmpty();
    }
  }
}
