package org.cellbench.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.cli.CommandLineFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The profile has OV 4.224 V, UV 2.900 V after 2 s, COC 12 A, DOC 32 A, COT 45 °C, DOT 60 °C. */
class MarginsTest extends CommandLineFixture {
  private static final String HEADER = "time_s,current_A,cell1_V,cell2_V,cell3_V,xt1_C";

  @BeforeEach
  void makeProfile() throws IOException {
    Files.copy(Path.of("profiles/isl94202-nmc-7s.json"), folder.resolve("p.json"));
    run("profile set @p.json CELLS=3").exits(0);
  }

  private JsonObject log(Stream<String> rows) throws IOException {
    Files.write(folder.resolve("log.csv"), Stream.concat(Stream.of(HEADER), rows).toList());
    return run("log @log.csv --profile @p.json --json").exits(0).json();
  }

  private static JsonObject entry(JsonObject log, String list, String setting) {
    return log.getAsJsonArray(list).asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(one -> one.get("setting").getAsString().equals(setting))
        .findFirst()
        .orElseThrow();
  }

  private static void assertMargin(
      JsonObject log, String setting, double closest, double margin, double time) {
    JsonObject one = entry(log, "margins", setting);
    assertThat(number(one, "closest")).as(setting).isCloseTo(closest, within(1e-6));
    // A limit lies within half a code of what was typed.
    assertThat(number(one, "margin"))
        .as(setting)
        .isCloseTo(margin, within(closest > 5 ? 0.1 : 6e-4));
    assertThat(number(one, "time")).as(setting).isEqualTo(time);
  }

  private static double number(JsonObject object, String name) {
    return object.get(name).getAsDouble();
  }

  private static Map<Double, Double> gains(JsonObject log, String setting) {
    Map<Double, Double> gains = new TreeMap<>();
    for (JsonElement one : entry(log, "capacity", setting).getAsJsonArray("others")) {
      gains.put(number(one.getAsJsonObject(), "limit"), number(one.getAsJsonObject(), "gainAh"));
    }
    return gains;
  }

  /** A row a second, in which cell 2 moves by 1 mV. At 36 A, that is 0.01 Ah. */
  private static Stream<String> ramp(int start, double amps, int fromMillivolts, int rows) {
    return IntStream.rangeClosed(0, rows)
        .mapToObj(
            i -> {
              double volts = (fromMillivolts + Math.signum(amps) * i) / 1000;
              return "%s,%s,3.6,%s,3.6,25".formatted(start + i, amps, volts);
            });
  }

  @Test
  void eachProtectionHasItsClosestReadingAndItsTime() throws IOException {
    JsonObject log =
        log(
            Stream.of(
                "0,10,4.1,4.2,4.1,20",
                "1,-5,3.7,3.7,3.7,30",
                "2,-40,3.0,3.1,2.95,50",
                "3,-35,3.1,3.1,3.1,48",
                "4,-5,3.5,3.5,3.5,40"));
    assertMargin(log, "OV", 4.2, 0.024, 0);
    assertMargin(log, "UV", 2.95, 0.05, 2);
    assertMargin(log, "CBMAXDV", 0.15, 0.351, 2);
    assertMargin(log, "COC", 10, 2, 0);
    assertMargin(log, "DOC", 40, -8, 2);
    assertMargin(log, "DSC", 40, 56, 2);
    assertMargin(log, "DOT", 50, 10, 2);
    assertMargin(log, "DUT", 20, 40, 0);
    assertMargin(log, "COT", 50, -5, 2);
    assertThat(entry(log, "margins", "UV").get("where").getAsString()).isEqualTo("Cell 3");
    assertThat(number(entry(log, "margins", "DOC"), "secondsPast")).isEqualTo(2);
    assertThat(number(entry(log, "margins", "COT").getAsJsonObject("whileCharging"), "closest"))
        .isEqualTo(20);
    assertThat(run("log @log.csv --profile @p.json").out())
        .contains("DOC: Crossed for 2 s; DOCT is 320 ms.", "closest while charging was 20.0 °C");
    assertThat(log.get("caveats").toString()).contains("could trip COC, DOC, DSC unseen");
  }

