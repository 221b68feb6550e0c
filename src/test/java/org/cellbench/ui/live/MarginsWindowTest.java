package org.cellbench.ui.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.TabPane;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.shell.WindowFixture;
import org.junit.jupiter.api.Test;

class MarginsWindowTest extends WindowFixture {
  @Test
  void aRecordingAndAStretchOfItHaveTheirOwnMargins() throws Exception {
    open("virtual:isl94202");
    Path log =
        Files.write(
            folder.resolve("ride.csv"),
            List.of(
                "time_s,current_A,cell1_V,cell2_V,cell3_V,Motor temp (C)",
                "0,-40,3.0,2.8,3.0,90",
                "1,-20,3.1,3.0,3.1,90",
                "2,-10,3.2,3.2,3.2,90"));
    run(() -> workbench.navigation().openRecording(log));
    await(() -> fx(() -> robot.lookup("#tab-margins").tryQuery().isPresent()));
    TabPane side = find("#side");
    run(() -> side.getSelectionModel().select(2));
    awaitText("#recording-margins", "DOC: Crossed for 1 s");
    assertThat(text("#recording-margins")).contains("2.800", "0.200", "-8.00", "COC (no charge)");

    HistoryChart chart = fx(() -> robot.lookup(HistoryChart.class::isInstance).query());
    run(() -> chart.goTo(1));
    run(() -> chart.goTo(2));
    awaitText("#stretch-margins", "0.400");
    assertThat(text("#stretch-margins")).contains("12.00").doesNotContain("Crossed");
  }
}
