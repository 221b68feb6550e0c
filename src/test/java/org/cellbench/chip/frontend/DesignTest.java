package org.cellbench.chip.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellbench.chip.Calculation;
import org.cellbench.chip.Chip;
import org.cellbench.profile.DesignEdits;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked examples of "Designing with the ISL94208 Analog Front End". */
class DesignTest {
  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sense-resistor | short-circuit=15A overcurrent=5A resistor=25mOhm | OCDV=0.12 SCDV=0.35 \
            resistor=0.024 overcurrent=4.8 short-circuit=14 charge-lowest=4 charge-highest=6.4
          sense-resistor | short-circuit=120A overcurrent=20A | OCDV=0.1 SCDV=0.65 resistor=0.005 \
            overcurrent=20 short-circuit=130 power=2 short-power=72
          sense-divider | short-circuit=15A overcurrent=5A charge=2A | OCDV=0.12 SCDV=0.35 OCCV=0.1 \
            resistor=0.05 ratio=0.48 r2=96000 r3=104000 short-circuit=14.5833
          load-release | cells=6 full=4.2V empty=2.5V | full-least=390000 full-most=1205000 \
            empty-least=220000 empty-most=695000
          load-release | cells=4 full=4.2V | full-least=250000 full-most=785000
          thermistor | ntc=3.54kOhm resistor=42.2kOhm | resistor=42480 trip=3516.67
          wake-divider | cells=6 empty=2V | r1=100000
          wake-divider | cells=4 empty=2.5V | r1=55555.6
          balance-resistor | full=4.2V current=200mA switch=0Ohm | resistor=21 current=0.2 resistor-power=0.84
          balance-resistor | full=4.2V resistor=21Ohm | current=0.15 chip-power=0.1575 cells=2
          balance-resistor | full=4.2V current=100mA | resistor=42 resistor-power=0.42 current=0.0857143 chip-power=0.0514286
          """)
  void workedExample(String id, String given, String expected) throws InputException {
    Map<String, Double> figures = solve(id, given);
    pairs(expected)
        .forEach(
            (key, value) ->
                assertThat(figures.get(key))
                    .as(key)
                    .isCloseTo(Double.parseDouble(value), withinPercentage(0.1)));
  }

  /** The note's table of the sixteen ratios. */
  @ParameterizedTest
  @CsvSource({
    "12, 1200, 100",
    "10, 1200, 120",
    "8.6, 1200, 140",
    "7.5, 1200, 160",
    "6.5, 650, 100",
    "5.4, 650, 120",
    "4.6, 650, 140",
    "4.1, 650, 160",
    "3.5, 350, 100",
    "2.9, 350, 120",
    "2.5, 350, 140",
    "2.2, 350, 160",
    "2, 200, 100",
    "1.7, 200, 120",
    "1.4, 200, 140",
    "1.3, 200, 160"
  })
  void eachRatioPicksItsThresholds(String ratio, int shortMillivolts, int overMillivolts)
      throws InputException {
    assertThat(solve("sense-resistor", "overcurrent=1A short-circuit=" + ratio + "A"))
        .containsEntry("SCDV", shortMillivolts / 1000.0)
        .containsEntry("OCDV", overMillivolts / 1000.0);
  }

  @Test
  void theNotesThermistorTripsWhereItsTableSays() throws InputException {
    assertThat(solve("thermistor", "resistor=46.4kOhm").get("temperature"))
        .isCloseTo(52.2, within(0.3));
    assertThat(solve("thermistor", "limit=55C").get("ntc")).isCloseTo(3540, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({
    "sense-resistor, overcurrent=5A short-circuit=5A, not above the overcurrent",
    "sense-resistor, overcurrent=5, overcurrent",
    "sense-divider, overcurrent=5A short-circuit=15A charge=20A, can only raise",
    "wake-divider, cells=4 empty=1.8V, does not reach",
    "load-release, full=2V empty=3V, Swap them",
    "load-release, zener=30V, never lifts"
  })
  void anImpossibleDesignSaysWhy(String id, String given, String message) {
    assertThatThrownBy(() -> solve(id, given))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static Map<String, Double> solve(String id, String given) throws InputException {
    Chip chip = FrontEnd.isl94208();
    Calculation calculation =
        chip.calculations(Profile.factory(chip).context()).stream()
            .filter(one -> one.id().equals(id))
            .findFirst()
            .orElseThrow();
    return calculation.solve(pairs(given)).figures().stream()
        .collect(Collectors.toMap(Calculation.Figure::key, Calculation.Figure::value));
  }

  private static Map<String, String> pairs(String text) {
    return Arrays.stream(text.split(" +"))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  @Test
  void theSenseDividerGivesAProfileWithTheNotesCurrents() throws InputException {
    Profile profile = Profile.factory(FrontEnd.isl94208());
    Calculation divider = new SenseDesign(profile.context()).divider();
    Context applied =
        DesignEdits.apply(
                profile, divider.solve(pairs("short-circuit=15A overcurrent=5A charge=2A")))
            .profile()
            .context();
    assertThat(
            Stream.of(Settings.OCDV, Settings.SCDV, Settings.OCCV)
                .map(field -> field.text(applied)))
        .containsExactly("5 A", "14.58 A", "2 A");
  }
}
