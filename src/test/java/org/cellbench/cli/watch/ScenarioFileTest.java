package org.cellbench.cli.watch;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.profile.format.ScenarioFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The profile has DOC 32 A after 320 ms, OV 4.224 V after 1 s, and UV 2.900 V after 2 s. */
class ScenarioFileTest extends CommandLineFixture {
  private static final String NMC = "profiles/isl94202-nmc-7s.json";
  private static final String START =
      "{\"format\":\"cellbench-scenario\",\"version\":1,\"steps\":[\n";

  private Run steps(String steps, String options) throws IOException {
    Files.writeString(folder.resolve("s.json"), START + steps + "]}");
    return run("simulate " + NMC + " --scenario @s.json" + options);
  }

  @Test
  void theSavedScenarioRuns() {
    JsonObject result =
        run("simulate "
                + NMC
                + " --json --scenario src/test/resources/saved/scenario-1/scenario.json")
            .exits(0)
            .json();
    assertThat(result.getAsJsonArray("expectations")).hasSize(8);
    JsonObject trip = result.getAsJsonArray("events").get(0).getAsJsonObject();
    assertThat(trip.get("flag").getAsString()).isEqualTo("DOCF");
    assertThat(trip.get("time").getAsDouble()).isEqualTo(0.32);
  }

  @ParameterizedTest
  @CsvSource({
    "motor-start, nmc-7s, DOC=48A",
    "short-and-reset, lto-6s, DSCT=5ms",
    "cold-morning, lifepo4-8s, CUT=-10C",
    "nmc-limits, nmc-7s, OV=4.3V",
    "lifepo4-limits, lifepo4-8s, UV=2.4V"
  })
  void aShippedScenarioPassesItsProfileAndCatchesAWrongSetting(
      String scenario, String profile, String slip) throws IOException {
    Files.copy(Path.of("profiles/isl94202-" + profile + ".json"), folder.resolve("p.json"));
    run("simulate @p.json --scenario profiles/scenarios/" + scenario + ".json").exits(0);
    run("profile set @p.json " + slip).exits(0);
    assertThat(run("simulate @p.json --scenario " + scenario).exits(1).out())
        .contains(slip.split("=", -1)[0] + " (");
  }

