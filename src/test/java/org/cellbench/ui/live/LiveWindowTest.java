package org.cellbench.ui.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TabPane;
import org.cellbench.bridge.EmulatedAdapters;
import org.cellbench.bridge.Rig;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Preferences;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.virtual.VirtualDevice;
import org.cellbench.virtual.VirtualDevices;
import org.junit.jupiter.api.Test;

/** Watching, provoking and controlling a pack, and the link to it. */
class LiveWindowTest extends WindowFixture {
  @Test
  void controlAsksBeforePsdAndIsGivenBack() throws Exception {
    open("virtual:isl94202");
    show(ScreenId.LIVE);
    TabPane side = find("#side");
    run(() -> side.getSelectionModel().selectLast());
    assertThat(fx(find("#control-CFET")::isDisabled)).isTrue();
    atlantafx.base.controls.ToggleSwitch take = find("#take-control");
    run(take::fire);
    press("#control-CFET");
    awaitText("#states", "CFET off");
    press("#control-PSD");
    awaitText(".dialog-pane", "blows a fuse");
    press("Cancel");
    assertThat(onChip(Connection::readRegisters).bytes(0x86, 0x88)).containsExactly(0x01, 0x40);
    run(take::fire);
    awaitText("#control-result", "given back");
    pass(Duration.ofSeconds(1));
    awaitText("#states", "CFET on");
    assertThat(onChip(Connection::readRegisters).get(0x87)).isZero();
  }

  @Test
  void anUnplugKeepsTheProfileTheChartAndTheRecordingAndResumes() throws Exception {
    VirtualDevice chip = VirtualDevices.open(Endpoint.parse("virtual:isl94202"), clock);
    Rig rig = EmulatedAdapters.all().get(0).open(chip.i2c(), clock);
    AtomicBoolean plugged = new AtomicBoolean(true);
    Connector connector =
        new Connector(
            clock,
            home(),
            (target, unused) -> {
              if (!plugged.get()) {
                throw new BusException(
                    BusException.Kind.NO_ADAPTER, "No adapter is plugged in.", "Plug one in.");
              }
              return rig.reopen();
            },
            () ->
                new AdapterCatalogue.Survey(
                    plugged.get()
                        ? List.of(new AdapterCatalogue.Available("mcp2221", "MCP2221", true))
                        : List.of(),
                    List.of()));
    open(connector, Optional.of(Target.of("mcp2221", Chips.byDefault())));
    awaitText("#link-state", "Connected");
    ComboBox<String> adapters = find("#adapter");
    await(() -> adapters.getItems().get(0).equals("mcp2221"));
    enter("#edit-UV", "2.5");
    show(ScreenId.LIVE);
    Path log = folder.resolve("pack.csv");
    picks.add(log);
    press("#record");
    awaitText("#activity", "Recording to pack.csv");
    onChip(
        connection ->
            connection
                .takeover()
                .apply(
                    connection.takeover().control().items(connection.readRegisters()).get(0),
                    "off"));

    plugged.set(false);
    onChip(
        connection -> {
          rig.unplug();
          return true;
        });
    awaitText("#link-state", "Lost");
    int rowsBefore = Files.readAllLines(log).size();
    double endBefore = fx(workbench.chipLink().live().history()::end);
    pass(Duration.ofSeconds(10));
    plugged.set(true);
    awaitText("#link-state", "Connected");
    await(() -> workbench.chipLink().live().history().end() > endBefore + 10);
    assertThat(fx(workbench.chipLink().live().history()::start)).isLessThan(endBefore);
    assertThat(Files.readAllLines(log).size()).isGreaterThan(rowsBefore);
    assertThat(onChip(Connection::readRegisters).get(0x87)).as("control given back").isZero();
    assertThat(fx(workbench.document().dirty()::get)).isTrue();

    show(ScreenId.TRACE);
    enter("#command", "pin 2=high");
    awaitText("#reply", "Pin 2: high");
    show(ScreenId.LIVE);
    press("#record");
    picks.add(log);
    press("#openRecording");
    awaitText("#source", "From the file pack.csv");
    awaitText("#cell-bars", "3.300 V");
  }

  @Test
  void aRememberedAdapterIsOfferedButNotOpened() throws Exception {
    Target.of("sc18im:COM7", Chips.byDefault()).rememberIn(Preferences.NONE).save(home());
    AtomicInteger opened = new AtomicInteger();
    open(
        new Connector(
            clock,
            home(),
            (target, unused) -> {
              opened.incrementAndGet();
              throw new BusException(
                  BusException.Kind.NO_PERMISSION,
                  "COM7 may not be opened.",
                  "Join the dialout group.");
            }),
        Optional.empty());
    awaitText("#adapter", "sc18im:COM7");
    assertThat(opened).hasValue(0);
    press("#connect");
    awaitText("#notices", "COM7 may not be opened");
    press("Find out why");
    awaitText(".dialog-pane", "No permission");
    awaitText("#diagnosis", "Join the dialout group");
  }

  @Test
  void registersAreEditedByBitAndTheConsoleGuardsCalibration() throws Exception {
    open("virtual:isl94202?cells=8");
    show(ScreenId.REGISTERS);
    press("#bit-0");
    assertThat(onChip(Connection::readRegisters).get(0x00)).isEqualTo(0x2A);
    press("Write 1 register");
    awaitText("#status", "Wrote 1 register");
    assertThat(onChip(Connection::readRegisters).get(0x00)).isEqualTo(0x2B);

    show(ScreenId.TRACE);
    type("#search", "write OV");
    awaitText("#table", "write OV low=0x2B");
    enter("#command", "read 49");
    awaitText("#reply", "Read FF");
    enter("#command", "write 60 00");
    awaitText("#reply", "factory calibration");
    picks.add(folder.resolve("trace.jsonl"));
    press("#export");
    awaitText("#status", "Saved");
    assertThat(folder.resolve("trace.jsonl")).content().contains("\"tx\":\"00 2B 1E\"");
  }
}