  @Test
  void whatTheLogCouldNotTryIsNamedAndHasNoMargin() throws IOException {
    run("profile set @p.json OVLO=off").exits(0);
    JsonObject log = log(Stream.of("0,-1,3.7,3.7,3.7,", "1,0,3.7,3.7,3.7,"));
    assertThat(log.get("margins").toString()).doesNotContain("OVLO", "COC", "DOT");
    assertThat(run("log @log.csv --profile @p.json").out().replaceAll("\\s+", " "))
        .contains(
            "Not tried: OVLO (off); COC (no charge); COT, CUT, DOT, DUT (no pack temperature); IOT"
                + " (no chip temperature); OWT (no open-wire test).",
            "No charge is seen");
  }

  @Test
  void aGapIsLeftOutOfTheAmpereHoursButAMissingCellIsNot() throws IOException {
    JsonObject log =
        log(
            IntStream.rangeClosed(0, 201)
                .mapToObj(
                    i ->
                        i <= 100
                            ? i + ",18,4,4," + (i % 2 == 0 ? "4" : "") + ",25"
                            : (i + 3599) + ",-36,3,3,3,25"));
    assertThat(number(log, "chargeAh")).isEqualTo(0.5);
    assertThat(number(log, "chargeWh")).isEqualTo(6);
    assertThat(number(log, "dischargeAh")).isEqualTo(1);
    assertThat(number(log, "dischargeWh")).isEqualTo(9);
    assertThat(number(log, "uncountedSeconds")).isEqualTo(3600);
  }

  @Test
  void anotherLimitCostsOrGainsWhatFlowedBetweenTheTwoInOneRun() throws IOException {
    JsonObject log =
        log(
            Stream.of(ramp(0, -36, 3500, 720), ramp(721, 36, 3400, 780), ramp(1502, -36, 3500, 720))
                .flatMap(rows -> rows));
    Map<Double, Double> under = gains(log, "UV");
    assertThat(under).containsOnlyKeys(3.1, 3.05, 3.0, 2.95, 2.85, 2.8);
    assertThat(under.get(3.0)).isCloseTo(-1, within(0.011));
    assertThat(under.get(2.8)).isCloseTo(1, within(0.011));
    // The charge stopped at 4.18 V, short of OV. A trip takes a row to show and 1 s more.
    Map<Double, Double> over = gains(log, "OV");
    assertThat(over).containsOnlyKeys(4.0, 4.05, 4.1, 4.15);
    assertThat(over.get(4.1)).isCloseTo(-0.78, within(0.011));
    assertThat(number(entry(log, "capacity", "OV"), "shownTo")).isEqualTo(4.18);
  }

  @Test
  void inACoarseLogARowHoldsUntilTheNext() throws IOException {
    JsonObject log =
        log(
            Stream.of("0,-36,3.5", "100,-36,3.12", "200,-36,3.3", "300,-36,3.3")
                .map(row -> row + ",3.5,3.5,25"));
    // The trip comes at 102 s, which leaves 198 s at 36 A.
    assertThat(gains(log, "UV")).containsEntry(3.15, -1.98);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 9})
  void aSagThatIsShorterThanTheDelayCostsNothing(int at) throws IOException {
    JsonObject log =
        log(
            ramp(0, -36, 3500, 400)
                .map(row -> row.startsWith(at + ",") ? at + ",-36,3,2.5,3,25" : row));
    assertMargin(log, "UV", 2.5, -0.4, at);
    assertThat(gains(log, "UV").get(3.2)).isCloseTo(-0.97, within(0.011));
    assertThat(gains(log, "UV").keySet()).allMatch(limit -> limit > 3.1);
  }

  @Test
  void anotherProgramsLogIsReadByItsColumnsAndItsMotorIsNoThermistor() throws IOException {
    Files.writeString(
        folder.resolve("rig.csv"),
        """
        tick;draw;u1;u2;u3;u4;Motor temp (C);Pack temp (C)
        0;50;33000;33000;33000;33000;90;30
        500;200;31000;30000;31000;31000;95;35
        """);
    JsonObject log =
        run(List.of(
                "log",
                folder.resolve("rig.csv").toString(),
                "--profile",
                folder.resolve("p.json").toString(),
                "--column=time=tick@ms",
                "--column=current=draw@-0.1A",
                "--column=cells=u*@100uV",
                "--json"))
            .exits(0)
            .json();
    assertMargin(log, "UV", 3.0, 0.1, 0.5);
    assertMargin(log, "DOC", 20, 12, 0.5);
    assertMargin(log, "DOT", 35, 25, 0.5);
    assertThat(log.get("notes").toString()).contains("4 cells, but the profile is for 3");
  }
}
