package org.cellbench.ui.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.control.TabPane;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

/** Follows docs/walk-through.md from a fresh start, step by step. */
class WalkThroughTest extends WindowFixture {
  @Test
  void tripReadWhyDragMeasureAndKeep() throws Exception {
    open(new Connector(clock, home()), Optional.empty());
    awaitText("#link-state", "Connected");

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
    Point2D at = node.localToScene(4, 4 + down);
    node.fireEvent(
        new MouseEvent(
            type,
            at.getX(),
            at.getY(),
            0,
            0,
            MouseButton.PRIMARY,
            1,
            false,
            false,
            false,
            false,
            true,
            false,
            false,
            true,
            false,
            false,
            null));
  }
}
