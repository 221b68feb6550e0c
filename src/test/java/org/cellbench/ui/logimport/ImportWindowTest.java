package org.cellbench.ui.logimport;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

class ImportWindowTest extends WindowFixture {
  @Test
  void anUnclearLogIsAskedAboutOnceAndThenOpensAndReplaysAsAnswered() throws Exception {
    open("virtual:isl94202");
    choose("#edit-CELLS", "3");
    Path log =
        Files.write(
            folder.resolve("rig.csv"),
            List.of(
                "tick,ch1,ch2,ch3,hot",
                "0,3300,3310,3320,250",
                "10000,3300,3310,3320,800",
                "3310,3320",
                "20000,3300,3310,3320,800"));
    show(ScreenId.LIVE);
    picks.add(log);
    press("#openRecording");
    awaitText("#import-notes", "no column is known to hold the time");
    choose("#role-1", "Time");
    awaitText("#import-notes", "names no unit");
    setUnit("#unit-1", "ms");
    awaitOptions("time=tick@ms");
    choose("#role-5", "Thermistor 1");
    awaitText("#import-notes", "\"hot\" names no unit");
    setUnit("#unit-5", "0.1C");
    awaitOptions("--column \"time=tick@ms\" --column \"cells=ch*@mV\" --column \"xt1=hot@0.1C\"");
    press("Open the log");
    awaitText("#source", "From the file rig.csv");
    awaitText("#recordingNotes", "2 notes");
    awaitText("#states", "No faults recorded");

    show(ScreenId.SETTINGS);
    press("#rehearse");
    picks.add(Files.copy(log, folder.resolve("next day.csv")));
    press("Replay a log...");
    awaitText("#verdicts", "Not tried by this log: COC, DOC, DSC (no current)");
    assertThat(text("#verdicts")).contains("DOTF");
    assertThat(text("#rehearsal-notes")).contains("Line 4 was left out", "as you chose");

    press("#rehearsal-columns");
    choose("#role-5", "Not read");
    awaitOptions("ignore=hot");
    press("Open the log");
    awaitText("#verdicts", "Nothing tripped.");
    assertThat(text("#verdicts")).contains("DOT, DUT (no pack temperature)");
  }

  private void setUnit(String query, String unit) {
    ComboBox<String> box = find(query);
    run(() -> box.setValue(unit));
  }

  private void awaitOptions(String expected) {
    TextArea options = find("#import-options");
    await(() -> options.getText().contains(expected));
  }
}
