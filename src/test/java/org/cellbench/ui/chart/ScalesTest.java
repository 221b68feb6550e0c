package org.cellbench.ui.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cellbench.service.log.Lane;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalesTest {
  private static final List<ChartThreshold> LIMITS =
      List.of(
          new ChartThreshold("OV", Panel.CELLS, 4.25, false),
          new ChartThreshold("UV", Panel.CELLS, 2.7, false));

  @Test
  void farThresholdsLeaveSmallDifferencesReadable() {
    Range range = Scales.valueRange(Panel.CELLS, new Range(3.700, 3.705), LIMITS);
    assertThat(range.getLowerBound()).isBetween(3.68, 3.7);
    assertThat(range.getUpperBound()).isBetween(3.705, 3.725);
  }

  @Test
  void aNearThresholdComesIntoView() {
    Range range = Scales.valueRange(Panel.CELLS, new Range(4.19, 4.2), LIMITS);
    assertThat(range.getUpperBound()).isBetween(4.251, 4.27);
    assertThat(range.getLowerBound()).isBetween(4.17, 4.19);
  }

  @Test
  void theLabelsOfALowPanelStayALineApart() {
    Range range = new Range(23.8, 26.2);
    for (int pixels = 14; pixels < 80; pixels++) {
      double step = Scales.valueTicks(Panel.TEMPERATURE, range, pixels).getSize();
      assertThat(step / range.getLength() * pixels).isGreaterThan(11);
    }
  }

  @Test
  void balancingHasALaneBeforeItBeginsIfThereIsRoom() {
    List<Lane> lanes =
        List.of(new Lane(Lane.Kind.FLAG, "CBUV"), new Lane(Lane.Kind.MODE, "NORMAL"));
    assertThat(LaneRow.fit(lanes, 3))
        .extracting(LaneRow::name)
        .containsExactly("Mode", "Balance", "CBUV");
    assertThat(LaneRow.fit(lanes, 2)).extracting(LaneRow::name).containsExactly("Mode", "CBUV");
  }

  @ParameterizedTest
  @CsvSource({
    "59.96, 0.1, 0:01:00.0",
    "3725, 5, 1:02:05",
    "-30, 10, -0:00:30",
    "21600, 3600, 6 h",
    "93600, 7200, 1 d 2 h",
    "259200, 86400, 3 d"
  })
  void timeTicksAreAsFineAsTheirStep(double time, double step, String label) {
    assertThat(TimeText.tick(time, step)).isEqualTo(label);
  }
}
