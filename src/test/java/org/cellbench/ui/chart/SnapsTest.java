package org.cellbench.ui.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cellbench.service.log.Edge;
import org.cellbench.service.log.History;
import org.cellbench.service.log.Marker;
import org.cellbench.service.log.Samples;
import org.junit.jupiter.api.Test;

/** What cursors snap to, and which marker gets the label. */
class SnapsTest {
  @Test
  void aLimitIsCrossedByTheFirstCellAndARecoveryLevelByTheLast() {
    var history = new History();
    double[] top = {3.60, 3.64, 3.66, 3.67, 3.68, 3.55, 3.51, 3.49, 3.48};
    for (int i = 0; i < top.length; i++) {
      history.add(Samples.cells(i / 2.0, top[i] - 0.02, top[i]));
    }
    history.mark(2, "OVF", true);
    var early = new ChartThreshold("OV", Panel.CELLS, 3.61, false);
    var limit = new ChartThreshold("OV", Panel.CELLS, 3.65, false);
    var recovery = new ChartThreshold("OVR", Panel.CELLS, 3.5, true);
    var snaps =
        new Snaps(
            history,
            ThresholdSpan.of(
                List.of(limit, recovery),
                new TreeMap<>(
                    Map.of(0.0, List.of(early, recovery), 0.8, List.of(limit, recovery)))));
    assertThat(snaps.next(1, -1))
        .as("against OV as it then was")
        .contains(new Edge(0.5, "Cell 1 rises past OV"));
    assertThat(snaps.near(1.8, 0.5)).isEqualTo(new Edge(2, "OVF set"));
    assertThat(snaps.next(2, -1)).contains(new Edge(1, "Cell 2 rises past OV"));
    assertThat(snaps.next(2.5, 1)).contains(new Edge(3.5, "Cell 2 falls past OVR"));
    assertThat(snaps.next(3.5, 1)).isEmpty();
    assertThat(snaps.near(1.4, 0.2)).as("the nearest sample").isEqualTo(new Edge(1.5, ""));
  }

  @Test
  void noRecoveryOrNoteTakesTheLabelOfATrip() {
    var trip = new Marker(101, "DSCF", true);
    var alone = new Marker(400, "DSCF", false);
    List<Marker> markers =
        List.of(
            new Marker(99, "OVR", Marker.Kind.NOTE), new Marker(100, "OVF", false), trip, alone);
    assertThat(MarkerPainter.captions(markers, Marker::time, text -> 6 * text.length()))
        .extracting(MarkerPainter.Caption::text)
        .containsExactly("▲DSCF +2", "▽DSCF");
  }

  @Test
  void oneTripDoesNotHideAnotherAndNoLabelIsCutInAWord() {
    List<Marker> markers =
        List.of(
            new Marker(100, "OVF", true),
            new Marker(101, "OVF", false),
            new Marker(102, "OVF", true),
            new Marker(103, "DSCF", true));
    assertThat(MarkerPainter.captions(markers, Marker::time, text -> 6 * text.length()))
        .extracting(MarkerPainter.Caption::text)
        .containsExactly("▲OVF DSCF +2");
    assertThat(MarkerPainter.shortened("◆Connected again, after a gap", 20, String::length))
        .isEqualTo("◆Connected again…");
  }
}
