package org.cellbench.cli.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cellbench.BareAdapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.virtual.frontend.VirtualFrontEnd;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrontEndCommandsTest extends CommandLineFixture {
  private static final String SIX = " profiles/isl94208-nmc-6s.json";

  @ParameterizedTest
  @CsvSource({"isl94208, 6", "isl9216, 12"})
  void superviseConfiguresMeasuresTripsRecoversAndBalances(String chip, int cells) {
    String volts = "3.8,".repeat(cells - 1) + "3.9";
    Run run =
        run("supervise -c virtual:%s?volts=%s&load=30&unload=2 profiles/%s-nmc-%ds.json --balance --for 4s --yes --json --csv @log.csv"
                .formatted(chip, volts, chip, cells))
            .exits(0);
    List<JsonObject> devices =
        run.jsonLines().stream()
            .map(line -> line.getAsJsonArray("devices").get(0).getAsJsonObject())
            .toList();
    assertThat(
            devices.stream()
                .map(device -> device.getAsJsonObject("fets").get("DFET").getAsBoolean()))
        .startsWith(true)
        .contains(false)
        .endsWith(true);
    JsonObject end = devices.get(devices.size() - 1);
    assertThat(end.get("faults").toString()).isEqualTo("[\"DOC\"]");
    assertThat(end.get("balancing").toString()).isEqualTo("[" + cells + "]");
    assertThat(end.getAsJsonArray("cells").get(cells - 1).getAsDouble())
        .isCloseTo(3.9, within(0.002));
    assertThat(run.jsonLines().get(0).has("current")).isFalse();
    assertThat(run.err())
        .contains("no protection", "Wrote 3 settings", "The FETs and balancing are off.");
    assertThat(folder.resolve("log.csv")).content().contains("cell" + cells + "_V");
  }

  @Test
  void superviseAsksFirstAndCtrlCTurnsTheFetsOff() {
    VirtualFrontEnd board = VirtualFrontEnd.open(Endpoint.parse("virtual:isl94208"), clock);
    plugIn(
        (target, time) ->
            new BareAdapter(
                (address, write, length) -> {
                  if (board.register(0, 4) == 3) {
                    interrupt.run();
                  }
                  return board.i2c().transfer(address, write, length);
                }));
    assertThat(run("supervise -c mcp2221?adc=ads1115" + SIX).exits(2).err())
        .contains("bench aid", "--yes");
    assertThat(board.register(0, 5)).isZero();
    assertThat(run("supervise -c mcp2221?adc=ads1115 --yes" + SIX).exits(0).out())
        .contains("CFET on  DFET on");
    assertThat(board.register(0, 4)).isZero();
  }

  @Test
  void aSupervisorThatLosesItsReadingsGivesStatus3() throws IOException {
    Files.copy(Path.of(SIX.strip()), folder.resolve("p.json"));
    run("profile set @p.json supervisor.ov=4.08V supervisor.ovr=4V").exits(0);
    assertThat(
            run("supervise -c virtual:isl94208?adc=mcp2221&volts=4&charger=15 @p.json --yes --for"
                    + " 5s")
                .exits(3)
                .err())
        .contains("has stopped", "over range");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "write" + SIX,
        "supervise --yes" + SIX,
        "monitor --chip isl9216 -n 1",
        "control --chip isl94208 CFET=on"
      })
  void anIsl94202GivesStatus3AndKeepsItsLimits(String command) throws BusException {
    VirtualIsl94202 board = VirtualIsl94202.open(Endpoint.parse("virtual:isl94202"), clock);
    byte[] before = Arrays.copyOf(board.registers(), 0x4C);
    plugIn((target, time) -> new BareAdapter(board.i2c()));
    assertThat(run(command + " -c mcp2221?adc=ads1115").exits(3).err()).contains("is an ISL94202");
    assertThat(board.registers()).startsWith(before);
  }

  @Test
  void programmingAFrontEndAsAnIsl94202GivesStatus3() {
    VirtualFrontEnd board = VirtualFrontEnd.open(Endpoint.parse("virtual:isl94208"), clock);
    plugIn((target, time) -> new BareAdapter(board.i2c()));
    assertThat(run("program -c mcp2221 --yes profiles/isl94202-lifepo4-8s.json").exits(3).err())
        .contains("does not look like an ISL94202");
    assertThat(board.forbiddenWrites()).isZero();
  }

  @Test
  void settingsGoToTheChipAndComeBack() {
    VirtualFrontEnd board = VirtualFrontEnd.open(Endpoint.parse("virtual:isl94208"), clock);
    plugIn((target, time) -> new BareAdapter(board.i2c()));
    run("verify -c mcp2221" + SIX).exits(1);
    run("write -c mcp2221" + SIX).exits(0);
    run("verify -c mcp2221" + SIX).exits(0);
    run("read -c mcp2221 --chip isl94208 -o @chip.bin").exits(0);
    assertThat(folder.resolve("chip.bin"))
        .hasBinaryContent(new byte[] {0, 0, 0, 0, 0, 0x05, 0x01, 0});
    assertThat(run("program -c mcp2221 --yes" + SIX).exits(2).err()).contains("no EEPROM");
  }

  @Test
  void calibrateAsksAgainAfterASlipAndStoresTheOffsets() throws IOException {
    Files.copy(Path.of("profiles/isl94208-lifepo4-4s.json"), folder.resolve("p.json"));
    String chip = " -c virtual:isl94208?cells=4&volts=3.3&fault=offset-error ";
    assertThat(run("calibrate" + chip + "@p.json 3.3 3.3").exits(2).err())
        .contains("2 meter readings for 4 cells");
    typed = "33\n3,3\n3300 mV\n\n3.3V\n";
    assertThat(run("calibrate" + chip + "@p.json").exits(0).err()).contains("too far");
    assertThat(folder.resolve("p.json"))
        .content()
        .contains("\"cell1\": \"16 mV\"", "\"cell2\": \"-22 mV\"", "\"cell4\": \"24 mV\"")
        .doesNotContain("cell3");
    assertThat(run("monitor" + chip + "--profile @p.json -n 1").exits(0).out())
        .contains("cells 3.300 3.300 3.340 3.300");
  }

  @Test
  void designListsAndSolves() {
    assertThat(run("design --chip isl94208").exits(0).out())
        .contains(
            "sense-resistor",
            "sense-divider",
            "thermistor",
            "wake-divider",
            "load-release",
            "balance-resistor");
    assertThat(
            run("design --chip isl94208 sense-resistor overcurrent=5 A short-circuit=15A")
                .exits(0)
                .out())
        .contains("120 mV", "350 mV", "24 mOhm");
    JsonObject results =
        run("design wake-divider --json empty=2V --profile" + SIX)
            .exits(0)
            .json()
            .getAsJsonObject("results");
    assertThat(results.get("r1").getAsDouble()).isCloseTo(100_000, within(1.0));
    assertThat(run("design --chip isl9216 thermistor limt=5C").exits(2).err())
        .contains("limit, ntc, resistor");
  }

  @ParameterizedTest
  @CsvSource({
    "monitor -c virtual:isl94208?adc=ads1015, adc=ads1115",
    "monitor -c virtual:isl9216?cells=7, from 8 to 12",
    "supervise -c virtual:isl94208?adc=none --yes profiles/isl94208-nmc-6s.json, settings were"
        + " written",
    "monitor -c virtual:isl94208 --address 0x29, always at 0x28",
    "supervise -c virtual:isl94202 --yes profiles/isl94202-lifepo4-8s.json, no supervisor"
  })
  void badUsageNamesTheWayOut(String command, String hint) {
    assertThat(run(command).exits(2).err()).contains(hint);
  }

  @Test
  void aChipInDoubtIsMeasuredOnlyByForce() {
    VirtualFrontEnd board =
        VirtualFrontEnd.open(Endpoint.parse("virtual:isl94208?volts=3.7"), clock);
    plugIn(
        (target, time) ->
            new BareAdapter(
                (address, write, length) -> {
                  byte[] reply = board.i2c().transfer(address, write, length);
                  // A reserved bit of register 0 reads 1.
                  return address == 0x28 && write[0] == 0 ? new byte[] {0x21} : reply;
                }));
    String monitor = "monitor -c mcp2221?adc=ads1115 --chip isl94208 -n 1";
    assertThat(run(monitor).exits(0).out()).doesNotContain("3.700");
    assertThat(run(monitor + " --force").exits(0).out()).contains("3.700");
  }
}
