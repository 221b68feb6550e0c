package org.cellbench.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.ForeignFiles.STATUS;
import static org.cellbench.ForeignFiles.each;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellbench.ForeignFiles;
import org.cellbench.Samples;
import org.cellbench.cli.CommandLineFixture;
import org.junit.jupiter.api.Test;

/** --pick, and explaining a dump. */
class OtherPeoplesFilesTest extends CommandLineFixture {
  private Path file(String name, String text) throws Exception {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run run(String line, Path file) {
    return run(
        List.of(line.split(" ", -1)).stream()
            .map(word -> word.equals("%") ? file.toString() : word)
            .toList());
  }

  @Test
  void everyCommandThatReadsSettingsNeedsAndTakesAPick() throws Exception {
    Path builds = file("builds.c", ForeignFiles.twoBuilds());
    String chip = " -c virtual:isl94202";
    for (String command :
        List.of(
            "profile check %",
            "profile show %",
            "profile set % OV=4V",
            "profile diff % %",
            "compare factory %",
            "design --profile %",
            "simulate % --scenario full-charge",
            "explain %",
            "program %" + chip,
            "write %" + chip,
            "verify %" + chip,
            "calibrate %" + chip,
            "supervise %" + chip,
            "monitor --count 1 --profile %" + chip)) {
      assertThat(run(command, builds).exits(2).err()).as(command).contains("1  small (line 3");
      assertThat(run(command + " --pick tiny", builds).exits(2).err())
          .as(command)
          .contains("\"tiny\" is not in it");
    }
    assertThat(run("profile show % --pick large", builds).exits(0).out()).contains("4.251 V");
    assertThat(run("compare % % --pick 1 --pick large", builds).exits(1).out())
        .containsPattern("OV +4.250 V +4.251 V");
    run("compare factory % --pick small", builds).exits(0);
    run("profile check % --pick 2", file("one.txt", Samples.FACTORY)).exits(2);
  }

  @Test
  void aDumpIsExplainedWithNoChip() throws Exception {
    String line = "reg %1$02X = %2$02X\n";
    Path dump = file("dump.txt", each(Samples.FACTORY, line) + each(STATUS, 0x80, line));
    assertThat(run("explain %", dump).exits(0).out()).contains("cells 3.600 3.600 4.299", "OVF");
    assertThat(run("explain % --json", dump).exits(0).json().getAsJsonArray("topics").toString())
        .contains("\"flag\":\"OVF\"");
    assertThat(run("explain %", file("bare.txt", Samples.FACTORY)).exits(2).err())
        .contains("not all the status registers");
    run("explain % -c virtual:isl94202", dump).exits(2);
    run("explain").exits(2);
  }
}
