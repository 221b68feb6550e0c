package org.cellbench.ui.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.Toggle;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

class RehearsalWindowTest extends WindowFixture {
  @Test
  void aLogIsReplayedOnTheProfileAsItIsEditedAndOnASecondOne() throws Exception {
    open("virtual:isl94202");
    choose("#edit-CELLS", "3");
    press("#rehearse");
    awaitText("#timeline", "OVF cleared");
    assertThat(text("#timeline")).contains("A charger that is set to", "OVF set");

    Path log = Files.writeString(folder.resolve("ride.csv"), "time_s,cell1_V\n0,3.3\n");
    picks.add(log);
    press("Replay a log...");
    awaitText("#rehearsal-message", "the log has 1 cell, but the profile is for 3");

    Files.write(
        log,
        List.of(
            "Time;Cell 1 (mV);Cell 2 (mV);Cell 3 (mV)",
            "10:00:00;3400;3400;3400",
            "10:00:10;3400;3700;3400",
            "10:00:20;3400;3700;3400"));
    picks.add(log);
    press("Replay a log...");
    awaitText("#verdicts", "1 trip, 0 recoveries; still set at the end: OVF.");
    assertThat(text("#rehearsal-notes")).contains("The log has no current");

    choose("#rehearsal-rival", "This profile");
    enter("#edit-OV", "3.75 V");
    awaitText("#verdicts", "A, 8S LiFePO4: Nothing tripped.");
    assertThat(text("#verdicts")).contains("B, Before the edits: 1 trip");
    awaitText("#timeline", "B: OVF set");

    ListView<?> timeline = find("#timeline");
    run(timeline.getSelectionModel()::selectFirst);
    VBox verdicts = find("#verdicts");
    assertThat(fx(((Toggle) verdicts.getChildren().get(1))::isSelected)).isTrue();
    run(
        () ->
            timeline.fireEvent(
                new KeyEvent(
                    KeyEvent.KEY_PRESSED, "", "", KeyCode.ESCAPE, false, false, false, false)));
    assertThat(fx(() -> robot.lookup("#rehearsal").queryAll())).isEmpty();
  }

  @Test
  void anOpenedScenarioIsJudgedAgainAtEachEdit() throws Exception {
    open("virtual:isl94202");
    show(ScreenId.LIVE);
    picks.add(Path.of("profiles/scenarios/motor-start.json"));
    run(() -> workbench.profileActions().open());
    awaitText("#verdicts", "Passed: 8 expectations met");
    choose("#edit-DOC", "48 A");
    awaitText("#verdicts", "FAILED: 2 of 8");
    awaitText("#timeline", "45.00 A, inside DOC (48 A)");
    ComboBox<RehearsalViewModel.Source> sources = find("#rehearsal-source");
    run(
        () ->
            sources.setValue(
                sources.getItems().filtered(one -> one.title().contains("frost")).get(0)));
    awaitText("#verdicts", "Passed: 6 expectations met");
  }
}
