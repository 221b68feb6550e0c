package org.cellbench.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.util.List;
import org.cellbench.cli.CommandLineFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A load's inrush. The expected times come from stepping the circuit through time in another
 * program: 7 cells at the factory's OV are 29.75 V, or 29.96 V with the chip's error, and on a 1 %
 * shunt of 1 mOhm DSC may act from 125.7 A and DOC from 26.1 A.
 */
class InrushTest extends CommandLineFixture {
  private static final String PACK = "profile new --chemistry nmc --cells 7 --discharge 20A ";

  private String check(String changes) {
    run("profile new --force -o @p.json").exits(0);
    run("profile set @p.json CELLS=7 shunt=1mOhm " + changes).exits(0);
    return words(run("profile check @p.json").exits(0).out());
  }

  private JsonObject inrush() {
    return run("profile check @p.json --json").exits(0).json().getAsJsonObject("inrush");
  }

  private static String words(String text) {
    return text.replaceAll("\\s+", " ");
  }

  @Test
  void theCheckTellsALoadThatStartsFromOneThatMayTripAndOneThatDoes() {
    String loop = " load.resistance=50mOhm";
    assertThat(check("load.capacitance=2200uF" + loop))
        .contains("trips neither", "595 A", "2560 uF in the worst case, and 2600 uF nominally");
    assertThat(inrush().get("largestMicrofarads").getAsDouble()).isCloseTo(2561.8, within(0.1));
    assertThat(check("load.capacitance=2560uF" + loop)).contains("trips neither");
    assertThat(check("load.capacitance=2575uF" + loop))
        .contains("may trip DSC (128 A) in the worst case", "201 us above 126 A");
    assertThat(check("load.capacitance=4700uF" + loop))
        .contains("trips DSC (128 A)", "361 us", "367 us", "Set DSCT to 460 us.");
    assertThat(check("load.capacitance=4700uF DSCT=460us" + loop)).contains("trips neither");
    assertThat(check("load.capacitance=150mF" + loop)).contains("DSC to 256 A and DSCT to 9 ms");
    assertThat(check("load.capacitance=1F" + loop))
        .contains("No step of DSC starts it", "a loop of 1.2 Ohm or more");
    assertThat(check("load.capacitance=1F load.resistance=1.2Ohm"))
        .contains("any capacitor starts");
  }

  @Test
  void aSlowInrushTripsDocAndAdviceBeyondTheCellsLimitSaysSo() {
    String load = "load.capacitance=1F load.resistance=0.5Ohm";
    assertThat(check(load))
        .contains("trips DOC (32 A)", "310 ms", "415 ms", "385000 uF in the worst case")
        .contains("Set DOCT to 520 ms, or DOC to 64 A.")
        .doesNotContain("DSC", "cell maker");
    assertThat(check(load + " cell.maxDischargeCurrent=45A"))
        .contains("DOC (64 A) may let more than the cell maker's limit of 45 A flow");
  }

  @Test
  void anUnknownLoopIsTakenAtItsWorstWhichIs88Milliohms() {
    assertThat(check("load.capacitance=2400uF")).contains("least favourable", "210 us above");
    assertThat(inrush().get("largestMicrofarads").getAsDouble()).isCloseTo(2281.6, within(0.2));
    assertThat(check("load.resistance=50mOhm")).contains("2560 uF");
    assertThat(check("name=none")).doesNotContain("capacitor");
    assertThat(inrush()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"OV=0x000", "OV=off OVLO=off", "DSCT=0us DOCT=0ms", "cell.maxDischargeCurrent=0A"})
  void oddSettingsAreStillChecked(String odd) {
    run("profile new -o @p.json").exits(0);
    run("profile set @p.json load.capacitance=1F " + odd);
    assertThat(run("profile check @p.json").out()).contains("The inrush of 1 F");
  }

  @Test
  void theLoadReadsAsTypedAndGoesWhereverTheProfileDoes() {
    run("profile new -o @old.json").exits(0);
    assertThat(folder.resolve("old.json")).content(UTF_8).doesNotContain("\"load\"");
    run("profile new -o @p.json").exits(0);
    String file = folder.resolve("p.json").toString();
    for (String typed : List.of("2200 µF", "2200UF", "2,2 mF", "0.0022 F", "2200u")) {
      run(List.of("profile", "set", file, "load.capacitance=" + typed, "Load.Resistance=0,05 Ω"))
          .exits(0);
      assertThat(folder.resolve("p.json"))
          .content(UTF_8)
          .contains("\"capacitance\": \"2200 uF\"", "\"resistance\": \"50 mOhm\"");
    }
    for (String bad : List.of("2200", "2,200uF", "-1uF", "2200mAh")) {
      assertThat(run("profile set @p.json load.capacitance=" + bad).exits(2).err())
          .contains("load.capacitance");
    }
    run("profile set @p.json COT=113F").exits(0);
    assertThat(run("profile show @p.json").out()).contains("load.capacitance", "2200 uF");
    assertThat(run("profile diff @old.json @p.json").exits(1).out()).contains("2200 uF");
    run("profile convert @p.json @p.bin").exits(0);
    run("profile diff @p.bin @p.json").exits(0);
    run("profile convert @p.json @p.csv").exits(0);
    run("profile diff @p.csv @p.json").exits(0);
    run("profile convert @p.json @p.html").exits(0);
    assertThat(folder.resolve("p.html")).content(UTF_8).contains("2200 uF", "50 mOhm");
  }

  @ParameterizedTest
  @CsvSource({
    "--capacitance 470uF, 96 A, 200 us",
    "--capacitance 2200uF, 96 A, 340 us",
    "--capacitance 10mF, 256 A, 560 us",
    "--capacitance 47mF --resistance 200mOhm, 128 A, 2 ms"
  })
  void theAssistantStartsTheLoadWithoutRaisingDoc(String load, String limit, String delay) {
    run(PACK + load + " --shunt 1mOhm -o @p.json").exits(0);
    assertThat(folder.resolve("p.json"))
        .content(UTF_8)
        .contains("\"DOC\": \"32 A\"", "\"DSC\": \"" + limit, "\"DSCT\": \"" + delay);
    assertThat(inrush().getAsJsonArray("trips")).isEmpty();
  }

  @Test
  void theVirtualPackThatItSuggestsHasTheSameCells() {
    String uri = "virtual:isl94202?cells=6&chemistry=lto";
    assertThat(run("profile new --chemistry lto --cells 6 --discharge 20A -o @p.json").err())
        .contains(uri);
    run("write -c " + uri + " @p.json").exits(0);
  }

  @Test
  void aSavedProfileWithALoadOpensWhole() {
    assertThat(
            run("profile show src/test/resources/saved/profile-with-load/pack.json").exits(0).out())
        .contains("4700 uF", "50 mOhm");
  }

  @Test
  void orSaysWhyItCannot() {
    assertThat(words(run(PACK + "--capacitance 1F -o @p.json").exits(1).err()))
        .contains("cannot be started safely", "precharge");
    assertThat(folder.resolve("p.json")).doesNotExist();
  }
}
