package org.cellbench.ui.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.event.EventType;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.TabPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseEvent;
import org.cellbench.BareAdapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.virtual.VirtualDevices;
import org.junit.jupiter.api.Test;

/** Follows docs/walk-through.md from a fresh start, step by step. */
class WalkThroughTest extends WindowFixture {
  private final AtomicBoolean wired = new AtomicBoolean();

  @Test
  void everyStepWorksInItsOrder() throws Exception {
    I2cBus board = VirtualDevices.open(Endpoint.parse("virtual:isl94202"), clock).i2c();
    I2cBus cable =
        (address, write, length) -> {
          if (!wired.get()) {
            throw BusException.addressNack(address);
          }
          return board.transfer(address, write, length);
        };
    Connector.AdapterSource virtual = new Connector(clock, home()).adapters();
    open(
        new Connector(
            clock,
            home(),
            (target, time) ->
                target.isVirtual() ? virtual.open(target, time) : new BareAdapter(cable)),
        Optional.empty());
    awaitText("#link-state", "Connected");
    tripTuneAndMeasure();
    editAndSave();
    programProveAndUndo();
    moveToARealBoard();
  }

  private void tripTuneAndMeasure() throws Exception {
    // 1. Run a charge.
    show(ScreenId.LIVE);
    press("Full charge");
    await(() -> workbench.chipLink().live().bench().get().orElseThrow().amps() > 0);
    passUntil(Duration.ofMillis(300), () -> speed() == 1);
    passUntil(Duration.ofMillis(100), () -> faults().contains("OVF"));

    // 2. Read why.
    awaitText("#states", "CFET off");
    awaitText("#explanation", "holds CFET off until every cell is under OVR (3.400 V)");
    selectTab("#dock", "Status bits");
    awaitText("#status-OVF", "● OVF");
    assertThat(text("#status-UVF")).isEqualTo("○ UVF");

    // 3. Drag OVR, here to four fifths of the way to OV.
    Image before = onChip(Connection::readRegisters);
    Node ovr = find(".plot #level-OVR");
    Node ov = find(".plot #level-OV");
    run(() -> drag(ovr, 0.8 * (lineY(ov) - lineY(ovr))));
    awaitText("#unsaved", "(it has 3.400 V)");
    Chip chip = Chips.byDefault();
    Field field = chip.map().setting("OVR");
    Image after = onChip(Connection::readRegisters);
    assertThat(chip.map().differing(before, after)).containsExactly(field);
    assertThat(after.get(field) * 4.8 / 4095).isCloseTo(3.6, within(0.012));
    assertThat(profile().image().get(field)).isEqualTo(after.get(field));
    passUntil(Duration.ofMillis(100), () -> faults().isEmpty());
    awaitText("#states", "CFET on");

    // 4. Measure the recovery, and then the trip. OVDT is 1 s.
    selectTab("#side", "Events");
    measureBackFrom("OVF cleared", "OVR changed");
    awaitText("#states", "CFET off");
    press("#leave-cursor");
    awaitText("#states", "CFET on");
    measureBackFrom("OVF set", "rises past OV");
    assertThat(text("#tile-current")).as("at the cursor").isEqualTo("5.00 A");
    press("#leave-cursor");

    // 5. Type a value, see a wrong one refused, and undo.
    Node onBars = find("#cell-bars #level-OVR");
    run(() -> drag(onBars, 0));
    enter("#level-field", "3.7");
    awaitText(".dialog-pane", "OVR");
    press("Cancel");
    enter("#set-one", "ovdt=2 s");
    awaitText("#unsaved", "OVDT 2 s");
    press("#undo-write");
    awaitText("#status", "OVDT 2 s → 1 s");
    assertThat(chip.map().differing(after, onChip(Connection::readRegisters))).isEmpty();
    assertThat(chip.map().differing(after, profile().image())).isEmpty();

    // 6. Keep it.
    press("Program...");
    press("#confirm");
    press("#run");
    await(
        () ->
            workbench
                .chipLink()
                .live()
                .eeprom()
                .get()
                .filter(held -> held.settings().get(field) == after.get(field))
                .isPresent());
    show(ScreenId.LIVE);
    awaitText("#unsaved", "The EEPROM holds the same");
  }

  private void editAndSave() throws Exception {
    // 1. Drag a rung and take it back, then type.
    shortcut(KeyCode.DIGIT2);
    Node rung = find("#rung-UVR");
    await(() -> rung.getLayoutY() > 100);
    drag(rung, 0, -15);
    awaitText("#registers-UVR", "≠ 2.900 V");
    assertThat(Double.parseDouble(text("#edit-UVR").replace(" V", ""))).isBetween(2.93, 3.2);
    shortcut(KeyCode.Z);
    awaitText("#edit-UVR", "2.900 V");
    enter("#edit-OV", "3.5");
    awaitText("#tally", "1 error");
    enter("#edit-OV", "3.64");
    awaitText("#tally", "No errors");
    // 3.64 V of 4.8 V is 3105 of 4095.
    assertThat(text("#holds-OV")).isEqualTo("0xC21   3.640 V");
    assertThat(text("#registers-OV")).isEqualTo("≠ 3.650 V");
    assertThat(text("#eeprom-OV")).isEqualTo("≠ 3.650 V");

    // 2. Save, and open it again.
    picks.add(folder.resolve("pack"));
    press("#save");
    awaitText("#status", "Saved");
    assertThat(folder.resolve("pack.json")).content(UTF_8).contains("\"OV\": \"3.640 V\"");
    picks.add(folder.resolve("pack.json"));
    press("Open...");
    awaitText("#status", "Opened");
  }

