package org.cellbench.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellbench.BareAdapter;
import org.cellbench.bus.Endpoint;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;

class DescribedLogTest extends CommandLineFixture {
  @Test
  void monitorReadsALargeCurrentGivesTheGainBackAndDescribesItsLog() throws Exception {
    VirtualIsl94202 chip = VirtualIsl94202.open(Endpoint.parse("virtual:isl94202?load=30"), clock);
    plugIn((target, unused) -> new BareAdapter(chip.i2c()));
    assertThat(run("monitor -c mcp2221 -n 2 --auto-gain --json --csv @a.csv").exits(0).jsonLines())
        .allMatch(sample -> Math.abs(sample.get("current").getAsDouble() + 30) < 0.1);
    assertThat(chip.registers()[0x85]).isZero();

    Run log = run("log @a.csv --json").exits(0);
    assertThat(log.err()).isEmpty();
    JsonObject about = log.json().getAsJsonObject("about");
    assertThat(about.getAsJsonObject("settings").get("OV").getAsString()).isEqualTo("4.250 V");
    assertThat(run("log @a.csv").out()).contains("Recorded from ISL94202 at 0x28", "shunt 1 mOhm");
  }

  @Test
  void aCurrentOverRangeNamesTheCureOnce() {
    assertThat(run("monitor -c virtual:isl94202?load=30 -n 3").exits(0).err())
        .containsOnlyOnce("--auto-gain")
        .contains("it stays set until a cell is 117 mV above CBMIN");
  }

  @Test
  void aChipWithNoGainSaysSo() {
    assertThat(run("monitor -c virtual:isl94212 -n 1 --auto-gain").exits(2).err())
        .contains("no current gain");
  }

  @Test
  void aLogWithNoSettingsQuotesTheRowBeforeATrip() throws Exception {
    Files.writeString(
        folder.resolve("old.csv"),
        "time_s,cell1_V,cell2_V,faults\n0,4.2,4.26,\n1,4.15,4.21,OVF\n2,4.1,4.11,\n");
    assertThat(run("log @old.csv").exits(0).out())
        .containsSubsequence(
            "OVF set",
            "Just before: Cells 4.200 V to 4.260 V",
            "OVF cleared (No longer",
            "4.110 V");
  }

  @Test
  void theFirstRecordingThatDescribedItselfStillDoes() throws Exception {
    Path saved = Path.of(getClass().getResource("/saved/described-log/log.csv").toURI());
    assertThat(run(List.of("log", saved.toString())).exits(0).out())
        .contains("Virtual ISL94202 with 3 cells", "shunt 1 mOhm", "the limit is OV (4.250 V)");
  }
}
