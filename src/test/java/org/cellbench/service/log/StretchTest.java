package org.cellbench.service.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.junit.jupiter.api.Test;

/** What the cursors read from a history. */
class StretchTest {
  private static final Channel CELL_1 = new Channel(Channel.Kind.CELL, "Cell 1");

  private final History history = new History();

  @Test
  void anyStretchOldOrNewHasTheFiguresOfTheSamplesThatItSaysItCovers() {
    var random = new Random(5);
    double[] volts = random.doubles(60_000, 3.3, 3.31).toArray();
    for (int i = 0; i < volts.length; i++) {
      history.add(Samples.pack(i / 8.0, -2, 25, volts[i]));
    }
    for (int run = 0; run < 40; run++) {
      int first = random.nextInt(volts.length - 1);
      int last = Math.min(volts.length - 1, first + 1 + random.nextInt(1 << random.nextInt(17)));
      Stretch stretch = history.stretch(first / 8.0, last / 8.0).orElseThrow();
      double slack = first >= volts.length - 8192 ? 0 : 1;
      assertThat(stretch.from()).isBetween(first / 8.0 - slack, first / 8.0);
      assertThat(stretch.to()).isBetween(last / 8.0, last / 8.0 + slack);
      double[] covered =
          Arrays.copyOfRange(volts, (int) (stretch.from() * 8), (int) (stretch.to() * 8) + 1);
      var truth = Arrays.stream(covered).summaryStatistics();
      double variance =
          Arrays.stream(covered).map(v -> Math.pow(v - truth.getAverage(), 2)).sum()
              / covered.length;
      Stretch.Figures figures = stretch.figures().get(CELL_1);
      assertThat(figures.samples()).isEqualTo(covered.length);
      assertThat(new double[] {figures.least(), figures.most(), figures.mean(), figures.noise()})
          .containsExactly(
              new double[] {
                truth.getMin(), truth.getMax(), truth.getAverage(), Math.sqrt(variance)
              },
              within(1e-6));
      assertThat(stretch.flow().ahOut())
          .isCloseTo(2 * (stretch.to() - stretch.from()) / 3600, within(1e-9));
    }
  }

  @Test
  void everySampleStaysExactWhenThePaceQuickens() {
    double[] times = {0, 2, 4, 4.5, 5, 5.1, 5.2, 5.21, 5.212, 7};
    for (int i = 0; i < times.length; i++) {
      history.add(Samples.pack(times[i], 0, 25, 3 + i / 8.0));
    }
    for (int i = 0; i < times.length; i++) {
      assertThat(history.at(times[i]).orElseThrow().readings())
          .containsEntry(CELL_1, Reading.of(3 + i / 8.0));
    }
    assertThat(history.stretch(0, 7).orElseThrow().figures().get(CELL_1).samples()).isEqualTo(10);
  }

  @Test
  void chargeAndEnergyGoBothWaysAndLeaveOutAPause() {
    IntStream.rangeClosed(0, 360).forEach(t -> history.add(Samples.pack(t, 10, 25, 3, 4)));
    IntStream.rangeClosed(1000, 1720).forEach(t -> history.add(Samples.pack(t, -1, 25, 3.5, 3)));
    Stretch all = history.stretch(0, 1720).orElseThrow();
    Flow flow = all.flow();
    assertThat(
            new double[] {
              flow.ahIn(), flow.whIn(), flow.ahOut(), flow.whOut(), flow.blindSeconds()
            })
        .containsExactly(new double[] {1, 7, 0.2, 1.3, 640}, within(1e-9));
    assertThat(all.figures().get(CELL_1).change()).isEqualTo(0.5);
    assertThat(all.figures().get(new Channel(Channel.Kind.SPREAD, "Spread")).most())
        .isEqualTo(1000);
    assertThat(history.stretch(400, 900)).isEmpty();
    assertThat(List.of(history.nearest(500), history.nearest(900))).containsExactly(360.0, 1000.0);
  }

  @Test
  void aFetThatWasOffForOneOldSampleKeepsItsEdgesAndShowsInItsLane() {
    Reading absent = Reading.none(Reading.Quality.ABSENT);
    for (int i = 0; i < 40_000; i++) {
      var device =
          new DeviceSample(
              List.of(), Map.of(), List.of(), List.of(), Map.of("CFET", i != 803), "", List.of());
      history.add(new Sample(i / 8.0, absent, absent, List.of(device)));
    }
    assertThat(history.edges(0, 5000))
        .containsExactly(new Edge(100.375, "CFET off"), new Edge(100.5, "CFET on"));
    assertThat(history.at(100.375).orElseThrow().on()).isEmpty();
    assertThat(history.at(100.5).orElseThrow().on(Lane.Kind.FET)).containsExactly("CFET");
    HistorySlice slice = history.slice(0, 5000, 500);
    assertThat(IntStream.range(0, slice.size()).filter(i -> (slice.lanesOff(i) & 1) != 0))
        .containsExactly(10);
  }
}