  @Test
  void everyShippedScenarioIsOffered() {
    assertThat(Path.of("profiles/scenarios").toFile().list())
        .containsExactlyInAnyOrderElementsOf(
            ScenarioFiles.SHIPPED.stream().map(id -> id + ".json").toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          load:"20 A", for:"1 s", expect:{DOCF:true}      | DOCF should be set, but is clear | 20.00 A, inside DOC (32 A)
          load:"45 A", for:"0.1 s", expect:{DFET:false}   | DFET should be off, but is on    | 45.00 A, past DOC (32 A); a trip takes DOCT (320 ms)
          load:"45 A", for:"1 s", expect:{DFET:true}      | The current was 45 A             | DOC (32 A)
          volts:"4.3 V", for:"2 s", expect:{OVF:false}    | after OVDT (1 s)                 | OV (4.224 V)
          volts:"3 V", for:"9 s", expect:{DFET:false}     | lowest cell is 3.000 V           | inside UV (2.900 V)
          temperature:"50C", for:"1 s", expect:{CFET:on}  | XT1 reads 50.0 °C                | COT (45 °C)
          volts:"0 V", for:"5 s", expect:{CFET:true}      | Every cell is flat or missing    | 0.000 V
          volts:"0 V", for:"5 s", expect:{UVF:true}       | Every cell is flat or missing    | power-on reset
          volts:"3.9 V", for:"1 s", expect:{VEOC:true}    | 3.900 V                          | EOC (4.149 V)
          """)
  void aFailureNamesTheStepTheReadingAndTheSetting(String step, String first, String second)
      throws IOException {
    JsonObject result = steps("{for:\"1 s\"},\n{" + step + "}", " --json").exits(1).json();
    JsonObject verdict = result.getAsJsonArray("expectations").get(0).getAsJsonObject();
    assertThat(verdict.get("message").getAsString())
        .startsWith("Step 2, line 3: ")
        .contains(first, second);
  }

  @Test
  void whatAStepSetsStays() throws IOException {
    steps(
            """
            {volts:"2.95 V", load:"30 A", for:"1 s"},
            {for:"20 min", expect:{UVF:false, DCHING:true}},
            {volts:"4.21 V", load:"none", charger:"13 A", for:"1 s", expect:{COCF:true}}
            """,
            "")
        .exits(0);
  }

  @Test
  void itReadsAsPeopleTypeIt() throws IOException {
    Files.writeString(
        folder.resolve("s.json"),
        """
        // For the bench
        { “Format”: “Cellbench-Scenario”, "VERSION": "1", "Steps": [
          { "Volts": "3700mV", "LOAD": "45,0 a", "temperature": "77 °F", "For": "400000 µs",
            "Expect": { "docf": "yes", "Dfet": "off", }, }, /* stalled */
        ], }
        """
            .replace("\n", "\r\n"),
        UTF_16);
    assertThat(run("simulate " + NMC + " --scenario @s.json").exits(0).out())
        .contains("cells at 3.7 V, a load of 45 A, 25 °C, for 400 ms", "2 expectations met");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {laod:"1 A", for:"1 s"}                   | line 2, laod: this name is not known here. Did you mean "load"?
          {load:45, for:"1 s"}                      | line 2, load: "45" has no unit
          {load:"-5 A", for:"1 s"}                  | line 2, load: -5 A is out of range
          {load:"1 A", LOAD:"2 A", for:"1 s"}       | line 2, LOAD: it is given twice
          {load:"1 A"}                              | line 2: "for" is missing
          {for:"700 h"}, {for:"45 h"}               | line 2, for: the steps now last over 744 h
          {volts:"26 V", for:"1 s"}                 | line 2, volts: 26 V is out of range
          {volts:["3 V","3 V"], for:"1 s"}          | line 2, volts: it has 2 values, but the profile is for 7
          {fault:"open wier", for:"1 s"}            | line 2, fault: there is no fault "open-wier" for a scenario. Did you mean open-wire?
          {for:"1 s", expect:{DOC:true}}            | line 2, expect: there is no flag or FET "DOC". Did you mean DOCF?
          {for:"1 s", expect:{DFET:"open"}}         | line 2, DFET: "open" is not a state
          {for:"1 s", expect:{DFET:1, dfet:0}}      | line 2, dfet: it is given twice
          ''                                        | line 1, steps: there are 0. Give 1 to 1000.
          """)
  void aMistakeNamesTheFileTheLineAndTheKey(String step, String message) throws IOException {
    assertThat(steps(step, "").exits(2).err().replaceAll("\\s+", " "))
        .contains("s.json: " + message);
  }

  @Test
  void theJunitReportIsXmlWhateverTheNames() throws Exception {
    steps(
            """
            {name:"<a> & \\"b\\" ]]> \\u0001\\uFFFF\\uD800 ü", for:"1 s", expect:{OVF:true, UVF:true}},
            {for:"1 s"},
            {for:"1 s", expect:{OVF:false}}
            """,
            " --junit @r.xml")
        .exits(1);
    var report =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("r.xml").toFile());
    var suite = report.getElementsByTagName("testsuite").item(0).getAttributes();
    assertThat(suite.getNamedItem("tests").getNodeValue()).isEqualTo("2");
    assertThat(suite.getNamedItem("failures").getNodeValue()).isEqualTo("1");
    assertThat(report.getElementsByTagName("failure").item(0).getTextContent())
        .contains("<a> & \"b\" ]]>", "ü", "OVF should be set", "UVF should be set");
  }

  @Test
  void filesThatAreMixedUpAreRefusedAndKept() throws IOException {
    assertThat(steps("{for:\"1 s\"}", " --junit @s.json").exits(2).err()).contains("would be lost");
    assertThat(run("simulate @s.json --scenario rest").exits(2).err()).contains("not a profile");
    assertThat(run("simulate " + NMC + " --scenario " + NMC).exits(2).err())
        .contains("not a scenario");
    run("simulate " + NMC + " --scenario rest --junit @r.xml").exits(2);
  }
}
