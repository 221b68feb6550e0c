package org.cellbench.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.chip.Chips;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits that ruin cells get a warning, and sound ones get none. */
class HarmfulLimitsTest extends CommandLineFixture {
  @ParameterizedTest
  @CsvSource({
    "isl94202-nmc-7s, OVLO=4.79V OV=4.7V, OV",
    "isl94202-nmc-7s, UVLO=0.5V SLV=0.7V UV=0.9V, UV",
    "isl94202-nmc-7s, OVLO=4.6V OV=4.5V UVLO=1.2V SLV=1.3V UV=1.5V, OV;OV UV",
    "isl94202-nmc-7s, UVLO=1.2V SLV=1.3V UV=1.8V, OV UV",
    "isl94202-lifepo4-8s, UVLO=1.2V SLV=1.3V UV=1.6V, OV UV",
    "isl94202-nmc-7s, DOT=110C COT=110C, COT;DOT",
    "isl94202-nmc-7s, DOT=75C COT=70C, COT",
    "isl94202-nmc-7s, DUT=-30C CUT=-30C, CUT",
    "isl94202-lifepo4-8s, CUT=-10C, CUT",
    "isl94202-lto-6s, DUT=-55C CUT=-55C, CUT",
    "isl94202-nmc-7s, OVLO=4.23V, OVLO",
    "isl94202-nmc-7s, OV=off, OV;OVLO",
    "isl94202-lto-6s, OVLO=4.35V, OVLO",
    "isl94202-lifepo4-8s, OVLO=4.35V, OVLO",
    "isl94202-nmc-7s, CBMAXDV=4V, CBMAXDV",
    "isl94202-lto-6s, CBMAXDV=1.5V, CBMAXDV",
    "isl94202-nmc-7s, COT=off, COT",
    "isl94202-nmc-7s, CUT=off DUT=off CBUT=off IOT=off, CUT;DUT;CBUT;IOT",
    "isl94212-nmc-12s, OVL=4.7V, OVL",
    "isl94212-nmc-12s, UVL=0.9V, UVL",
    "isl94212-nmc-12s, ETL=110C, ETL",
    "max17843-nmc-12s, OVTHSET=4.7V, OVTHSET",
    "max17843-nmc-12s, UVTHSET=1.5V, OVTHSET UVTHSET",
    "max17843-nmc-12s, AINOT=110C MSMTCH=3V, AINOT;MSMTCH",
    "isl94202-nmc-7s, OVLO=4.5V OV=4.4V UVLO=2V SLV=2.2V UV=2.5V COT=60C DOT=80C CUT=-5C,",
    "isl94202-nmc-7s, OVLO=4.3V OV=4.25V CBMAXDV=1V,",
    "isl94202-nmc-7s, EOC=3.9V OVR=3.8V OV=3.95V OVLO=4.1V UVLO=1.2V SLV=1.3V UV=1.5V,",
    "isl94202-lifepo4-8s, OVLO=4V OV=3.8V UVLO=1.8V SLV=1.9V UV=2V,",
    "isl94202-lto-6s, OVLO=3.1V OV=2.9V UVLO=1.2V SLV=1.3V UV=1.5V COT=55C,"
  })
  void warnsOfTheseSettingsAndNoOthers(String start, String edits, String expected)
      throws InputException {
    Profile profile = open(Path.of("profiles", start + ".json"));
    for (String edit : edits.split(" ", -1)) {
      String[] pair = edit.split("=", 2);
      profile = ProfileEdits.set(profile, profile.chip().map().setting(pair[0]), pair[1]).profile();
    }
    assertThat(Finding.anyError(profile.check())).isFalse();
    assertThat(serious(profile))
        .containsExactlyInAnyOrder(expected == null ? new String[0] : expected.split(";", -1));
  }

