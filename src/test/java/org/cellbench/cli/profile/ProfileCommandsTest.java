package org.cellbench.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellbench.Samples;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.service.connection.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileCommandsTest extends CommandLineFixture {
  @Test
  void aNewProfileHoldsTheFactoryDefaultsAndReplacesNothing() throws Exception {
    run("profile new --chip ISL94202 -o @a.json").exits(0);
    run("profile convert @a.json @a.bin").exits(0);
    assertThat(folder.resolve("a.bin")).hasBinaryContent(Samples.bytes(Samples.FACTORY));

    run("profile set @a.json OV=4.21V").exits(0);
    run("profile new --chip isl94202 -o @a.json").exits(2);
    assertThat(run("profile show @a.json").out()).contains("4.210 V");
  }

  @Test
  void aRenesasFileComesBackByteForByte() throws Exception {
    Path original = Samples.renesasFile(folder.resolve("in.txt"), Samples.SEVEN_CELLS);
    run("profile convert @in.txt @p.json").exits(0);
    run("profile convert @p.json @out.txt").exits(0);
    assertThat(folder.resolve("out.txt")).hasSameBinaryContentAs(original);
  }

  @Test
  void oneBadValueLeavesTheWholeFileAlone() throws Exception {
    run("profile new --chip isl94202 -o @a.json").exits(0);
    String before = Files.readString(folder.resolve("a.json"));
    assertThat(run("profile set @a.json UV=2.5V OV=5V").exits(2).err()).contains("OV", "4.8 V");
    assertThat(run("profile set @a.json OVV=4V").exits(2).err()).contains("Did you mean OV");
    assertThat(folder.resolve("a.json")).content(UTF_8).isEqualTo(before);
  }

  @Test
  void anErrorOrADifferenceGivesStatus1AndAWarningDoesNot() {
    run("profile new --chip isl94202 -o @a.json").exits(0);
    run("profile new --chip isl94202 -o @b.json").exits(0);
    assertThat(run("profile check @a.json").exits(0).out()).contains("warning");
    run("profile diff @a.json @b.json").exits(0);

    run("profile set @b.json OVR=4.3V");
    assertThat(run("profile check @b.json --json").exits(1).json().get("findings").toString())
        .contains("\"level\":\"error\",\"settings\":[\"OV\",\"OVR\"]");
    assertThat(run("profile diff @a.json @b.json").exits(1).out()).contains("OVR", "4.149 V");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "profile show @missing.json | missing.json",
        "progam | Did you mean `program`",
        "monitor | --connect",
        "monitor -c usb | mcp2221",
        "write -c virtual:isl94202 --chip isl94208 profiles/isl94202-lifepo4-8s.json | --chip says",
        "monitor -c virtual:isl94202?cells=9 | 3 to 8",
        "monitor -c virtual:isl94202 --count 0 | 1 or more",
        "monitor -c virtual:isl94202 --address 0x30 | 0x28",
        "read -c virtual:isl94202 -o @a.pdf | .json",
        "profile new --chip bq76920 -o @a.json | isl94202"
      })
  void badUsageGivesStatus2AndNoStackTrace(String command, String hint) {
    Run failed = run(command).exits(2);
    assertThat(failed.err()).contains(hint).doesNotContain("Exception", "\tat ");
    assertThat(failed.out()).isEmpty();
  }

  @Test
  void withNoDisplayTheDemoRuns() {
    Run demo = run(List.of()).exits(0);
    assertThat(demo.err()).contains("no display");
    assertThat(demo.out()).contains("$ cellbench program", "Programmed and verified", "Verified:");
    assertThat(folder.resolve("home")).doesNotExist();
  }

  @Test
  void theCompletionScriptKnowsEveryLevel() {
    assertThat(run("completion").exits(0).out())
        .contains("complete -F", "_picocli_cellbench_profile_check", "--dry-run");
  }

  @Test
  void theWindowOpensOnTheProfilesChip() {
    run("profile new --chip max17843 -o @a.json").exits(0);
    run("@a.json");
    assertThat(windowTarget.map(Target::uri)).hasValue("virtual:max17843");
    run("@a.json -c ftdi");
    assertThat(windowTarget.map(target -> target.chip().id())).hasValue("max17843");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"format\": \"cellbench-scenario\", \"version\": 1, \"steps\": [{\"for\": \"1 s\"}]}",
        "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x50,0x89,Write,ACK\n"
      })
  void theWindowOpensOnAScenarioOrACapture(String content) throws Exception {
    Files.writeString(folder.resolve("given"), content);
    run("@given -c ftdi").exits(0);
    assertThat(windowTarget.map(Target::uri)).hasValue("ftdi");
  }

  @ParameterizedTest
  @ValueSource(strings = {"profiles/isl94202-factory.json", "@missing.json", "pom.xml"})
  void aCheckGivesTheSameWithAndWithoutOptions(String file) {
    assertThat(run("profile check " + file))
        .isEqualTo(run("profile check --chip isl94202 " + file));
  }
}
