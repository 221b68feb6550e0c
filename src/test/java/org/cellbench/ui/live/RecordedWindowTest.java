package org.cellbench.ui.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import javafx.scene.control.ComboBox;
import org.cellbench.chip.Chips;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

class RecordedWindowTest extends WindowFixture {
  @Test
  void anOvercurrentIsReadWithAutomaticGainAndExplainedFromItsRecording() throws Exception {
    open("virtual:isl94202?load=30");
    show(ScreenId.LIVE);
    awaitText("#tile-current", "over range");
    press("#auto-gain");
    awaitText("#tile-current", "-29.9");
    Path log = folder.resolve("pack.csv");
    picks.add(log);
    press("#record");
    awaitText("#activity", "Recording to pack.csv");
    load(40);
    pass(Duration.ofSeconds(2));
    awaitText("#states", "DOCF");
    run(() -> workbench.profileActions().startFrom(Chips.byDefault(), "isl94202-nmc-7s.json"));
    awaitText(".dialog-pane", "pack.csv has ended");
    press("OK");

    run(() -> workbench.navigation().openRecording(log));
    awaitText("#recording-about", "Profile: 8S LiFePO4");
    assertThat(text("#recording-about")).contains("overcurrent fault holds DFET off");
    awaitText("#cell-bars", "OV 3.650 V");
    ComboBox<?> moments = find("#recording-moment");
    run(() -> moments.getSelectionModel().selectFirst());
    awaitText("#leave-cursor", "At A");
    assertThat(text("#recording-about")).doesNotContain("overcurrent fault");
    press("#leave-cursor");
    awaitText("#recording-about", "overcurrent fault holds DFET off");
    assertThat(Recording.open(log, Chips.byDefault()).events())
        .anyMatch(
            event ->
                event
                    .evidence()
                    .matches("The current was at -(39.9|40.0). A; the limit is DOC \\(32 A\\)."));
  }

  private void load(double amps) throws Exception {
    onChip(
        connection -> {
          connection.bench().orElseThrow().turn("load", amps);
          clock.sleep(Duration.ofMillis(100));
          return true;
        });
  }
}