  @Test
  void everyShippedProfileThatSetsLimitsChecksClean() throws IOException, InputException {
    try (Stream<Path> files = Files.list(Path.of("profiles"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        // These two chips come with every alert off.
        if (!file.toString().matches(".*(isl94212|max17843)-factory.json")) {
          assertThat(serious(open(file))).as(file.toString()).isEmpty();
        }
      }
    }
  }

  @Test
  void aSupervisorsLimitsAreCheckedToo() {
    run("profile convert profiles/isl94208-nmc-6s.json @p.json").exits(0);
    run("profile set @p.json supervisor.ov=4.5V supervisor.spread=4V").exits(0);
    assertThat(said("profile check @p.json"))
        .contains("more than common lithium cells can take", "failing cell is not noticed");
  }

  @Test
  void theAssistantsAnswersAreChecked() {
    assertThat(
            said(
                "profile new --chemistry nmc --cells 7 --discharge 10A -o @p.json"
                    + " --charge-temperature=-30..110C --discharge-temperature=-30..110C"))
        .contains("warning: COT (110 °C) is hotter", "warning: CUT (-30 °C) lets the cells charge");
  }

  @Test
  void aWindowBelowFreezingIsANoteWithTheLikelySpread() {
    // The pin is at 0.618 V. The supply's 40 mV, the input's 25 mV and the parts' 6 mV add up in
    // quadrature to 48 mV, and the network gives 0.666 V near -10 °C.
    assertThat(said("profile check profiles/isl94202-nmc-7s.json"))
        .contains("note: CUT (0 °C) may let the cells charge well below freezing")
        .containsPattern("from -17.6 °C to 9.9 °C \\(likely -(9|10)\\.\\d °C to 6\\.\\d °C\\)");
  }

  @Test
  void aSettingBeyondTheCellMakersLimitIsAnError() {
    run("profile convert profiles/isl94202-nmc-7s.json @p.json").exits(0);
    // The nearest code to 2.7 V is a little under it.
    run("profile set @p.json UV=2.7V cell.minVoltage=2.7V cell.maxChargeTemperature=45C").exits(0);
    assertThat(said("profile check @p.json")).contains("No errors, 2 warnings");
    run("profile set @p.json UV=2.698V COT=off cell.maxDischargeCurrent=31A");
    assertThat(run("profile check @p.json").exits(1).out())
        .contains("error: UV (", "error: COT (off)", "error: DOC (32 A) is set above");
  }

  @Test
  void temperatureLimitsThatAreOffSurviveEveryStepAndNeverTrip() throws IOException {
    run("profile convert profiles/isl94202-lifepo4-8s.json @p.json").exits(0);
    run("profile set @p.json COT=off CUT=Off DOT=OFF DUT=off").exits(0);
    run("profile convert @p.json @p.bin").exits(0);
    byte[] image = Files.readAllBytes(folder.resolve("p.bin"));
    assertThat(Arrays.copyOfRange(image, 0x30, 0x40))
        .containsExactly(0, 0, 0, 0, 0xFF, 15, 0xFF, 15, 0, 0, 0, 0, 0xFF, 15, 0xFF, 15);
    assertThat(said("profile check @p.bin")).contains("No errors, 4 warnings");
    run("profile convert @p.bin @q.json").exits(0);
    assertThat(folder.resolve("q.json"))
        .content()
        .contains("\"COTR\": \"off\"", "\"DUT\": \"off\"");
    run("profile convert @q.json @q.bin").exits(0);
    assertThat(folder.resolve("q.bin")).hasBinaryContent(image);
    assertThat(said("simulate @p.json --scenario hot-pack"))
        .contains("The limit for heat is off")
        .doesNotContain("COTF", "DOTF");
    run("profile set @p.json COT=45C");
    assertThat(run("profile check @p.json").exits(1).out()).contains("COTR (off) is not cooler");
  }

  private String said(String line) {
    Run run = run(line).exits(0);
    return (run.out() + run.err()).replaceAll("\\s+", " ");
  }

  private static Profile open(Path file) throws InputException {
    return ProfileFiles.open(file, Chips.byDefault()).content().profile();
  }

  private static List<String> serious(Profile profile) {
    return profile.check().stream()
        .filter(finding -> finding.level() != Finding.Level.NOTE)
        .map(finding -> String.join(" ", finding.settings()))
        .toList();
  }
}
