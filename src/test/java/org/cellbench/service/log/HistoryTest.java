package org.cellbench.service.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellbench.chip.Reading.Quality;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private static final Channel CELL_1 = new Channel(Channel.Kind.CELL, "Cell 1");
  private static final Channel CELL_2 = new Channel(Channel.Kind.CELL, "Cell 2");

  private final History history = new History();

  @Test
  void noWindowLosesAnExtremeAtAnyPace() {
    var random = new Random(3);
    double[] times = new double[100_000];
    float[] volts = new float[times.length];
    double step = 0.1;
    for (int i = 1; i < times.length; i++) {
      step = i % 5000 == 0 ? Math.pow(10, random.nextInt(5) - 2) : step;
      times[i] = times[i - 1] + step;
      volts[i] = (float) random.nextGaussian();
      history.add(Samples.cells(times[i], volts[i]));
    }
    for (int run = 0; run < 300; run++) {
      int first = 1 + random.nextInt(times.length - 2);
      int last = Math.min(times.length - 1, first + 1 + random.nextInt(1 << random.nextInt(18)));
      int columns = 1 + random.nextInt(900);
      HistorySlice slice = history.slice(times[first], times[last], columns);
      var truth = IntStream.rangeClosed(first, last).mapToDouble(i -> volts[i]).summaryStatistics();
      assertThat(slice.size()).isLessThanOrEqualTo(columns + 4);
      assertThat(points(slice).mapToDouble(slice::time).toArray()).isSorted();
      assertThat(Arrays.stream(highs(slice)).max().orElseThrow())
          .isGreaterThanOrEqualTo(truth.getMax());
      assertThat(points(slice).mapToDouble(i -> slice.low(CELL_1, i).value()).min().orElseThrow())
          .isLessThanOrEqualTo(truth.getMin());
    }
  }

  @Test
  void anOldSpikeKeepsItsPlaceAndRecentSamplesStayExact() {
    for (int i = 0; i <= 86_400; i++) {
      history.add(Samples.cells(i, i == 1000 ? 4 : 3 + i % 2 * 0.25));
    }
    HistorySlice day = history.slice(0, 86_400, 600);
    assertThat(points(day).filter(i -> highs(day)[i] == 4).mapToObj(day::time))
        .singleElement()
        .satisfies(time -> assertThat(time).isCloseTo(1000, within(144.0)));
    assertThat(highs(history.slice(999, 1001, 600))).contains(4);
    assertThat(highs(history.slice(86_397, 86_400, 600))).containsExactly(3.25, 3, 3.25, 3);
  }

  @Test
  void sparseSamplesKeepTheirDetailBesideDenseOnes() {
    for (int i = 0; i < 20_000; i++) {
      history.add(Samples.cells(i / 10.0, 3));
    }
    for (int i = 1; i <= 50; i++) {
      history.add(Samples.cells(2000 + i * 1000, 3 + i));
    }
    assertThat(Arrays.stream(highs(history.slice(0, 52_000, 600))).distinct()).hasSize(51);
  }

  @Test
  void aPauseBreaksTheLineButAChangeOfPaceDoesNot() {
    for (double time : new double[] {0, 1, 2, 100, 101, 102, 202, 302, 402, 403, 404}) {
      history.add(Samples.cells(time, 3));
    }
    HistorySlice slice = history.slice(0, 404, 1000);
    assertThat(points(slice).filter(slice::afterPause).mapToObj(slice::time))
        .containsExactly(100.0);
  }

  @Test
  void badReadingsAndUnfittedCellsAreGapsWithAReason() {
    history.add(Samples.cells(0, 3));
    history.add(Samples.cells(1, Double.NaN, 3.5));
    history.add(Samples.cells(2, 3));
    HistorySlice slice = history.slice(0, 2, 100);
    assertThat(points(slice).mapToObj(i -> slice.low(CELL_1, i).quality()))
        .containsExactly(Quality.GOOD, Quality.ASLEEP, Quality.GOOD);
    assertThat(points(slice).mapToObj(i -> slice.low(CELL_2, i).quality()))
        .containsExactly(Quality.ABSENT, Quality.GOOD, Quality.ABSENT);
  }

  @Test
  void aLongChainBecomesItsLowestAndHighestCell() {
    history.add(Samples.cells(0, IntStream.range(0, 384).mapToDouble(i -> i).toArray()));
    HistorySlice slice = history.slice(0, 1, 10);
    assertThat(history.channels())
        .extracting(Channel::name)
        .containsExactly("Lowest cell", "Highest cell", "Spread");
    assertThat(history.channels())
        .map(c -> slice.low(c, 0).value())
        .containsExactly(0.0, 383.0, 383_000.0);
    List<Channel> whole = history.channels();
    history.add(Samples.cells(1, 3.3, 3.4));
    assertThat(history.channels()).as("after a break in the chain").isEqualTo(whole);
  }

  @Test
  void onlyTheLatestMarkersAreKept() {
    IntStream.range(0, 5000).forEach(i -> history.mark(i, "OVF", i % 2 == 0));
    List<Marker> kept = history.markers(0, 5000);
    assertThat(kept).hasSize(2000).endsWith(new Marker(4999, "OVF", false));
  }

  @Test
  void aRestartedClockBeginsAgain() {
    history.add(Samples.cells(50, 3, 3));
    history.mark(50, "OVF", true);
    history.add(Samples.cells(1, 3));
    assertThat(List.of(history.start(), history.end())).containsOnly(1.0);
    assertThat(history.channels()).containsExactly(CELL_1);
    assertThat(history.markers(0, 100)).isEmpty();
  }

  private static IntStream points(HistorySlice slice) {
    return IntStream.range(0, slice.size());
  }

  private static double[] highs(HistorySlice slice) {
    return points(slice).mapToDouble(i -> slice.high(CELL_1, i).value()).toArray();
  }
}