  private void programProveAndUndo() throws Exception {
    // 3. Program.
    press("#program");
    awaitText("#headline", "1 setting will change");
    press("#confirm");
    press("#run");
    awaitText("#headline", "Programmed and verified");
    assertThat(ovInEeprom()).isEqualTo(0xC21);

    // 4. Prove, with a meter's reading in the report.
    press("#proveNext");
    assertThat(fx(find("#startProof")::isDisabled)).isTrue();
    press("#meterFirst");
    enter("#meter-cell2", "35");
    awaitText("#meter-problem", "too far apart");
    enter("#meter-cell2", "3,56");
    awaitText("#meter-results", "3.560 V");
    press("Close");
    press("#proofConfirm");
    press("#startProof");
    awaitText("#proofHeadline", "Every provable protection acted");
    picks.add(folder.resolve("proof"));
    press("#saveProof");
    awaitText("#status", "proof.html");
    assertThat(folder.resolve("proof.html"))
        .content(UTF_8)
        .contains("<td>UV</td><td>PASS</td>", "<td>Cell 2</td>");
    press("#proofDone");

    // 5. Verify, and take the programming back.
    press("#verify");
    awaitText("#headline", "The EEPROM matches");
    press("#done");
    press("#restoreLast");
    press("#confirm");
    press("#run");
    awaitText("#headline", "Restored and verified");
    assertThat(ovInEeprom()).as("3.65 V").isEqualTo(0xC2A);
    assertThat(fx(() -> workbench.document().name())).isEqualTo("pack.json");
  }

  private void moveToARealBoard() {
    show(ScreenId.SETTINGS);
    ComboBox<String> adapter = find("#adapter");
    run(() -> adapter.setValue("mcp2221"));
    press("Connect");
    awaitText("#status", "Not connected");
    press("#doctor");
    awaitText("#diagnosis", "pull-ups");
    press("Close");
    wired.set(true);
    press("Connect");
    awaitText("#link-state", "Connected");
    choose("#fromChip", "Copy the EEPROM");
    // The factory's setting.
    awaitText("#edit-OV", "4.250 V");
  }

  private int ovInEeprom() throws Exception {
    return onChip(connection -> connection.readEeprom(Progress.NONE))
        .settings()
        .get(Chips.byDefault().map().setting("OV"));
  }

  private void measureBackFrom(String event, String cause) throws Exception {
    ListView<FlagEvent> events = find("#events");
    FlagEvent wanted =
        fx(() -> events.getItems().stream().filter(one -> one.change().equals(event)).findFirst())
            .orElseThrow();
    run(() -> events.scrollTo(wanted));
    Node caption = find(event);
    run(() -> mouse(caption, MouseEvent.MOUSE_CLICKED, 0));
    awaitText("#leave-cursor", "At A");
    press("#chart-previous");
    awaitText("#cursors", cause);
    assertThat(Double.parseDouble(text("#cursor-time").replace(" s", "")))
        .isCloseTo(1, within(0.15));
  }

  private void passUntil(Duration step, Callable<Boolean> done) throws Exception {
    for (int i = 0; i < 200 && !fx(done); i++) {
      onChip(
          connection -> {
            pass(step);
            return true;
          });
    }
    assertThat(fx(done)).isTrue();
  }

  private double speed() {
    return workbench.chipLink().live().bench().get().orElseThrow().knobs().stream()
        .filter(knob -> knob.id().equals("speed"))
        .findFirst()
        .orElseThrow()
        .value();
  }

  private List<String> faults() {
    return workbench.chipLink().live().readings().orElseThrow().faults();
  }

  private Profile profile() {
    return fx(workbench.document().profile()::get);
  }

  private void selectTab(String pane, String title) {
    TabPane tabs = find(pane);
    run(
        () ->
            tabs.getTabs().stream()
                .filter(tab -> tab.getText().startsWith(title))
                .forEach(tabs.getSelectionModel()::select));
  }

  private static double lineY(Node label) {
    label.getScene().getRoot().layout();
    return label.getParent().lookup(".level-line").getLayoutY();
  }

  private static void drag(Node node, double down) {
    mouse(node, MouseEvent.MOUSE_PRESSED, 0);
    mouse(node, MouseEvent.MOUSE_DRAGGED, down);
    mouse(node, MouseEvent.MOUSE_RELEASED, down);
  }

  private static void mouse(Node node, EventType<MouseEvent> type, double down) {
    fire(node, type, node.localToScene(4, 4 + down));
  }
}
