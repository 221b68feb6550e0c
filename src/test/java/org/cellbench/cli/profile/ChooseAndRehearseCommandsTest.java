package org.cellbench.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import org.cellbench.cli.CommandLineFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChooseAndRehearseCommandsTest extends CommandLineFixture {
  private static final String NEW =
      "profile new -o @pack.json --chemistry nmc --cells 7 --shunt 1mOhm ";

  @Test
  void aPacksDescriptionBecomesACheckedProfile() {
    Run made =
        run(NEW + "--discharge 20A --charge-temperature 5..40C --discharge-temperature -10..55C")
            .exits(0);
    assertThat(made.out()).contains("The lowest step that 20 A can never trip", "VC4 and VC5");
    assertThat(made.err()).contains("Assuming a charge current of 5 A", "virtual:isl94202?cells=7");
    assertThat(folder.resolve("pack.json"))
        .content(UTF_8)
        .contains("\"DOC\": \"32 A\"", "\"CELLS\": 7", "\"CUT\": \"5 °C\"", "\"DUT\": \"-10 °C\"");
    // 26.4 to 39.6 mV across 1 mOhm, give or take 1 %.
    assertThat(run("profile show @pack.json").out()).containsPattern("DOC +32 A +26.1 A to 40 A");
    assertThat(run("profile check @pack.json --json").exits(0).json().get("windows").toString())
        .contains("{\"setting\":\"DOC\",\"unit\":\"A\",\"low\":26.13");

    run("profile set @pack.json cell.maxDischargeCurrent=35A").exits(0);
    assertThat(run("profile check @pack.json").exits(0).out().replaceAll("\\s+", " "))
        .contains("above the cell maker's limit of 35 A", "keeps within it is 24 A");
    assertThat(run(NEW + "--discharge 10A").exits(2).err()).contains("--force");
  }

  @Test
  void aCurrentOutOfReachWritesNothingAndNamesAShunt() {
    JsonObject refused = run(NEW + "--discharge 150A --charge 10A --json").exits(1).json();
    assertThat(refused.get("betterShunt").getAsDouble()).isEqualTo(0.0005);
    assertThat(refused.get("inputs")).hasToString("[1,2,3,4,6,7,8]");
    assertThat(folder.resolve("pack.json")).doesNotExist();
  }

  @Test
  void twoProfilesAreReplayedOnOneLog() throws IOException {
    run("profile new -o @a.json").exits(0);
    run("profile new -o @b.json").exits(0);
    run("profile set @b.json UV=2.5V").exits(0);
    Files.writeString(
        folder.resolve("log.csv"),
        "time_s,cell1_V,cell2_V,cell3_V\n0,3,3,3\n11.5,3,2.6,3\n20,3,2.6,3\n");
    String simulate = "simulate @a.json --replay @log.csv --compare @b.json";

    JsonObject json = run(simulate + " --json").exits(0).json();
    assertThat(json.getAsJsonArray("events")).hasSize(1);
    JsonObject event = json.getAsJsonArray("events").get(0).getAsJsonObject();
    assertThat(event.get("flag").getAsString()).isEqualTo("UVF");
    assertThat(event.get("set").getAsBoolean()).isTrue();
    // The factory's delay is 1 s, and each end of it waits for a scan of 32 ms.
    assertThat(event.get("time").getAsDouble()).isBetween(12.5, 12.564);
    assertThat(json.getAsJsonObject("compare").getAsJsonArray("events")).isEmpty();
    assertThat(run(simulate).exits(0).out())
        .contains("A  UVF set", "b.json: Nothing tripped.")
        .containsPattern("UVF \\| +#+\\R");
  }

  @Test
  void aChipWithoutAnAssistantOrARehearsalSaysSo() {
    assertThat(
            run("profile new --chip isl94208 -o @afe.json --chemistry nmc --cells 6")
                .exits(2)
                .err())
        .contains("no assistant for the ISL94208");
    run("profile new --chip isl94208 -o @afe.json").exits(0);
    assertThat(run("simulate @afe.json --scenario rest").exits(2).err())
        .contains("ISL94208 cannot be rehearsed", "only for the ISL94202", "virtual:isl94208");
  }

  @ParameterizedTest
  @CsvSource({
    "simulate @a.json, Give either --replay",
    "simulate @a.json --scenario flood, full-charge",
    "simulate @a.json --scenario rest --invert-current, is for a log",
    "simulate @a.json --replay @none.csv, none.csv",
    "profile set @a.json maxVoltage=4.2V, Did you mean cell.maxVoltage?",
    "profile set @a.json cell.minVolts=3V, Did you mean cell.minVoltage?",
    "profile new -o @b.json --cells 7, needs --chemistry",
    "profile new -o @b.json --from nmc-7s --cells 7, cannot be combined",
    "profile new -o @b.json --chemistry lfp --cells 4 --discharge 9A --shunt 5, --shunt"
  })
  void badUsageIsExplained(String line, String message) {
    run("profile new -o @a.json").exits(0);
    assertThat(run(line).exits(2).err()).contains(message);
  }
}
