package org.cellbench.ui.settings;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.cellbench.ui.shell.WindowFixture;
import org.junit.jupiter.api.Test;

/** A load, from the assistant to the plot of current against time. */
class CurrentPlotWindowTest extends WindowFixture {
  private static void hit(Node node, KeyCode key) {
    run(
        () ->
            node.fireEvent(
                new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, false, false, false)));
  }

  @Test
  void aLoadThatTripsIsStartedByADragOrByKeysAndEachIsOneUndo() throws Exception {
    open("virtual:isl94202");
    press("#assist");
    type("#ask-cells", "7");
    type("#ask-discharge", "20");
    type("#ask-capacitance", "2200");
    assertThat(text("#choice-DSCT")).contains("340 us", "2200 uF");
    press("Create the profile");
    awaitText("#status", "7 NMC cells");
    press("Current");
    awaitText("#inrush-verdict", "the load starts");

    // Through 50 mOhm, 4700 uF stay above DSC for 446 us.
    enter("#edit-capacitance", "4700 µF");
    enter("#edit-resistance", "50 mOhm");
    awaitText("#inrush-verdict", "may trip DSC");
    awaitText("#findings", "446 us");
    Node corner = find("#corner-DSC");
    hit(corner, KeyCode.RIGHT);
    awaitText("#corner-DSC", "96 A, 400 us");
    assertThat(text("#inrush-verdict")).contains("may trip");
    hit(corner, KeyCode.UP);
    awaitText("#corner-DSC", "128 A, 400 us");
    assertThat(text("#inrush-verdict")).contains("the load starts");

    drag(corner, 2, -500);
    awaitText("#corner-DSC", "256 A, 400 us");
    drag(find("#knob-DSC"), -500, 500);
    awaitText("#corner-DSC", "16 A, 10 us");
    assertThat(text("#edit-DSCT")).isEqualTo("10 us");
    run(workbench.document()::undo);
    awaitText("#corner-DSC", "256 A, 400 us");
  }
}
