package org.cellbench.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.cellbench.chip.CellLimit;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Tolerances;
import org.cellbench.chip.TripWindow;
import org.cellbench.profile.format.Format;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TripWindowTest {
  private Profile profile = Profile.factory(Chips.byDefault());

  // Section 2.4: 15 mV from 2.4 to 4.2 V and 20 mV beyond, at 0 to 60 °C; otherwise 30 mV.
  @ParameterizedTest
  @CsvSource({
    "3.65, 0, 45, 0.015",
    "4.25, 0, 60, 0.020",
    "3.65, -5, 45, 0.030",
    "3.65, 0, 65, 0.030"
  })
  void aVoltageIsAsGoodAsTheAllowedTemperaturesMakeIt(double volts, int cold, int hot, double error)
      throws InputException {
    set("OV", volts + " V");
    set("CUT", cold + " C");
    set("COT", hot + " C");
    assertThat(window("OV").low()).isCloseTo(volts - error, within(0.0006));
    assertThat(window("OV").high()).isCloseTo(volts + error, within(0.0006));
  }

  @ParameterizedTest
  @CsvSource({
    "DOC, 4, 2.6, 5.4", "DOC, 32, 26.4, 39.6", "DOC, 96, 90, 110", "COC, 1, 0.2, 2.1",
    "COC, 16, 14.5, 19.6", "DSC, 16, 10.4, 21.6", "DSC, 128, 127, 141", "DSC, 256, 249, 275"
  })
  void aCurrentSpansTheComparatorAndTheShunt(String limit, int step, double least, double most)
      throws InputException {
    profile =
        profile.withBoard(profile.board().withShunt(0.002).withTyped(Tolerances.SHUNT, "5 %"));
    set(limit, step + " mV");
    assertThat(window(limit).low()).isCloseTo(least / 2.1, within(1e-9));
    assertThat(window(limit).high()).isCloseTo(most / 1.9, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10, 25, 45, 60, 80})
  void aTemperatureSpansEveryCornerOfTheTolerances(int celsius) throws InputException {
    set("COT", celsius + " C");
    double threshold = profile.image().get(field("COT")) * 1.8 / 4095 / 2;
    DoubleSummaryStatistics trips = new DoubleSummaryStatistics();
    for (int corner = 0; corner < 64; corner++) {
      double trip = -55;
      while (pinReading(trip, corner) > threshold) {
        trip += 0.01;
      }
      trips.accept(trip);
    }
    assertThat(window("COT").low()).isCloseTo(trips.getMin(), within(0.02));
    assertThat(window("COT").high()).isCloseTo(trips.getMax(), within(0.02));
  }

  /** The reference network forwards, with each bit of the corner picking one extreme. */
  private static double pinReading(double celsius, int corner) {
    IntToDoubleFunction off = bit -> (corner >> bit & 1) == 0 ? 0.99 : 1.01;
    double beta = 3435 * off.applyAsDouble(0);
    double ntc =
        1e4 * off.applyAsDouble(1) * Math.exp(beta * (1 / (celsius + 273.15) - 1 / 298.15));
    double lower = 1 / (1 / ntc + 1 / (1e4 * off.applyAsDouble(2)));
    double supply = (corner & 16) == 0 ? 2.30 : 2.60;
    return supply * lower / (lower + 22e3 * off.applyAsDouble(3))
        + ((corner & 32) == 0 ? -0.025 : 0.015);
  }

  @Test
  void aColdLimitOnTheFlatOfTheCurveMayNeverTrip() throws InputException {
    set("DUT", "-20 C");
    assertThat(window("DUT").text()).startsWith("below -55 °C to ");
  }

  @Test
  void aProtectionThatIsOffHasNoWindow() throws InputException {
    set("OV", "off");
    assertThat(profile.chip().window(field("OV"), profile.context())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "MAX_VOLTAGE, 4.25 V, OV",
    "MIN_VOLTAGE, 2.7 V, UV",
    "MAX_CHARGE_CURRENT, 9 A, COC",
    "MAX_DISCHARGE_CURRENT, 35 A, DOC",
    "MAX_CHARGE_TEMPERATURE, 55 C, COT",
    "MIN_CHARGE_TEMPERATURE, -15 C, CUT",
    "MAX_DISCHARGE_TEMPERATURE, 60 C, DOT",
    "MIN_DISCHARGE_TEMPERATURE, -20 C, DUT"
  })
  void aCrossedLimitWarnsAndTheRemedyMendsIt(CellLimit limit, String value, String guard)
      throws InputException {
    assertThat(crossings()).isEmpty();
    profile = profile.withBoard(profile.board().withTyped(limit.parameter(), value));
    assertThat(crossings()).hasSize(1);
    Finding finding = crossings().get(0);
    assertThat(finding.level()).isEqualTo(Finding.Level.WARNING);
    assertThat(finding.settings()).containsExactly(guard);
    set(guard, finding.remedy().replaceAll(".* it is (.*), which.*", "$1"));
    assertThat(crossings()).isEmpty();
  }

  @Test
  void limitsAndTolerancesAreSaved() throws InputException {
    Board board =
        profile
            .board()
            .withTyped(Tolerances.BETA, "0.5%")
            .withTyped(CellLimit.MIN_CHARGE_TEMPERATURE.parameter(), "32 F");
    byte[] file = Format.JSON.write(profile.withBoard(board));
    assertThat(new String(file, UTF_8))
        .contains("\"beta\": \"0.5 %\"", "\"minChargeTemperature\": \"0 °C\"");
    assertThat(ProfileFiles.parse(file, profile.chip()).profile().board()).isEqualTo(board);
  }

  private List<Finding> crossings() {
    return profile.check().stream().filter(one -> one.problem().contains("cell maker")).toList();
  }

  private void set(String name, String value) throws InputException {
    profile = ProfileEdits.set(profile, field(name), value).profile();
  }

  private Field field(String name) throws InputException {
    return profile.chip().map().setting(name);
  }

  private TripWindow window(String name) throws InputException {
    return profile.chip().window(field(name), profile.context()).orElseThrow();
  }
}
