package org.cellbench.cli.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.cellbench.ChainChip;
import org.cellbench.bridge.Rig;
import org.cellbench.bus.BusException;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.virtual.VirtualDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Both chips' daisy chains, from the command line. */
class ChainCommandsTest extends CommandLineFixture {
  private VirtualDevice chain;
  private String connect;

  private void wire(ChainChip chip, int devices, boolean ftdi) throws BusException {
    chain = chip.open(devices, clock);
    connect = " --chip " + chip.id() + " -c ftdi?devices=" + devices;
    if (ftdi) {
      Rig rig = chip.behindFtdi(chain, clock);
      plugIn((target, unused) -> rig.reopen());
    } else {
      plugIn((target, unused) -> chain);
    }
  }

  private Run onChain(String line) {
    return run(line + connect);
  }

  private void copyProfile(ChainChip chip) throws IOException {
    Files.copy(Path.of("profiles", chip.id() + "-lifepo4-12s.json"), folder.resolve("pack.json"));
  }

  private String limitOf(ChainChip chip, int device) throws IOException {
    onChain("read --device " + device + " -o @one.json").exits(0);
    JsonObject saved =
        JsonParser.parseString(Files.readString(folder.resolve("one.json"))).getAsJsonObject();
    return saved.getAsJsonObject("settings").get(chip.limit).getAsString();
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void theLongestChainDoesTheWholeJobThroughAnFtdi(ChainChip chip) throws Exception {
    wire(chip, chip.most, true);
    int last = chip.most * ChainChip.CELLS - 1;
    chain.pack().setRestingVolts(last, 3.4);

    JsonObject found = onChain("chain --json").exits(0).json();
    assertThat(found.getAsJsonArray("devices")).hasSize(chip.most);
    assertThat(found.get("breakAbove").isJsonNull()).isTrue();

    copyProfile(chip);
    run("profile set @pack.json --device " + chip.most + " " + chip.limit + "=3.6V").exits(0);
    onChain("write @pack.json").exits(0);
    assertThat(limitOf(chip, 1)).isEqualTo("3.650 V");
    assertThat(limitOf(chip, chip.most)).isEqualTo("3.600 V");
    onChain("read -o @back.json").exits(0);
    run("profile diff @pack.json @back.json").exits(0);

    JsonArray devices =
        onChain("monitor --json --count 1 --csv @log.csv")
            .exits(0)
            .json()
            .getAsJsonArray("devices");
    for (int cell = 0; cell <= last; cell++) {
      JsonArray cells =
          devices.get(cell / ChainChip.CELLS).getAsJsonObject().getAsJsonArray("cells");
      assertThat(cells.get(cell % ChainChip.CELLS).getAsDouble())
          .isCloseTo(chain.pack().volts(cell), within(0.005));
    }
    assertThat(
            run("log @log.csv --json")
                .exits(0)
                .json()
                .getAsJsonObject("last")
                .getAsJsonArray("devices"))
        .hasSize(chip.most);

    assertThat(
            ChainChip.drainedDuring(chain, () -> onChain("balance --above 50mV --for 1s").exits(0)))
        .containsExactly(last);
    assertThat(ChainChip.drainedIn(chain, clock, 2)).isEmpty();

    assertThat(onChain("diagnose -o @report.csv").exits(0).out())
        .contains("on " + chip.most + " devices", " 0 failed");
    assertThat(folder.resolve("report.csv"))
        .content()
        .startsWith("Device,Test,Measured,Limits,Verdict")
        .doesNotContain("FAIL");
    assertThat(onChain("write @pack.json").exits(0).out()).contains("already hold");
  }

  @ParameterizedTest
  @CsvSource({"ISL94212,false", "ISL94212,true", "MAX17843,false", "MAX17843,true"})
  void aCutAtAnyLinkIsPlaced(ChainChip chip, boolean ftdi) throws BusException {
    // The emulated adapter is slow, so it gets a shorter chain.
    int devices = ftdi ? 4 : chip.most;
    for (int link = 1; link < devices; link++) {
      wire(chip, devices, ftdi);
      chain.inject("break-" + link, true);
      JsonObject found = onChain("chain --json").exits(1).json();
      assertThat(found.get("breakAbove").getAsInt()).isEqualTo(link);
      assertThat(found.get("expected").getAsInt()).isEqualTo(devices);
      assertThat(found.getAsJsonArray("devices")).hasSize(link);
    }
    chain.inject("break-0", true);
    assertThat(onChain("chain").exits(3).out()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void theDevicesBelowABreakKeepWorking(ChainChip chip) throws Exception {
    wire(chip, 4, false);
    chain.inject("break-2", true);
    copyProfile(chip);
    Run watched = onChain("monitor --json --count 1").exits(0);
    assertThat(watched.json().getAsJsonArray("devices")).hasSize(2);
    assertThat(watched.err()).contains("broken above device 2");
    assertThat(onChain("write @pack.json").exits(1).err())
        .contains("broken above device 2", "Nothing was written");
    assertThat(onChain("write @pack.json --device 3").exits(2).err())
        .contains("Device 3 does not answer");

    onChain("write @pack.json --device 2").exits(0);
    assertThat(limitOf(chip, 2)).isEqualTo("3.650 V");
    assertThat(limitOf(chip, 1)).isEqualTo("off");
    assertThat(onChain("doctor").exits(3).out()).contains("broken above device 2");
    assertThat(onChain("diagnose").exits(1).out())
        .contains("on 2 devices", "broken above device 2");
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void oneDeviceIsMonitoredAndItsFaultDiagnosed(ChainChip chip) throws Exception {
    wire(chip, 3, false);
    chain.pack().setRestingVolts(ChainChip.CELLS, 3.1);
    JsonArray shown =
        onChain("monitor --json --count 1 --device 2").exits(0).json().getAsJsonArray("devices");
    assertThat(shown).hasSize(1);
    assertThat(shown.get(0).getAsJsonObject().getAsJsonArray("cells").get(0).getAsDouble())
        .isCloseTo(3.1, within(0.005));

    chain.chain().orElseThrow().setFaultyDevice(2);
    chain.inject("reference-drift", true);
    assertThat(onChain("diagnose --json").exits(1).json().getAsJsonArray("tests"))
        .map(JsonElement::getAsJsonObject)
        .filteredOn(test -> test.get("verdict").getAsString().equals("fail"))
        .isNotEmpty()
        .allMatch(test -> test.get("device").getAsInt() == 3);
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void onlyATimedRunOutlivesTheCommand(ChainChip chip) throws Exception {
    wire(chip, 2, false);
    onChain("balance 2:3 --mode timed --for 2min").exits(0);
    assertThat(ChainChip.drainedIn(chain, clock, 60)).containsExactly(14);
    assertThat(onChain("diagnose").exits(2).err()).contains("being balanced");
    clock.sleep(Duration.ofSeconds(70));
    assertThat(ChainChip.drainedIn(chain, clock, 5)).isEmpty();

    onChain("balance 1:1 --mode timed --for 2min").exits(0);
    onChain("balance --stop").exits(0);
    assertThat(ChainChip.drainedIn(chain, clock, 5)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(ChainChip.class)
  void noCellIsTakenBelowTheFloor(ChainChip chip) throws Exception {
    wire(chip, 2, false);
    assertThat(onChain("balance 2:3 --set floor=3.5V").exits(1).err())
        .contains("Device 2, cell 3", "Nothing was started");
    chain.pack().setCapacityAh(0.1);
    chain.pack().setRestingVolts(14, 3.01);
    assertThat(onChain("balance 2:3 --set floor=3V --for 10min").exits(1).out())
        .contains("below the floor");
    assertThat(chain.pack().volts(14)).isBetween(2.98, 3.01);
    assertThat(ChainChip.drainedIn(chain, clock, 5)).isEmpty();
  }

  @Test
  void anEmergencyDischargeNeedsAYes() throws Exception {
    wire(ChainChip.MAX17843, 2, false);
    typed = "n\n";
    assertThat(
            ChainChip.drainedDuring(
                chain, () -> onChain("balance 2:all --mode discharge --for 1s")))
        .isEmpty();
    assertThat(
            ChainChip.drainedDuring(
                chain, () -> onChain("balance 2:all --mode discharge --for 1s --yes").exits(0)))
        .isNotEmpty()
        .allMatch(cell -> cell >= ChainChip.CELLS);
    assertThat(ChainChip.drainedIn(chain, clock, 5)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chain -c virtual:isl94202|forms no daisy chain",
        "monitor -c virtual:isl94202 --device 1|forms no daisy chain",
        "monitor -c virtual:isl94212 --device 15|is not a device",
        "monitor -c virtual:isl94212 --device 4|Device 4 does not answer",
        "diagnose -c virtual:isl94212 -o @report.pdf|.txt or .csv",
        "balance -c virtual:isl94212 1:1 1:1|picked twice",
        "balance -c virtual:isl94212 1:1 --mode timed|needs it",
        "balance -c virtual:max17843 1:1 --mode auto|has no auto mode",
        "balance -c virtual:max17843 1:1 --set flor=3V|It takes: floor",
        "read -c virtual:max17843 --eeprom|has no EEPROM"
      })
  void badInputNamesItsCause(String line, String cause) {
    assertThat(run(line).exits(2).err()).contains(cause);
  }
}
