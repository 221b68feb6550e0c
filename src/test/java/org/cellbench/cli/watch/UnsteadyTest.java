package org.cellbench.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.SlowBench.CELL_3;
import static org.cellbench.bridge.SlowBench.HALF_A_VOLT;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.cellbench.bridge.SlowBench;
import org.cellbench.cli.CommandLineFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Readings that move faster than a link of 9600 baud can follow. */
class UnsteadyTest extends CommandLineFixture {
  private static final String MONITOR = "monitor -c sc18im:COM3 --interval 0 --count ";
  private static final SlowBench.Change ALTERNATING =
      SlowBench.swingOfCell3(read -> read % 2 * -HALF_A_VOLT);

  private SlowBench bench(String options, SlowBench.Change change) {
    SlowBench bench = new SlowBench(clock, options);
    bench.change = change;
    plugIn((target, unused) -> bench.open());
    return bench;
  }

  private List<JsonObject> watch(int count) {
    return run(MONITOR + count + " --json").exits(0).jsonLines();
  }

  private static JsonObject device(JsonObject sample) {
    return sample.getAsJsonArray("devices").get(0).getAsJsonObject();
  }

  private static double cell3(JsonObject sample) {
    return Math.round(device(sample).getAsJsonArray("cells").get(2).getAsDouble() * 100) / 100.0;
  }

  @Test
  void aSwingingCellIsShownAndMarkedInEveryForm() throws Exception {
    bench("", ALTERNATING);
    List<JsonObject> samples = watch(12);
    assertThat(samples)
        .allMatch(one -> device(one).toString().contains("\"unsteady\":[\"cell3\"]"));
    assertThat(samples.stream().map(UnsteadyTest::cell3).distinct())
        .containsExactlyInAnyOrder(2.8, 3.3);

    assertThat(run(MONITOR + "4 --csv @log.csv").exits(0).out().lines())
        .hasSize(4)
        .allMatch(line -> line.matches("[^~]*cells \\S+ \\S+ \\d\\.\\d{3}~ [^~]*unsteady: cell 3"));
    List<String> rows = Files.readAllLines(folder.resolve("log.csv"));
    assertThat(rows.get(0)).startsWith("time_s,current_A,cell1_V").endsWith(",missing");
    assertThat(rows.subList(1, 5))
        .allMatch(row -> row.endsWith(",cell3_V:unsteady"))
        .allMatch(row -> Double.parseDouble(row.split(",", -1)[4]) > 2.79);
    assertThat(run("log @log.csv").exits(0).out()).containsPattern("2\\.(80|799)");
    assertThat(run("explain -c sc18im:COM3").exits(0).out())
        .containsIgnoringWhitespaces("can follow (cell 3)");
  }

  @Test
  void soIsOneThatMovesAtRandom() {
    Random random = new Random(3);
    bench("", SlowBench.swingOfCell3(read -> -random.nextInt(HALF_A_VOLT)));
    List<JsonObject> samples = watch(60);
    assertThat(samples).allMatch(one -> cell3(one) >= 2.8 && cell3(one) <= 3.3);
    assertThat(samples.subList(5, 60)).allMatch(one -> device(one).has("unsteady"));
  }

  @ParameterizedTest
  @CsvSource({"0x8E, current", "0x94, cell3", "0xA0, ITEMP", "0xA2, XT1", "0xA6, pack"})
  void andAnyOtherReading(int register, String name) {
    bench("&load=3", (status, read) -> SlowBench.add(status, register, read % 3 * 100));
    assertThat(watch(5))
        .allMatch(one -> one.toString().contains("\"unsteady\":[\"" + name + "\"]"));
  }

  @Test
  void theMarkGoesWhenTheSwingEnds() {
    bench("", SlowBench.swingOfCell3(read -> read < 20 ? read % 2 * -HALF_A_VOLT : 0));
    List<JsonObject> samples = watch(25);
    assertThat(device(samples.get(0)).has("unsteady")).isTrue();
    assertThat(device(samples.get(24)).has("unsteady")).isFalse();
  }

  @Test
  void aWrongByteIsNeitherShownNorCalledASwing() {
    bench("", (status, read) -> SlowBench.add(status, CELL_3, read % 9 == 0 ? -512 : 0));
    assertThat(watch(60)).allMatch(one -> cell3(one) == 3.3 && !device(one).has("unsteady"));
  }

  @Test
  void aLinkThatGarblesEverythingIsStillBlamed() {
    Random random = new Random(4);
    bench("", (status, read) -> random.nextBytes(status));
    assertThat(run(MONITOR + 1).exits(3).err()).contains("do not agree");
  }

  @Test
  void nothingIsProgrammedOnOneReadingOfASwingingCell() {
    SlowBench bench = bench("", SlowBench.swingOfCell3(read -> read % 2 * 200));
    Run refused = run("program -c sc18im:COM3 profiles/isl94202-lifepo4-8s.json --yes").exits(1);
    assertThat(refused.out() + refused.err()).contains("keep moving (cell 3)");
    assertThat(bench.chip.pageCommits()).isZero();
  }
}
