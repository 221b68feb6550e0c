package org.cellbench.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

/** The frame says what is so: what is connected, where a write goes, and what has gone wrong. */
class TruthWindowTest extends WindowFixture {
  @Test
  void theBarTheStatusLineAndUndoKeepToWhatIsSo() throws Exception {
    open("virtual:isl94202");
    ComboBox<String> adapter = find("#adapter");
    assertThat(fx(() -> List.copyOf(adapter.getItems())))
        .contains("mcp2221", "ftdi", "sc18im:PORT");
    ComboBox<Chip> chip = find("#chip");
    run(() -> chip.setValue(Chips.find("max17843").orElseThrow()));
    assertThat(text("#link-state")).isEqualTo("Still on ISL94202");
    enter("#edit-OVR", "3.7");
    press("#write");
    awaitText(".dialog-pane", "Chip: Virtual ISL94202 with 8 cells.");
    press("Cancel");
    awaitText("#status", "Nothing was written");
    enter("#edit-OVR", "3.5");
    assertThat(text("#status")).isEmpty();
    press("#write");
    awaitText("#status", "Wrote 1 setting");
    assertThat(text("#status")).endsWith("Chip: Virtual ISL94202 with 8 cells.");
    run(() -> chip.setValue(Chips.byDefault()));
    assertThat(text("#link-state")).isEqualTo("Connected");

    show(ScreenId.REGISTERS);
    shortcut(KeyCode.Z);
    show(ScreenId.SETTINGS);
    assertThat(text("#edit-OVR")).isEqualTo("3.500 V");
    shortcut(KeyCode.Z);
    awaitText("#edit-OVR", "3.701 V");

    press("Disconnect");
    press("Connect");
    awaitText("#status", "Connected: Virtual");
    unplug(true);
    awaitText("#status", "The connection is lost");
    unplug(false);
    awaitText("#status", "Connected again");
    run(() -> adapter.setValue("virtual:isl94202?cells=2"));
    awaitText("#link-state", "Still on the old pack");
    press("Connect");
    awaitText("#status", "Not connected. cells=2");
  }

  @Test
  void aChainsBarFitsANarrowWindowWithItsAdapterWhole() throws Exception {
    open("virtual:isl94212");
    run(
        () -> {
          stage.setMinWidth(0);
          stage.setWidth(960);
        });
    Node state = find("#link-state");
    find("#device");
    await(
        () ->
            stage.getScene().getWidth() <= 960
                && state.localToScene(state.getLayoutBounds()).getMaxX() <= 960);
    ComboBox<String> adapter = find("#adapter");
    assertThat(fx(() -> adapter.getEditor().getWidth())).isGreaterThan(120);
  }

  private void unplug(boolean out) throws Exception {
    onChip(
        connection -> {
          connection.bench().orElseThrow().inject("unplugged", out);
          return true;
        });
  }
}
