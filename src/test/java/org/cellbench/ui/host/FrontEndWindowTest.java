package org.cellbench.ui.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TabPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.cellbench.BareAdapter;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.virtual.frontend.VirtualFrontEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontEndWindowTest extends WindowFixture {
  @ParameterizedTest
  @CsvSource({"isl94208, 6", "isl9216, 12"})
  void aPackIsConfiguredMeasuredTrippedRecoveredAndBalanced(String chip, int cells)
      throws Exception {
    openOn(chip + "?volts=" + "3.8,".repeat(cells - 1) + "3.9");
    awaitText("#cell-bars", "3.900");
    awaitText("#explanation", "never turns a FET on by itself");
    startSupervisor();
    awaitText("#states", "DFET on");
    awaitText("#cell-bars", cells + (cells == 6 ? " ▲high bal" : "▲ bal"));
    awaitText("#cell-bars", "OV 4.225 V");
    awaitText("#activity", "no protection");
    assertThat(onChip(Connection::readRegisters).bytes(5, 7)).containsExactly(0x05, 0x01);

    turn("load", 90);
    awaitText("#states", "DSC");
    assertThat(text("#states")).contains("DFET off");
    turn("load", 0);
    letPass();
    awaitText("#states", "DFET on");
    assertThat(text("#states")).contains("DSC");
    press("#clear-flags");
    awaitText("#states", "No faults");

    if (cells == 6) {
      flipSupervisor();
    } else {
      // Its limits are those of other cells.
      run(
          () ->
              workbench
                  .profileActions()
                  .startFrom(workbench.chipLink().chip().get(), "isl9216-lifepo4-8s.json"));
      press("Stop it");
      await(() -> workbench.navigation().screen().get() == ScreenId.SETTINGS);
      show(ScreenId.LIVE);
    }
    awaitText("#supervisor-status", "The FETs and balancing are off");
    assertThat(onChip(Connection::readRegisters).get(4)).isZero();
  }

  @Test
  void theSupervisorsLimitsAreTunedOnLiveToo() throws Exception {
    openOn("isl94208?volts=4.1");
    Path log = folder.resolve("pack.csv");
    picks.add(log);
    press("#record");
    awaitText("#activity", "Recording to pack.csv");
    pass(Duration.ofSeconds(1));
    startSupervisor();
    awaitText("#states", "CFET on");
    enter("#set-one", "ovr=4.3");
    awaitText("#status", "Nothing was changed");
    enter("#set-one", "ovr=4");
    enter("#set-one", "OV=4.05");
    await(
        () -> {
          pass(Duration.ofMillis(100));
          return workbench.chipLink().live().readings().orElseThrow().faults().contains("OVF");
        });
    awaitText("#unsaved", "OV 4.225 V → 4.05 V, for the supervisor");
    press("#undo-write");
    awaitText("#cell-bars", "OV 4.225 V");
    awaitText("#activity", "Supervisor running");

    letPass();
    press("Stop recording");
    run(() -> workbench.navigation().openRecording(log));
    awaitText("#source", "From the file pack.csv");
    awaitText("#cell-bars", "OV 4.225 V");
    ComboBox<?> moments = find("#recording-moment");
    run(() -> moments.getSelectionModel().selectFirst());
    awaitText("#leave-cursor", "At A");
    assertThat(text("#cell-bars")).as("before the supervisor ran").doesNotContain("OV");
    Node calibrate = fx(() -> stage.getScene().lookup("#calibrate"));
    assertThat(fx(calibrate.getParent()::isVisible)).isFalse();
    press("Back to live");
    find("#calibrate");
  }

  @Test
  void anUnpluggedAdapterIsOwnedUpToAndTheFetsGoOffWhenItIsBack() throws Exception {
    VirtualFrontEnd board = VirtualFrontEnd.open(Endpoint.parse("virtual:isl94208"), clock);
    AtomicBoolean unplugged = new AtomicBoolean();
    I2cBus cable =
        (address, write, length) -> {
          board.inject("unplugged", unplugged.get());
          return board.i2c().transfer(address, write, length);
        };
    open(
        new Connector(clock, home(), (target, time) -> new BareAdapter(cable)),
        Optional.of(Target.of("mcp2221?adc=ads1115", Chips.named("isl94208"))));
    showLive();
    startSupervisor();
    awaitText("#states", "DFET on");
    unplugged.set(true);
    awaitText("#supervisor-banner", "may still be on");
    unplugged.set(false);
    awaitText("#supervisor-banner", "The FETs and balancing are off");
    int fets = onChip(connection -> board.register(0, 4));
    assertThat(fets).isZero();
  }

  @Test
  void theAdcIsChosenAndCalibrated() throws Exception {
    openOn("isl94208?volts=4.15,4,4,4,4,4&fault=offset-error");
    choose("#adc", "MCP2221, with AO on GP1, for cells below");
    press("Connect");
    awaitText("#cell-bars", "over range");
    assertThat(text("#tile-spread")).isEqualTo("-");
    choose("#adc", "ADS1115");
    press("Connect");
    awaitText("#cell-bars", "4.134 V");

    press("#calibrate");
    press("Measure");
    type("#meter-1", "41.5");
    awaitText("#calibration-problem", "too far");
    type("#meter-1", "4,15");
    awaitText("#meter-table", "16 mV");
    press("Put in the profile");
    awaitText("#cell-bars", "4.150 V");
    assertThat(fx(() -> workbench.document().dirty().get())).isTrue();
  }

  @Test
  void aCalculationFollowsTheSettingAndGoesIntoTheProfile() throws Exception {
    openOn("isl94208");
    show(ScreenId.SETTINGS);
    type("#design-overcurrent", "5");
    type("#design-short-circuit", "15 A");
    type("#design-resistor", "25");
    awaitText("#design-results", "4.8 A");
    press("#use-design");
    awaitText("#edit-shunt", "25 mOhm");
    awaitText("#findings", "OCCV is 4 A and no longer 20 A");
    assertThat(fx(() -> workbench.document().profile().get().image().get(5))).isEqualTo(0x25);

    Node delta = find("#edit-delta");
    run(delta::requestFocus);
    awaitText("#design", "Cells at once within 400 mW");
  }

  private void openOn(String target) throws Exception {
    open("virtual:" + target);
    showLive();
  }

  private void showLive() {
    await(
        () ->
            workbench.chipLink().status().get().connected()
                && workbench
                    .document()
                    .profile()
                    .get()
                    .chip()
                    .equals(workbench.chipLink().chip().get()));
    show(ScreenId.LIVE);
  }

  private void startSupervisor() {
    TabPane side = find("#side");
    await(() -> side.getTabs().size() == 4);
    run(() -> side.getSelectionModel().selectLast());
    press("#supervise-balance");
    flipSupervisor();
    awaitText(".dialog-pane", "bench aid");
    press("Start");
  }

  private void flipSupervisor() {
    Node supervise = find("#supervise");
    run(
        () ->
            supervise.fireEvent(
                new KeyEvent(
                    KeyEvent.KEY_PRESSED, "", "", KeyCode.SPACE, false, false, false, false)));
  }

  /** Two seconds, with the chip looked at in between. */
  private void letPass() throws Exception {
    for (int step = 0; step < 4; step++) {
      pass(Duration.ofMillis(500));
      onChip(connection -> true);
    }
  }

  private void turn(String knob, double value) throws Exception {
    onChip(
        connection -> {
          connection.bench().orElseThrow().turn(knob, value);
          return true;
        });
  }
}
