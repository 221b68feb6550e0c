package org.cellbench.ui.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.Region;
import org.cellbench.ChainChip;
import org.cellbench.bridge.Rig;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.virtual.VirtualDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Both chips' daisy chains, in the window. */
class ChainWindowTest extends WindowFixture {
  private VirtualDevice chain;
  private Rig ftdi;

  private void openThroughFtdi(ChainChip chip, int devices) throws Exception {
    chain = chip.open(devices, clock);
    ftdi = chip.behindFtdi(chain, clock);
    open(
        new Connector(clock, home(), (target, unused) -> ftdi.reopen()),
        Optional.of(Target.of("ftdi?devices=" + devices, Chips.named(chip.id()))));
    awaitText("#link-state", "Connected");
  }

  private void select(String query, int index) {
    ComboBox<?> box = find(query);
    run(() -> box.getSelectionModel().select(index));
  }

  private List<Integer> draining() throws Exception {
    return workbench
        .chipLink()
        .session()
        .submit(
            connection -> {
              try {
                return ChainChip.drainedIn(chain, clock, 1);
              } catch (Exception e) {
                throw new AssertionError(e);
              }
            })
        .get();
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void theLongestChainDoesTheWholeJobThroughAnFtdi(ChainChip chip) throws Exception {
    openThroughFtdi(chip, chip.most);
    String limit = "#edit-" + chip.limit;
    find(limit);
    select("#scope", chip.most);
    enter(limit, "3.6");
    select("#scope", 0);
    assertThat(text(limit)).isEqualTo("3.650 V");
    assertThat(text("#own-" + chip.limit)).contains("device " + chip.most);
    assertThat(text("#navigation")).contains("Chain").doesNotContain("Program");
    press("Write to all devices");
    awaitText("#status", "and read them back");
    awaitText("#registers-" + chip.limit, "mixed");
    assertThat(text("#registers-" + chip.limit)).doesNotContain("≠");

    show(ScreenId.CHAIN);
    awaitText("#found", chip.most + " of " + chip.most + " devices answer");
    press("#showBalancing");
    find("#balance-start");
    press("Device 2");
    assertThat(text("#balance-cells")).isEqualTo("2:1-12");
    type("#balance-cells", "2:1,3");
    press("#balance-start");
    awaitText("#activity", "Balancing");
    assertThat(draining()).containsExactly(12, 14);
    press("#balance-stop");
    awaitText("#balance-state", "No cell is being balanced");
    assertThat(draining()).isEmpty();

    press("#showTests");
    press("#run-tests");
    awaitText("#test-summary", " 0 failed");
    picks.add(folder.resolve("report.txt"));
    press("#save-report");
    awaitText("#status", "Saved");
    assertThat(folder.resolve("report.txt")).content().contains("on " + chip.most + " devices");

    press("#showDevices");
    press("Device " + chip.most);
    awaitText("#states", "Device " + chip.most + " of " + chip.most);
    assertThat(text("#cell-bars")).contains(chip.limit + " 3.600 V");
  }

  @ParameterizedTest
  @CsvSource({"ISL94212,1", "MAX17843,10"})
  void aCutIsDrawnInItsPlace(ChainChip chip, int stride) throws Exception {
    open(chip.uri(""));
    show(ScreenId.CHAIN);
    for (int link = chip.most - 1; link >= 1; link -= stride) {
      String cut = "break-" + link;
      onChip(
          connection -> {
            connection.bench().orElseThrow().inject(cut, true);
            return true;
          });
      awaitText("#break", "Break above device " + link + ".");
      assertThat(text("#found")).startsWith(link + " of " + chip.most);
      assertThat(text("#picture"))
          .containsSubsequence(
              "Device " + (link + 1) + "\nno answer\nBreak", "\nDevice " + link + "\n", "Host");
    }
    show(ScreenId.LIVE);
    awaitText("#notices", "broken above device 1");
    select("#cut", 1);
    show(ScreenId.CHAIN);
    awaitText("#break", "No device answers");
    show(ScreenId.LIVE);
    select("#cut", 3);
    awaitText("#notices", "broken above device 2");
    awaitText("#states", "Devices above 2 unseen");
    assertThat(text("#states")).doesNotContain("No faults");
    select("#cut", 0);
    show(ScreenId.CHAIN);
    press("#identify");
    awaitText("#found", chip.most + " of " + chip.most);
  }

  @Test
  void aFaultIsShownOnItsDeviceAndOneDeviceIsWrittenAlone() throws Exception {
    open("virtual:isl94212?devices=3&cells=12");
    find("#edit-OVL");
    select("#scope", 2);
    press("Write to device 2");
    awaitText("#status", "of device 2 and");
    select("#scope", 0);
    awaitText("#registers-OVL", "≠ mixed");
    choose("#fromChip", "Copy the registers");
    awaitText("#own-OVL", "device 2");
    press("#own-OVL");
    assertThat(fx(() -> workbench.document().profile().get().ownSettings(1)))
        .isNotEmpty()
        .noneMatch(field -> field.name().equals("OVL"));

    show(ScreenId.LIVE);
    select("#faulty-device", 2);
    press("#fault-regulator");
    awaitText("#states", "Faults on device 3");
    assertThat(text("#states")).doesNotContain("No faults");
    show(ScreenId.CHAIN);
    awaitText("#device-3", "REG");
    assertThat(text("#device-2")).endsWith("none");
  }

  @Test
  void balancingEndsWithAnUnplugAndWithTheWindow() throws Exception {
    openThroughFtdi(ChainChip.ISL94212, 2);
    show(ScreenId.CHAIN);
    press("#showBalancing");
    find("#balance-start");
    type("#balance-cells", "2:13");
    press("#balance-start");
    awaitText("#balance-findings", "there is no cell \"13\"");
    type("#balance-cells", "2:1");
    press("#balance-start");
    awaitText("#activity", "Balancing");
    onChip(
        connection -> {
          ftdi.unplug();
          return true;
        });
    awaitText("#balance-state", "answer again");
    assertThat(draining()).isEmpty();

    select("#balance-mode", 2);
    type("#balance-cells", "");
    Region strip = find("#device-2 CellStrip");
    robot.clickOn(
        fx(() -> strip.localToScreen(strip.getWidth() * 2.5 / 12, strip.getHeight() / 2)));
    awaitText("#balance-cells", "2:3");
    type("#balance-capacity", "10 Ah");
    type("#balance-resistance", "33 Ohm");
    press("#balance-start");
    awaitText("#balance-findings", "Charge to remove");
    type("#balance-amount", "1 %");

    press("#balance-start");
    awaitText("#activity", "Balancing");
    assertThat(draining()).containsExactly(14);
    workbench.close();
    assertThat(ChainChip.drainedIn(chain, clock, 1)).isEmpty();
  }

  @Test
  void anEmergencyDischargeAsksFirst() throws Exception {
    openThroughFtdi(ChainChip.MAX17843, 2);
    show(ScreenId.CHAIN);
    press("#showBalancing");
    find("#balance-start");
    select("#balance-mode", 2);
    press("Device 2");
    press("#balance-start");
    awaitText(".dialog-pane", "Device 2: Emergency discharge");
    press("Cancel");
    assertThat(draining()).isEmpty();
  }

  @Test
  void cellsPickedAboveTheLowestAreLetGoThere() throws Exception {
    open("virtual:isl94212?devices=1&cells=6&volts=3,3,3.03,3,3,3");
    onChip(
        connection -> {
          connection.bench().orElseThrow().turn("capacity", 0.1);
          return true;
        });
    show(ScreenId.CHAIN);
    press("#showBalancing");
    press("#balance-above");
    awaitText("#balance-cells", "1:3");
    press("#balance-start");
    awaitText("#activity", "Balancing");
    for (int second = 0;
        second < 100 && onChip(connection -> connection.balancing().status().active());
        second++) {
      pass(Duration.ofSeconds(1));
    }
    awaitText("#balance-state", "come down to the lowest");
  }
}
