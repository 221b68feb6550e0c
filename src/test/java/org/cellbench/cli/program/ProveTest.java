package org.cellbench.cli.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.cellbench.chip.Progress;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.service.Fixture;
import org.cellbench.service.proving.MeterCheck;
import org.cellbench.service.proving.Proving;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code prove} and {@code batch --prove}. */
class ProveTest extends CommandLineFixture {
  private static final String BOARD = "virtual:isl94202?cells=7&chemistry=nmc";

  private static List<JsonObject> objects(JsonObject json, String name) {
    return json.getAsJsonArray(name).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private void newProfile() {
    run("profile new --chemistry nmc --cells 7 --discharge 20A --capacitance 2200uF -o @pack.json")
        .exits(0);
  }

  @Test
  void aDescribedPackEndsInAReportAndABoardThatNeverTripsFailsIt() throws Exception {
    newProfile();
    assertThat(run("profile check @pack.json").exits(0).out())
        .contains("trips neither", "no warnings");
    String board = BOARD + "&state=@chip.json";
    run("program -c " + board + " @pack.json --yes").exits(0);
    run("verify -c " + board + " @pack.json").exits(0);

    JsonObject json =
        run("prove -c " + board + " --profile @pack.json --yes --json --report @proof.html")
            .exits(0)
            .json();
    assertThat(objects(json, "results"))
        .hasSize(9)
        .allMatch(one -> one.get("verdict").getAsString().equals("pass"));
    assertThat(objects(json, "results").get(0).get("seconds").getAsDouble()).isBetween(1.0, 1.1);
    assertThat(folder.resolve("proof.html"))
        .content(UTF_8)
        .contains(
            "Every provable protection acted",
            "<td>OV</td><td>PASS</td>",
            "The current limits",
            "2200 uF: it is only calculated, and by that the load starts",
            "simulated");

    Run failed =
        run("prove -c " + board + "&fault=ov-never-trips --yes --report @proof.html").exits(1);
    assertThat(failed.out()).contains("OVF was not set", "Failed: OV.");
    assertThat(folder.resolve("proof.html"))
        .content(UTF_8)
        .contains("The board failed", "<td>OV</td><td>FAIL</td>");
  }

  @Test
  void itAsksFirstAndSaysWhyItWillNotBegin() {
    typed = "n\n";
    assertThat(run("prove -c " + BOARD).exits(2).err())
        .contains("turns the pack off", "Not confirmed");
    assertThat(run("prove -c " + BOARD + "&load=3 --yes").exits(1).out()).contains("not at rest");
    assertThat(run("prove -c " + BOARD + "&fault=quiet-host --yes").exits(3).err())
        .contains("Another host");
    assertThat(run("prove -c virtual:isl94212 --yes").exits(2).err())
        .contains("ISL94212 has no protections");
    assertThat(run("prove -c " + BOARD + " --yes --report @no/such/proof.html").exits(2).err())
        .doesNotContain("Proving");
  }

  @Test
  void aVirtualPackThatRunsFastIsTimedByItsOwnClock() {
    run("prove -c " + BOARD + "&speed=20 --yes").exits(0);
  }

  @Test
  void aMeterGivesTheErrorsTheShuntAndWhereTheLimitsLie() {
    // The board's shunt is 1.25 mOhm, and the chip is taken to have 1.
    JsonObject current =
        run("prove -c " + BOARD + "&shunt=1.25&load=8 --meter-current 8A --meter-only --json")
            .exits(0)
            .json()
            .getAsJsonObject("meter");
    assertThat(current.get("shunt").getAsDouble()).isCloseTo(0.00125, within(0.000002));
    JsonObject doc = objects(current, "limits").get(1);
    assertThat(doc.get("setting").getAsString()).isEqualTo("DOC");
    assertThat(doc.get("low").getAsDouble()).isCloseTo(32 / 1.25, within(0.05));

    // The chip reads cell 1 10 mV high and cell 3 20 mV low, so OV at 4.250 V lies either side.
    String three = "prove -c virtual:isl94202?cells=3&volts=3.3,3.31,3.32 --yes ";
    JsonObject cells =
        run(three + "--json --meter-cells 3.290 - 3340mV").exits(0).json().getAsJsonObject("meter");
    JsonObject ov =
        objects(cells, "limits").stream()
            .filter(one -> one.get("setting").getAsString().equals("OV"))
            .findFirst()
            .orElseThrow();
    assertThat(ov.get("low").getAsDouble()).isCloseTo(4.240, within(0.001));
    assertThat(ov.get("high").getAsDouble()).isCloseTo(4.270, within(0.001));

    assertThat(run(three + "--meter-cells 3.3,3.3").exits(2).err())
        .contains("3 cells", "2 readings");
    assertThat(run(three + "--meter-cells 3.3,33.1,3.3").exits(2).err())
        .contains("Cell 2", "too far");
    assertThat(run(three + "--meter-current 5").exits(2).err()).contains("reads no current");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3.3,3.4,3.5",
        "3.3 V, 3.4 V, 3.5 V",
        "3,3 3,4 3,5",
        "3,3;3,4;3,5",
        "3,3, 3,4, 3,5",
        "3300,3400,3500"
      })
  void readingsAreSplitAsPeopleTypeThem(String line) {
    assertThat(MeterCheck.split(line))
        .map(one -> one.replaceAll("[^1-9]", ""))
        .containsExactly("33", "34", "35");
  }

  @ParameterizedTest
  @ValueSource(strings = {"monitor --count 1", "doctor", "read -o @read.json", "explain"})
  void anyCommandMendsAnInterruptedProofAndSaysSo(String command) {
    Proving bench = new Proving(folder.resolve("home"), "volts=3.8");
    bench.atWrite(
        5,
        write -> {
          throw new Fixture.Kill();
        });
    assertThatThrownBy(() -> bench.prove(Progress.NONE)).isInstanceOf(Fixture.Kill.class);
    bench.hook = write -> bench.fixture.clock.sleep(Duration.ofMillis(8));
    bench.checkedBelow = 0x80;
    plugIn((target, time) -> bench.fixture);

    Run next = run(command + " -c mcp2221").exits(0);
    assertThat(next.err() + next.out()).contains("A proof was interrupted");
    bench.assertAsFound("after " + command);
  }

  @Test
  void aBatchProvesEachBoardIntoARecordOfTheFirstRelease() throws Exception {
    try (InputStream saved = ProveTest.class.getResourceAsStream("/saved/version-1/record.csv")) {
      Files.copy(saved, folder.resolve("record.csv"));
    }
    String before = Files.readString(folder.resolve("record.csv"));
    newProfile();
    String batch = "batch @pack.json --prove --count 1 --yes --record @record.csv -c " + BOARD;

    assertThat(objects(run(batch + " --json").exits(0).json(), "results")).hasSize(9);
    run(batch + "&fault=ov-never-trips").exits(1);

    String after = Files.readString(folder.resolve("record.csv"));
    assertThat(after).startsWith(before);
    List<String> rows = after.substring(before.length()).lines().toList();
    assertThat(rows).hasSize(2);
    assertThat(rows.get(0)).contains(",pass,", "Passed: OV, UV, COT");
    assertThat(rows.get(1)).contains(",fail,", "OVF was not set");
  }
}
