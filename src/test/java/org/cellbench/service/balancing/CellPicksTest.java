package org.cellbench.service.balancing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Balancer.Pick;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellPicksTest {
  private static final Balancer.Offer PLAIN = offer(Optional.empty());
  private static final Balancer.Offer WITH_AMOUNT =
      offer(
          Optional.of(new Parameter("balance", "excess", "", "Excess", "", Unit.PERCENT, 0, 100)));
  private static final Sample PACK = pack(device(3.30, 3.35, 3.31), device(3.32, 3.29, 3.40));

  @Test
  void listsRangesAndAllAreRead() throws InputException {
    assertThat(CellPicks.parse(List.of("2:1, 3", " ALL : 2 - 2"), PLAIN, PACK))
        .containsExactly(
            new Pick(1, 1, 0), new Pick(1, 3, 0), new Pick(0, 2, 0), new Pick(1, 2, 0));
    assertThat(CellPicks.parse(List.of("1:3=2,5 %"), WITH_AMOUNT, PACK))
        .containsExactly(new Pick(0, 3, 0.025));
  }

  @Test
  void aLoneDeviceNeedsNoNumber() throws InputException {
    assertThat(CellPicks.parse(List.of("2"), PLAIN, pack(device(3.3, 3.3))))
        .containsExactly(new Pick(0, 2, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2|write DEVICES:CELLS",
        "3:1|no device \"3\"",
        "0:1|no device \"0\"",
        "1:4|no cell \"4\"",
        "1:3-1|no cell \"3-1\"",
        "1:|no cell \"\"",
        "1:99999999999|no cell",
        "1:1=2%|takes no amount"
      })
  void aBadPickIsRefused(String word, String why) {
    assertThatThrownBy(() -> CellPicks.parse(List.of(word), PLAIN, PACK))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(why);
  }

  @Test
  void theMarginCountsFromTheLowestCellOfTheWholePack() throws InputException {
    assertThat(CellPicks.above("50 mV", PACK))
        .containsExactly(new Pick(0, 2, 0), new Pick(1, 3, 0));
  }

  @Test
  void aLineIsReadAndWrittenBack() throws InputException {
    List<Pick> picks =
        CellPicks.parseLine(" 2:3=2 %, 1:1, 2  2:1 ", WITH_AMOUNT, OptionalDouble.of(0.01), PACK);
    assertThat(picks)
        .containsExactly(
            new Pick(1, 3, 0.02), new Pick(0, 1, 0.01), new Pick(0, 2, 0.01), new Pick(1, 1, 0.01));
    assertThat(CellPicks.text(picks, WITH_AMOUNT)).isEqualTo("1:1-2=1% 2:1=1% 2:3=2%");
    assertThat(CellPicks.text(picks, PLAIN)).isEqualTo("1:1-2 2:1,3");
  }

  @Test
  void anyLineGivesCellsThatExistOrAClearError() {
    Random random = new Random(5);
    List<String> pieces =
        List.of("1", "2", "3", "0", "all", ":", ":", ",", "-", "=", "%", " ", "9999999999", "é");
    for (int round = 0; round < 3000; round++) {
      String line =
          random.ints(random.nextInt(8), 0, pieces.size()).mapToObj(pieces::get).collect(joining());
      try {
        assertThat(CellPicks.parseLine(line, WITH_AMOUNT, OptionalDouble.of(0), PACK))
            .allMatch(
                pick ->
                    pick.device() >= 0
                        && pick.device() < 2
                        && pick.cell() >= 1
                        && pick.cell() <= 3);
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("\"");
      }
    }
  }

  private static Balancer.Offer offer(Optional<Parameter> amount) {
    return new Balancer.Offer(Balancer.Mode.MANUAL, "", List.of(), amount, Optional.empty());
  }

  private static Sample pack(DeviceSample... devices) {
    Reading none = Reading.none(Reading.Quality.ABSENT);
    return new Sample(0, none, none, List.of(devices));
  }

  private static DeviceSample device(double... volts) {
    return new DeviceSample(
        Arrays.stream(volts).mapToObj(Reading::of).toList(),
        Map.of(),
        List.of(),
        List.of(),
        Map.of(),
        "",
        List.of());
  }
}
