package org.cellbench.ui.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.cellbench.Samples;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Chips;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;

/** Batch mode and the user EEPROM. */
class BatchWindowTest extends WindowFixture {
  private final AtomicReference<VirtualIsl94202> inFixture = new AtomicReference<>();
  private final AtomicInteger opened = new AtomicInteger();

  /** Like a real adapter, it can be open only once. */
  private Adapter fixture(Target target, Clock time) {
    assertThat(opened.incrementAndGet()).isOne();
    return new Adapter() {
      @Override
      public String description() {
        return "fixture";
      }

      @Override
      public I2cBus i2c() {
        return (address, write, length) ->
            Optional.ofNullable(inFixture.get())
                .orElseThrow(() -> BusException.addressNack(address))
                .i2c()
                .transfer(address, write, length);
      }

      @Override
      public void close() {
        opened.decrementAndGet();
      }
    };
  }

  private VirtualIsl94202 board(String options) {
    return VirtualIsl94202.open(Endpoint.parse("virtual:isl94202?" + options), clock);
  }

  private void start(String serial) {
    show(ScreenId.BATCH);
    type("#firstSerial", serial);
    press("#unloaded");
    press("#startBatch");
  }

  @Test
  void boardsPassAndFailAsTheyAreConnected() throws Exception {
    VirtualIsl94202 good = board("volts=3.3");
    open(
        new Connector(clock, home(), this::fixture),
        Optional.of(Target.of("mcp2221", Chips.byDefault())));
    awaitText("#link-state", "Failed");
    start("A07");
    awaitText("#link-state", "In a batch");
    assertThat(text("#verdict")).isEqualTo("Connect a board");
    assertThat(fx(find("#connect")::isDisabled)).isTrue();

    inFixture.set(good);
    awaitText("#verdict", "PASS  A07");
    inFixture.set(null);
    awaitText("#verdict", "Connect a board");
    inFixture.set(board("cells=4"));
    awaitText("#verdict", "FAIL");
    assertThat(text("#verdictDetail")).contains("4 cells");
    inFixture.set(null);
    awaitText("#verdict", "Connect a board");
    inFixture.set(board("volts=3.7"));
    awaitText("#verdict", "FAIL");
    assertThat(text("#verdictDetail")).contains("above OV");
    press("#stopBatch");

    awaitText("#verdictDetail", "1 passed, 2 failed");
    assertThat(opened).hasValue(0);
    assertThat(new String(good.eeprom(), 0x50, 4, UTF_8)).isEqualTo("A07\0");
    assertThat(Files.readAllLines(home().folder().resolve("batch.csv"))).hasSize(4);
  }

  @Test
  void aNumberWrittenByHandIsPassedOverByVirtualBoards() throws Exception {
    open("virtual:isl94202?cells=8");
    show(ScreenId.BATCH);
    press("#userEeprom");
    type("#user-hex", "01 02");
    assertThat(text("#user-outcome")).contains("has 8");
    type("#user-text", "B2");
    assertThat(text("#user-hex")).isEqualTo("42 32 00 00 00 00 00 00");
    press("#user-unloaded");
    press("Write");
    awaitText("#user-outcome", "verified");
    press("Close");
    EepromContents eeprom = onChip(connection -> connection.readEeprom(Progress.NONE));
    assertThat(eeprom.user()).hasToString("42 32 00 00 00 00 00 00");
    assertThat(eeprom.settings()).hasToString(Samples.FACTORY.replace("FF 83", "FF FF"));

    type("#firstSerial", "B");
    assertThat(text("#orderProblem")).contains("not a serial number");
    start("B1");
    awaitText("#verdict", "PASS  B1");
    find("#virtual-badge");
    show(ScreenId.COMPARE);
    choose("#rightSource", "Registers");
    awaitText("#noDifferences", "A batch is using the adapter");
    show(ScreenId.BATCH);
    press("#nextBoard");
    awaitText("#verdict", "PASS  B3");
    press("#stopBatch");
    await(() -> workbench.chipLink().status().get().connected());
  }
}
